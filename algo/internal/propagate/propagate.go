// Package propagate holds the sweep of label propagation: each node in turn takes the label with the
// most weight among its neighbours. Raghavan, Albert and Kumara, Phys. Rev. E 76, 036106, 2007.
package propagate

import (
	"math/rand/v2"

	"github.com/coterie-workbench/coterie/algo/graph"
	"github.com/coterie-workbench/coterie/algo/internal/moves"
)

// rounding is the relative difference below which two sums of weights count as tied.
const rounding = 1e-12

// Sweeper holds the buffers for one graph. It serves one goroutine at a time, and no result depends
// on an earlier call. Labels must be below the number of nodes.
type Sweeper struct {
	g      *graph.Graph
	order  []int32
	tied   []int32
	toward *moves.Accumulator
}

// New returns a sweeper for g.
func New(g *graph.Graph) *Sweeper {
	return &Sweeper{g: g, order: make([]int32, g.Nodes()), toward: moves.NewAccumulator(g.Nodes())}
}

// Order returns all nodes in a random order, valid until the next call.
// One sweep is Visit(Order(rng), labels, rng), in one piece or in several.
func (s *Sweeper) Order(rng *rand.Rand) []int32 {
	for i := range s.order {
		j := rng.IntN(i + 1)
		s.order[i] = s.order[j]
		s.order[j] = int32(i)
	}
	return s.order
}

// Visit gives each of nodes, in turn, one of the heaviest labels round it, drawn at random. It counts
// the nodes that did not hold such a label already.
func (s *Sweeper) Visit(nodes []int32, labels graph.Partition, rng *rand.Rand) (outvoted int) {
	for _, v := range nodes {
		if !s.vote(v, labels) {
			outvoted++
		}
		if len(s.tied) == 1 {
			labels[v] = s.tied[0]
		} else if len(s.tied) > 1 {
			labels[v] = s.tied[rng.IntN(len(s.tied))]
		}
	}
	return outvoted
}

// Settled reports whether every node holds one of the heaviest labels round it, which ends the method.
// A sweep without outvoted nodes does not show that, since a draw may outvote a node visited earlier.
func (s *Sweeper) Settled(labels graph.Partition) bool {
	for v := range labels {
		if !s.vote(int32(v), labels) {
			return false
		}
	}
	return true
}

// vote lists the heaviest labels round v in tied, and reports whether its own weighs as much.
func (s *Sweeper) vote(v int32, labels graph.Partition) (content bool) {
	s.toward.AddRow(labels, s.g.Neighbors(v), s.g.Weights(v))
	heaviest := 0.0
	for _, c := range s.toward.Touched() {
		if sum := s.toward.Sum(c); sum > heaviest {
			heaviest = sum
		}
	}
	enough := heaviest * (1 - rounding)
	s.tied = s.tied[:0]
	for _, c := range s.toward.Touched() {
		if s.toward.Sum(c) >= enough {
			s.tied = append(s.tied, c)
		}
	}
	content = s.toward.Sum(labels[v]) >= enough
	s.toward.Reset()
	return content
}
