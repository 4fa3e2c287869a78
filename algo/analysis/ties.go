package analysis

import (
	"cmp"
	"slices"

	"github.com/coterie-workbench/coterie/algo/graph"
)

// Tie is the weight of the edges into one community.
type Tie struct {
	Community int32
	Weight    float64
}

// Ties returns the ties of node v into each community, its own included, strongest first.
// They add up to its strength.
func Ties(g *graph.Graph, p graph.Partition, v int32) []Tie {
	sums := newTieSums(p)
	sums.addNode(g, p, v)
	return sums.strongestFirst()
}

// Neighbors returns the ties of community c into each other community, strongest first.
func Neighbors(g *graph.Graph, p graph.Partition, c int32) []Tie {
	sums := newTieSums(p)
	for v := range int32(len(p)) {
		if p[v] == c {
			sums.addNode(g, p, v)
		}
	}
	return slices.DeleteFunc(sums.strongestFirst(), func(t Tie) bool { return t.Community == c })
}

// Participation returns each node's participation coefficient, 1 − Σ_c (tie_c / strength)², which is
// 0 for a node whose edges all go to one community and nears 1 as they spread over many.
// Guimerà and Amaral, Nature 433, 2005.
func Participation(g *graph.Graph, p graph.Partition) []float64 {
	coefficients := make([]float64, len(p))
	sums := newTieSums(p)
	for v := range int32(len(p)) {
		sums.addNode(g, p, v)
		if len(sums.touched) > 1 {
			concentration := 0.0
			for _, c := range sums.touched {
				share := sums.weight[c] / g.Strength(v)
				concentration += share * share
			}
			coefficients[v] = max(0, 1-concentration)
		}
		sums.reset()
	}
	return coefficients
}

type tieSums struct {
	weight  []float64
	touched []int32
}

func newTieSums(p graph.Partition) *tieSums { return &tieSums{weight: make([]float64, p.Bound())} }

func (s *tieSums) add(c int32, weight float64) {
	if s.weight[c] == 0 {
		s.touched = append(s.touched, c)
	}
	s.weight[c] += weight
}

func (s *tieSums) addNode(g *graph.Graph, p graph.Partition, v int32) {
	if loop := g.Loop(v); loop > 0 {
		s.add(p[v], 2*loop)
	}
	weights := g.Weights(v)
	for i, u := range g.Neighbors(v) {
		s.add(p[u], weights[i])
	}
}

func (s *tieSums) reset() {
	for _, c := range s.touched {
		s.weight[c] = 0
	}
	s.touched = s.touched[:0]
}

func (s *tieSums) strongestFirst() []Tie {
	ties := make([]Tie, len(s.touched))
	for i, c := range s.touched {
		ties[i] = Tie{c, s.weight[c]}
	}
	slices.SortFunc(ties, func(a, b Tie) int {
		return cmp.Or(cmp.Compare(b.Weight, a.Weight), cmp.Compare(a.Community, b.Community))
	})
	return ties
}
