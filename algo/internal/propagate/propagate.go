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
// the nodes that did not hold such a label already; a whole sweep that counts 0 ends the method.
func (s *Sweeper) Visit(nodes []int32, labels graph.Partition, rng *rand.Rand) (outvoted int) {
	for _, v := range nodes {
		if s.g.Degree(v) == 0 {
			continue
		}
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
		if s.toward.Sum(labels[v]) < enough {
			outvoted++
		}
		labels[v] = s.tied[0]
		if len(s.tied) > 1 {
			labels[v] = s.tied[rng.IntN(len(s.tied))]
		}
		s.toward.Reset()
	}
	return outvoted
}
