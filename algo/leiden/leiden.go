// Package leiden is the Leiden algorithm of Traag, Waltman and van Eck (2019).
package leiden

import (
	"context"

	"github.com/coterie-workbench/coterie/algo"
	"github.com/coterie-workbench/coterie/algo/graph"
	"github.com/coterie-workbench/coterie/algo/internal/climb"
)

// Detector maximises modularity. Every community that it returns is connected.
type Detector struct{}

// Detect runs the algorithm.
func (Detector) Detect(ctx context.Context, g *graph.Graph, s algo.Settings) (algo.Result, error) {
	r, effort := climb.New(g, s), s.Params.Int("effort")
	var work int // of the last attempt, which is the unit of effort
	p, notices := r.Solve(ctx, func(ctx context.Context, r *climb.Run, p graph.Partition) {
		before := r.Work
		optimise(ctx, r, p)
		work = r.Work - before
	}, 1/float64(effort))
	if effort > 1 && work > 0 && ctx.Err() == nil {
		p = newSearch(r, s, p).run(ctx, (effort-1)*work)
	}
	return algo.Result{Partition: p, Detail: r.Detail(), Notices: notices}, ctx.Err()
}

var Unsettled = 0.005
var SmallEdges = 60_000

// optimise iterates until the partition is good enough for the graph's size.
func optimise(ctx context.Context, r *climb.Run, p graph.Partition) {
	least := min(SmallEdges/r.Graph.Edges(), 8)
	for i := 1; ctx.Err() == nil; i++ {
		r.Start(p)
		r.Move(ctx, climb.PhaseMove)
		ascend(ctx, r)
		gain := descend(ctx, r)
		r.Partition(p)
		if gain < Unsettled && i >= least {
			break
		}
	}
	connect(r, p)
}

// ascend refines the communities, contracts their pieces and moves those, until nothing is left to contract.
func ascend(ctx context.Context, r *climb.Run) {
	for ctx.Err() == nil && !r.AllAlone() && r.Refine(ctx, r.Rand) && ctx.Err() == nil {
		r.Begin(phaseRefine)
		r.Show(r.Pieces)
		r.ContractPieces(ctx)
		r.Move(ctx, climb.PhaseGroup)
	}
}

// descend undoes the contractions and moves the nodes of each level once more (Rotta and Noack, 2011).
// That gains most of what a second iteration would, and needs no new levels. It returns the gain.
func descend(ctx context.Context, r *climb.Run) (gain float64) {
	for ctx.Err() == nil && r.Expand() {
		gain += r.Move(ctx, phaseUnfold)
	}
	return gain
}

// connect splits any community that the last moves have cut in two, which can only raise modularity.
func connect(r *climb.Run, p graph.Partition) {
	pieces, _ := r.Graph.Pieces(p)
	copy(p, pieces)
}
