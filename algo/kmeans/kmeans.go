// Package kmeans clusters the rows of the adjacency matrix. It is the baseline of the ELM-CD paper.
package kmeans

import (
	"context"
	"math"

	"github.com/coterie-workbench/coterie/algo"
	"github.com/coterie-workbench/coterie/algo/graph"
	"github.com/coterie-workbench/coterie/algo/internal/cluster"
	"github.com/coterie-workbench/coterie/algo/internal/declare"
	"github.com/coterie-workbench/coterie/algo/internal/vec"
)

// Detector is the method "kmeans".
type Detector struct{}

// Info describes the detector.
func (Detector) Info() algo.Info {
	most, seeding, restarts, passes := cluster.Params()
	return algo.Info{
		Name: "kmeans", Title: "k-means",
		Summary:  "Takes each node's row of the adjacency matrix for a point, and gathers the points round k centres.",
		Citation: "Lloyd, Least squares quantization in PCM, IEEE Transactions on Information Theory 28(2), 1982.",
		Params:   []algo.Param{declare.Communities(), restarts, most, seeding, passes},
		Phases:   cluster.Phases(),
		Views:    cluster.Views(),
	}
}

// Cost grows with k times the edges, for each pass. The centres take k numbers for each node.
func (Detector) Cost(size algo.Size, p algo.Params) algo.Cost {
	nodes, entries := float64(size.Nodes), float64(size.Nodes+2*size.Edges)
	k, tries := cluster.Effort(size, p)
	restarts, passes := float64(p.Int("restarts")), min(float64(p.Int("passes")), 5+math.Sqrt(nodes)/7)
	return algo.Cost{
		Seconds: tries * restarts * passes * (entries*(10e-9+k*0.1e-9) + nodes*k*0.5e-9),
		Bytes:   8*nodes*(k+16)*min(restarts, 2) + 8*entries + 4*nodes*restarts,
	}
}

// Detect runs k-means for the wanted count or, without one, keeps the k with the highest modularity.
func (Detector) Detect(ctx context.Context, g *graph.Graph, s algo.Settings) (algo.Result, error) {
	// Scale changes nothing in k-means, and this one keeps any weights within single precision.
	mean := g.TotalWeight() / float64(g.Edges())
	rows := vec.NewSparse(g, func(_, _ int32, weight float64) float64 { return weight / mean })
	return cluster.Whole(ctx, g, s, cluster.Sparse(rows), cluster.EveryCount(g.Nodes())), ctx.Err()
}
