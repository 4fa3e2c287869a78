// Package moves raises modularity by moving nodes between communities, on a graph and on its
// contractions. It holds the steps of Louvain and Leiden, which other detectors use for polishing.
package moves

import (
	"context"
	"math/rand/v2"

	"github.com/coterie-workbench/coterie/algo/graph"
)

// Workspace holds the buffers for optimising partitions of one graph, and allocates nothing once
// they have grown. It serves one goroutine at a time. No result depends on an earlier call.
//
// Every partition passed in must have labels below the number of nodes.
type Workspace struct {
	// Resolution is γ in Q = Σ_c internal_c/M − γ·(volume_c/2M)². New sets it to 1. For a component
	// of a larger graph, the component's share of the whole weight gives the whole graph's gains.
	Resolution float64
	// Moved, if not nil, is called now and then while nodes move.
	Moved func()

	base, level level
	spare       [2]levelStore
	depth       int
	twoM        float64
	top         []int32 // the node of the current level that holds each node of the graph

	community []int32 // for each node of the current level
	volume    []float64
	size      []int32
	vacant    []int32 // the labels of size 0

	piece       []int32
	pieceVolume []float64
	alone       []bool
	groups      grouping

	queue, later []int32
	queued       []bool
	toward       *Accumulator
}

// Options restricts Move. The zero value lets all nodes move, in index order, until none wants to.
type Options struct {
	// Fixed, if not nil, marks the nodes that stay where they are.
	Fixed []bool
	// Passes, if above 0, caps the passes. The first visits every node; each later one visits
	// those with a neighbour that has moved since their last visit.
	Passes int
	// Rand, if not nil, shuffles the order of visits.
	Rand *rand.Rand

	mayFound bool // a node may leave for an empty community
}

// New returns a workspace for g.
func New(g *graph.Graph) *Workspace {
	n := g.Nodes()
	return &Workspace{
		Resolution: 1, base: levelOf(g), twoM: 2 * g.TotalWeight(),
		top: make([]int32, n), community: make([]int32, n), volume: make([]float64, n), size: make([]int32, n),
		queue: make([]int32, 0, n), later: make([]int32, 0, n), queued: make([]bool, n), toward: NewAccumulator(n),
	}
}

// Move improves p in place by moving single nodes to a neighbour's community on strict gain. Labels
// keep their meaning and no new one appears. It returns the rise in modularity, early if ctx ends.
func (w *Workspace) Move(ctx context.Context, p graph.Partition, o Options) float64 {
	w.Start(p)
	gain := w.moveInTurn(ctx, o)
	copy(p, w.community)
	return gain
}

// Louvain improves p in place: it moves nodes, contracts each community to a node, and repeats until
// nothing merges. The labels are new. It returns the rise in modularity, early if ctx ends. rng may be nil.
func (w *Workspace) Louvain(ctx context.Context, p graph.Partition, rng *rand.Rand) float64 {
	w.Start(p)
	gain := w.MoveNodes(ctx, rng)
	for ctx.Err() == nil && !w.AllAlone() {
		w.Contract()
		gain += w.MoveNodes(ctx, rng)
	}
	w.Partition(p)
	return gain
}

// Modularity returns the modularity of p at the workspace's resolution.
func (w *Workspace) Modularity(p graph.Partition) float64 {
	if w.twoM == 0 {
		return 0
	}
	volume := w.volume[:len(p)]
	clear(volume)
	cut := 0.0
	for v, c := range p {
		volume[c] += w.base.strength[v]
		cut += w.base.weightOutside(int32(v), p)
	}
	q := 1 - cut/w.twoM
	for _, x := range volume {
		q -= w.Resolution * (x / w.twoM) * (x / w.twoM)
	}
	return q
}

// Start makes the graph itself the current level, and p its partition.
func (w *Workspace) Start(p graph.Partition) {
	w.level, w.depth = w.base, 0
	w.community = append(w.community[:0], p...)
	for v := range w.top {
		w.top[v] = int32(v)
	}
	w.tally()
}

// Partition writes the current community of each node of the graph to p.
func (w *Workspace) Partition(p graph.Partition) { w.project(w.community, p) }

// AllAlone reports whether every node of the current level is a community of its own.
func (w *Workspace) AllAlone() bool { return len(w.vacant) == 0 }

func (w *Workspace) project(labels []int32, p graph.Partition) {
	for v, node := range w.top {
		p[v] = labels[node]
	}
}

// tally derives the volumes, sizes and vacant labels from the communities.
func (w *Workspace) tally() {
	n := len(w.community)
	w.volume, w.size, w.vacant = w.volume[:n], w.size[:n], w.vacant[:0]
	clear(w.volume)
	clear(w.size)
	for v, c := range w.community {
		w.volume[c] += w.level.strength[v]
		w.size[c]++
	}
	for c, size := range w.size {
		if size == 0 {
			w.vacant = append(w.vacant, int32(c))
		}
	}
}

// resize returns a slice of length n with any content, in the room of s if that suffices.
func resize[T any](s []T, n int) []T {
	if cap(s) < n {
		return make([]T, n)
	}
	return s[:n]
}

func shuffle(nodes []int32, rng *rand.Rand) {
	if rng != nil {
		rng.Shuffle(len(nodes), func(i, j int) { nodes[i], nodes[j] = nodes[j], nodes[i] })
	}
}
