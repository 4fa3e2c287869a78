package main

import (
	"bufio"
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"net/http"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/gorilla/websocket"
)

// served is a real server process.
type served struct {
	t       *testing.T
	process *exec.Cmd
	link    *url.URL
}

// startServer runs `coterie serve` after a shell command, which may set limits.
func startServer(t *testing.T, before, data string, args ...string) *served {
	t.Helper()
	script := before + "\n" + `exec coterie serve --no-open --addr 127.0.0.1:0 --data "$@"`
	s := &served{t: t, process: exec.Command("sh", append([]string{"-c", script, "sh", data}, args...)...)}
	var log bytes.Buffer
	s.process.Stderr = &log
	out, err := s.process.StdoutPipe()
	if err != nil || s.process.Start() != nil {
		t.Fatal("cannot start the server:", err)
	}
	t.Cleanup(s.kill)
	line, err := bufio.NewReader(out).ReadString('\n')
	if err != nil {
		s.kill()
		t.Fatal("the server printed no address:", log.String())
	}
	s.link, _ = url.Parse(strings.TrimSpace(strings.TrimPrefix(line, "Coterie is running at")))
	return s
}

func (s *served) kill() {
	_ = s.process.Process.Kill()
	_ = s.process.Wait()
}

func (s *served) api(path string) string { return "http://" + s.link.Host + "/api/v1" + path }

// try returns status 0 if no whole answer came.
func (s *served) try(method, path string, body io.Reader) (status int, answer string) {
	request, _ := http.NewRequest(method, s.api(path), body)
	response, err := http.DefaultClient.Do(request)
	if err != nil {
		return 0, err.Error()
	}
	defer response.Body.Close()
	text, err := io.ReadAll(response.Body)
	if err != nil {
		return 0, err.Error()
	}
	return response.StatusCode, string(text)
}

func (s *served) ask(method, path, body string) string {
	s.t.Helper()
	status, answer := s.try(method, path, strings.NewReader(body))
	if status/100 != 2 {
		s.t.Fatalf("%s %s: %d %s", method, path, status, answer)
	}
	return answer
}

func idOf(answer string) string {
	var created struct{ ID string }
	_ = json.Unmarshal([]byte(answer), &created)
	return created.ID
}

func (s *served) run(graph, algorithm string) string {
	return idOf(s.ask("POST", "/runs", fmt.Sprintf(`{"graph": %q, "algorithm": %q, "force": true}`, graph, algorithm)))
}

// watch returns all that a run's stream says, and so waits for its end.
func (s *served) watch(run string) (all string) {
	conn, response, err := websocket.DefaultDialer.Dial(strings.Replace(s.api("/runs/"+run+"/stream"), "http", "ws", 1), nil)
	if err != nil {
		s.t.Fatal(err)
	}
	defer response.Body.Close()
	defer conn.Close()
	for err == nil {
		var message []byte
		_, message, err = conn.ReadMessage()
		all += string(message)
	}
	return all
}

func ring(nodes int) string {
	var file strings.Builder
	for v := range nodes {
		fmt.Fprintf(&file, "%d %d\n", v, (v+1)%nodes)
	}
	return file.String()
}

func TestKillDuringAnUploadARunAndAnExport(t *testing.T) {
	data := t.TempDir()
	s := startServer(t, "", data)
	finished := s.run(idOf(s.ask("POST", "/networks/football", "")), "leiden")
	recording, export := s.watch(finished), s.ask("GET", "/runs/"+finished+"/export?format=json", "")
	power := idOf(s.ask("POST", "/networks/power", ""))
	drawn := s.run(power, "leiden")
	s.watch(drawn)
	cutOff := s.run(power, "girvan-newman")

	half, sender := io.Pipe()
	defer sender.Close()
	go s.try("POST", "/graphs?name=half.txt", half)
	_, _ = io.WriteString(sender, ring(100))
	acknowledged := make(chan [2]string, 1000)
	go func() {
		defer close(acknowledged)
		for nodes := 2000; ; nodes++ {
			status, answer := s.try("POST", "/graphs?name=ring.txt", strings.NewReader(ring(nodes)))
			if status != http.StatusCreated {
				return
			}
			acknowledged <- [2]string{idOf(answer), ring(nodes)}
		}
	}()
	go s.try("GET", "/runs/"+drawn+"/export?format=epub", nil) // It waits for a layout, which takes a while.
	uploads := [][2]string{<-acknowledged, <-acknowledged}
	s.kill()
	for upload := range acknowledged {
		uploads = append(uploads, upload)
	}

	s = startServer(t, "", data)
	if s.watch(finished) != recording || s.ask("GET", "/runs/"+finished+"/export?format=json", "") != export {
		t.Error("the finished run changed")
	}
	for _, upload := range uploads {
		if s.ask("GET", "/graphs/"+upload[0]+"/file", "") != upload[1] || !strings.Contains(s.watch(s.run(upload[0], "label-propagation")), `"done"`) {
			t.Errorf("graph %s is not whole", upload[0])
		}
	}
	if got := s.ask("GET", "/runs/"+cutOff, ""); !strings.Contains(got, `"status":"interrupted"`) {
		t.Errorf("the run that was cut off: %s", got)
	}
	if strings.Contains(s.ask("GET", "/graphs", ""), "half") {
		t.Error("half an upload was stored")
	}
	s.ask("GET", "/runs/"+drawn+"/export", "")
}

func TestAFullDiskDamagesNothing(t *testing.T) {
	data := t.TempDir()
	s := startServer(t, "ulimit -f 2048", data) // No file may grow past a megabyte or two.
	run := s.run(idOf(s.ask("POST", "/networks/karate", "")), "leiden")
	recording := s.watch(run)
	large := "# " + strings.Repeat("padding ", 400_000) + "\n" + ring(10)
	if status, answer := s.try("POST", "/graphs?name=large.txt", strings.NewReader(large)); status < 500 || !strings.Contains(answer, "full") {
		t.Errorf("got %d %s", status, answer)
	}
	s.ask("POST", "/graphs?name=small.txt", ring(10))
	s.kill()

	s = startServer(t, "", data)
	if graphs := s.ask("GET", "/graphs", ""); s.watch(run) != recording || strings.Contains(graphs, "large") || !strings.Contains(graphs, "small") {
		t.Errorf("afterwards: %s", graphs)
	}
}

func TestCtrlCEndsCleanlyAndTheFolderCanBeMoved(t *testing.T) {
	data, moved, file := t.TempDir(), filepath.Join(t.TempDir(), "moved"), filepath.Join(t.TempDir(), "ring.txt")
	if err := os.WriteFile(file, []byte(ring(3000)), 0o600); err != nil {
		t.Fatal(err)
	}
	s := startServer(t, "", data, file)
	page := s.link.Path
	run := s.run(strings.TrimPrefix(page, "/graphs/"), "girvan-newman")
	_ = s.process.Process.Signal(os.Interrupt)
	if err := s.process.Wait(); err != nil {
		t.Fatal("Ctrl-C ended in", err)
	}
	if err := os.CopyFS(moved, os.DirFS(data)); err != nil {
		t.Fatal(err)
	}

	s = startServer(t, "", moved, file)
	if s.link.Path != page || s.ask("GET", page+"/file", "") != ring(3000) || !strings.Contains(s.watch(run), `"interrupted"`) {
		t.Errorf("the same file opened at %s, and before at %s", s.link.Path, page)
	}
}

func TestTheTokenComesFromTheEnvironment(t *testing.T) {
	s := startServer(t, "export COTERIE_TOKEN=sesame", t.TempDir(), "--allow-host", "graphs.example")
	if status, _ := s.try("GET", "/graphs", nil); status != http.StatusUnauthorized || s.link.RawQuery != "token=sesame" {
		t.Errorf("%d without the token, and the link is %s", status, s.link)
	}
	s.ask("GET", "/graphs?token=sesame", "")
}
