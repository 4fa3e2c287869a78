//go:build linux

package main

import (
	"bytes"
	"context"
	_ "embed"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"strings"
	"syscall"
	"time"
)

//go:embed peer.py
var peerScript string

// process is what the system tells about a program that has ended.
type process struct {
	output             []byte
	seconds, peakBytes float64
}

// execute runs a program to its end. Linux starts a child's peak memory at its parent's, so this
// program never holds a large graph itself.
func execute(ctx context.Context, name string, args ...string) (process, error) {
	cmd, began := exec.CommandContext(ctx, name, args...), time.Now()
	var complaints bytes.Buffer
	cmd.Stderr = &complaints
	output, err := cmd.Output()
	if ctx.Err() != nil {
		return process{}, ctx.Err()
	}
	if err != nil {
		return process{}, fmt.Errorf("%s: %w: %s", name, err, strings.TrimSpace(complaints.String()))
	}
	usage, _ := cmd.ProcessState.SysUsage().(*syscall.Rusage)
	return process{output, time.Since(began).Seconds(), 1024 * float64(usage.Maxrss)}, nil
}

// peerRun is one line of peer.py's output.
type peerRun struct {
	Seconds, Modularity float64
	Version             string
	Points              [][2]float64
}

func (b *bench) igraph(ctx context.Context, task string, in input, counts ...int) ([]peerRun, error) {
	file, err := b.edgeList(ctx, in)
	if err != nil {
		return nil, err
	}
	args := []string{"-c", peerScript, task, file}
	for _, count := range counts {
		args = append(args, fmt.Sprint(count))
	}
	done, err := execute(ctx, b.python, args...)
	if err != nil {
		return nil, err
	}
	var runs []peerRun
	for line := range bytes.Lines(done.output) {
		var run peerRun
		if err := json.Unmarshal(line, &run); err != nil {
			return nil, fmt.Errorf("igraph's report: %w", err)
		}
		runs = append(runs, run)
	}
	return runs, nil
}

// detection is the head of what `coterie detect -f json` writes.
type detection struct {
	process
	graph  struct{ Edges int }
	times  struct{ Read, Detect float64 }
	scores struct{ Modularity, NMI float64 }
}

func (b *bench) detect(ctx context.Context, in input, flags ...string) (d detection, err error) {
	file, err := b.edgeList(ctx, in)
	if err != nil {
		return d, err
	}
	result := b.path(in, ".json")
	if d.process, err = execute(ctx, b.coterie, append([]string{"detect", file, "-o", result}, flags...)...); err != nil {
		return d, err
	}
	err = readFields(result, map[string]any{"graph": &d.graph, "seconds": &d.times, "scores": &d.scores})
	return d, err
}

// readFields decodes the wanted fields of a JSON object, and stops before the long lists that follow.
func readFields(path string, wanted map[string]any) error {
	file, err := os.Open(path)
	if err != nil {
		return err
	}
	defer file.Close()
	decoder := json.NewDecoder(file)
	if _, err := decoder.Token(); err != nil {
		return fmt.Errorf("%s: %w", path, err)
	}
	for len(wanted) > 0 {
		token, err := decoder.Token()
		key, isKey := token.(string)
		if err != nil || !isKey {
			return fmt.Errorf("%s lacks %d of the fields wanted", path, len(wanted))
		}
		value, known := wanted[key]
		if !known {
			value = new(json.RawMessage)
		}
		if err := decoder.Decode(value); err != nil {
			return fmt.Errorf("%s: %s: %w", path, key, err)
		}
		delete(wanted, key)
	}
	return nil
}
