package main

import (
	"context"
	"flag"
	"fmt"
	"os"
	"runtime/pprof"
	"strings"
	"strconv"
	"syscall"
	"time"
	"bufio"

	"github.com/coterie-workbench/coterie/algo"
	"github.com/coterie-workbench/coterie/algo/catalog"
	"github.com/coterie-workbench/coterie/algo/score"
	"github.com/coterie-workbench/coterie/algo/graph"
	"github.com/coterie-workbench/coterie/datasets"
	"github.com/coterie-workbench/coterie/datasets/generate"
)

func kv(s string) algo.Params {
	p := algo.Params{}
	for _, x := range strings.Split(s, ",") {
		if k, v, ok := strings.Cut(x, "="); ok { p[k] = v }
	}
	return p
}
func must[T any](v T, err error) T { if err != nil { panic(err) }; return v }
func cpu() (float64, int64) { var r syscall.Rusage; syscall.Getrusage(0, &r); return float64(r.Utime.Nano()+r.Stime.Nano())/1e9, r.Maxrss/1024 }
var alias = map[string]string{"L1":"lfr:nodes=1000,max_size=100","L10":"lfr:nodes=10000,min_size=50,max_size=300","L100":"lfr:nodes=100000,min_size=50,max_size=300","L1000":"lfr:nodes=1000000,min_size=50,max_size=300"}
func load(name string, seed uint64) *datasets.Dataset {
	if a, ok := alias[name]; ok { name = a }
	if g, p, ok := strings.Cut(name, ":"); ok { return must(must(generate.Find(g)).Make(context.Background(), kv(p), seed)) }
	if strings.HasPrefix(name, "/") {
		var l graph.EdgeList; n := 0
		for sc := bufio.NewScanner(must(os.Open(name))); sc.Scan(); {
			f := strings.Split(sc.Text(), ","); u, err := strconv.Atoi(f[0]); v, _ := strconv.Atoi(f[1]); w := 1.0
			if len(f) > 2 { w, _ = strconv.ParseFloat(f[2], 64) }
			if err == nil { l.Add(int32(u), int32(v), w); n = max(n, u+1, v+1) }
		}
		return &datasets.Dataset{Graph: must(graph.Build(n, l))}
	}
	return must(datasets.Builtin(name))
}
func main() {
	seeds, prof, threads := flag.Int("n", 1, ""), flag.String("prof", "", ""), flag.Int("t", 0, "")
	stop := flag.Duration("stop", time.Hour, "")
	dump := flag.String("dump", "", "")
	flag.Parse()
	if *dump != "" { f := must(os.Create(*dump)); w := bufio.NewWriter(f); load(flag.Arg(0), 1).Graph.EachEdge(func(u, v int32, x float64) { fmt.Fprintf(w, "%d,%d,%v\n", u, v, x) }); w.Flush(); return }
	if *prof != "" { pprof.StartCPUProfile(must(os.Create(*prof))); defer pprof.StopCPUProfile() }
	for _, spec := range strings.Fields(flag.Arg(0)) {
		a, ps, _ := strings.Cut(spec, ":")
		d := must(catalog.Find(a))
		for _, name := range flag.Args()[1:] {
			var q, dd, nmi, k, wall, used, cl float64
			var cost algo.Cost; notices := 0; worst := 9.0
			for s := 1; s <= *seeds; s++ {
				data := load(name, uint64(s))
				c0, _ := cpu(); t0 := time.Now()
				ctx, cancel := context.WithTimeout(context.Background(), *stop)
				r, err := algo.Run(ctx, d, data.Graph, algo.Settings{Params: kv(ps), Seed: uint64(s), Threads: *threads})
				cancel()
				if err != nil { fmt.Println(err) }
				c1, _ := cpu(); used += c1 - c0; wall += time.Since(t0).Seconds()
				x := score.Modularity(data.Graph, r.Partition); worst = min(worst, x)
				q += x; dd += score.ModularityDensity(data.Graph, r.Partition); k += float64(r.Partition.Count())
				if known, _ := data.KnownGroups(); known != nil { nmi += score.NMI(known, r.Partition) }
				cl += r.Detail.Figures["codelength"] + r.Detail.Figures["sweeps"]; notices += len(r.Notices)
				cost = d.Cost(algo.SizeOf(data.Graph), r.Params)
			}
			n := float64(*seeds); _, rss := cpu()
			fmt.Printf("%s %s Q %.6f (min %.4f) D %.4f NMI %.6f k %.1f x %.6f notes %d | wall %.3f cpu %.3f rss %dMB | cost %.3gs %.0fMB\n", spec, name, q/n, worst, dd/n, nmi/n, k/n, cl/n, notices, wall/n, used/n, rss, cost.Seconds, cost.Bytes/1e6)
		}
	}
}
