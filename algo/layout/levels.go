package layout

import (
	"context"
	"math"
	"math/rand/v2"

	"github.com/coterie-workbench/coterie/algo/graph"
)

const (
	// coarsest is the number of nodes at which coarsening stops.
	coarsest = 12
	// scatter is how widely nodes start round their parent, as a share of the room that its mass claims.
	scatter = 0.4
)

// level is a component at one degree of detail. Its masses add up to 1.
type level struct {
	graph *graph.Graph
	mass  []float64
	// parent is each node's node in the next coarser level, and offset where it starts from there.
	parent graph.Partition
	offset []vec
}

// coarsen returns the levels, finest first. Each has at most half the nodes of the one before.
func coarsen(ctx context.Context, g *graph.Graph, mass []float64, rng *rand.Rand) []level {
	var levels []level
	for {
		l := level{graph: g, mass: mass, parent: make(graph.Partition, g.Nodes())}
		count := 1
		if g.Nodes() > coarsest && ctx.Err() == nil {
			count = l.matchNeighbors(rng)
		}
		mass = make([]float64, count)
		for v, parent := range l.parent {
			mass[parent] += l.mass[v]
		}
		l.offset = make([]vec, g.Nodes())
		for v, parent := range l.parent {
			l.offset[v] = direction(2 * math.Pi * rng.Float64()).times(math.Sqrt(rng.Float64()*mass[parent]) * scatter)
		}
		if levels = append(levels, l); count == 1 {
			return levels
		}
		g = g.Contract(l.parent, count)
	}
}

// matchNeighbors joins each node, in random order, to the neighbour to which it is tied most for
// their mass. It sets parent and returns the number of groups.
func (l *level) matchNeighbors(rng *rand.Rand) int {
	for v := range l.parent {
		l.parent[v] = -1
	}
	var groupMass []float64
	for _, u := range rng.Perm(len(l.parent)) {
		if l.parent[u] >= 0 {
			continue
		}
		best, bestTie, weights := int32(0), -1.0, l.graph.Weights(int32(u))
		for i, v := range l.graph.Neighbors(int32(u)) {
			mass := l.mass[v]
			if l.parent[v] >= 0 {
				mass = 2 * groupMass[l.parent[v]]
			}
			if tie := weights[i] / (mass + l.mass[u]); tie > bestTie {
				best, bestTie = v, tie
			}
		}
		if l.parent[best] < 0 {
			l.parent[best], groupMass = int32(len(groupMass)), append(groupMass, l.mass[best])
		}
		l.parent[u] = l.parent[best]
		groupMass[l.parent[u]] += l.mass[u]
	}
	return len(groupMass)
}

// unfold returns where this level's nodes start, given the places of their parents.
func (l *level) unfold(parents []vec) []vec {
	places := make([]vec, len(l.parent))
	for v, parent := range l.parent {
		places[v] = parents[parent].plus(l.offset[v])
	}
	return places
}

// iterations gives small levels many rounds, since they are cheap and decide the overall shape.
func (l *level) iterations() int {
	nodes := float64(l.graph.Nodes())
	work := nodes + float64(l.graph.Edges())/30
	return int(min(20*(nodes-1), 300, max(30, 20_000/math.Sqrt(work))))
}
