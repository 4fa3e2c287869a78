// Package leiden is the Leiden algorithm of Traag, Waltman and van Eck (2019).
package leiden

import (
	"context"

	"github.com/coterie-workbench/coterie/algo"
	"github.com/coterie-workbench/coterie/algo/graph"
	"github.com/coterie-workbench/coterie/algo/internal/moves"
	"github.com/coterie-workbench/coterie/internal/random"
)

// Detector maximises modularity. Every community that it returns is connected.
type Detector struct{}

// Info describes the detector.
func (Detector) Info() algo.Info {
	return algo.Info{
		Name: "leiden", Title: "Leiden",
		Summary:  "Moves nodes and then whole groups to raise modularity; fast, and every community is connected.",
		Citation: "Traag, Waltman and van Eck, From Louvain to Leiden: guaranteeing well-connected communities, Scientific Reports 9, 5233, 2019.",
		Params: []algo.Param{{
			Name: "resolution", Label: "Resolution", Kind: algo.Float, Default: 1.0, Max: 1e6,
			Help: "Higher values give more and smaller communities.",
		}},
		Phases: []algo.Phase{{Name: "move", Unit: "level", Sentence: "Each node joins the neighbouring community that raises modularity most."}},
	}
}

// Cost estimates a run.
func (Detector) Cost(size algo.Size, _ algo.Params) algo.Cost {
	return algo.Cost{Seconds: 3e-7 * float64(size.Edges), Bytes: 40*float64(size.Edges) + 100*float64(size.Nodes)}
}

// Detect runs the algorithm.
func (Detector) Detect(ctx context.Context, g *graph.Graph, s algo.Settings) (algo.Result, error) {
	w, p, rng := moves.New(g), graph.Singletons(g.Nodes()), random.New(s.Seed)
	w.Resolution = s.Params.Float("resolution")
	level, progress := 0, 0.0
	w.Moved = func() {
		if progress += (1 - progress) / 50; s.Wants(progress) {
			w.Partition(p)
			s.Observe(algo.Step{Phase: "move", Iteration: level, Progress: progress, Partition: p})
		}
	}
	for range min(max(100_000/g.Edges(), 2), 10) {
		w.Start(p)
		for level = 1; ; level++ {
			w.MoveNodes(ctx, rng)
			if ctx.Err() != nil || w.AllAlone() || !w.Refine(rng) {
				break
			}
			w.ContractPieces()
		}
		w.Partition(p)
	}
	p, _ = g.Pieces(p)
	return algo.Result{Partition: p}, ctx.Err()
}
