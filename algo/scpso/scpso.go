// Package scpso is the method of Chen and Qiu, "Detecting Community Structures in Social Networks with
// Particle Swarm Optimization": similar nodes are glued into cores, and a swarm groups the cores.
package scpso

import (
	"context"

	"github.com/coterie-workbench/coterie/algo"
	"github.com/coterie-workbench/coterie/algo/graph"
	"github.com/coterie-workbench/coterie/algo/internal/declare"
	"github.com/coterie-workbench/coterie/algo/internal/moves"
)

// Detector is the method "scpso".
type Detector struct{}

// Detect follows sections 2 to 4 of the paper.
func (Detector) Detect(ctx context.Context, g *graph.Graph, s algo.Settings) (algo.Result, error) {
	cores := growCores(ctx, g, s)
	if ctx.Err() != nil {
		return algo.Result{Partition: cores.area, Detail: cores.detail()}, ctx.Err()
	}
	sw := newSwarm(cores, cores.contract(g), s)
	sw.launch(ctx)
	for ctx.Err() == nil && !sw.history.Ended() {
		sw.fly(ctx)
	}
	result := algo.Result{Partition: cores.expand(sw.best.labels), Detail: sw.detail()}
	result.Detail.Series, result.Detail.Values = sw.history.Series(), map[string][]float32{"core_area": cores.numbers()}
	if !declare.IsPaper(s.Params) && ctx.Err() == nil {
		release(ctx, g, result, s)
	}
	return result, ctx.Err()
}

// release lets single nodes move on the original graph, which lifts the ceiling that the cores impose.
func release(ctx context.Context, g *graph.Graph, result algo.Result, s algo.Settings) {
	moves.New(g).Move(ctx, result.Partition, moves.Options{})
	pieces, _ := g.Pieces(result.Partition) // a node that leaves may have held its community together
	copy(result.Partition, pieces)
	if s.Wants(1) {
		s.Observe(algo.Step{Phase: phaseRelease, Iteration: 1, Iterations: 1, Progress: 1, Partition: result.Partition, Detail: result.Detail})
	}
}
