package analysis

import (
	"cmp"
	"slices"

	"github.com/coterie-workbench/coterie/algo/graph"
	"github.com/coterie-workbench/coterie/algo/internal/moves"
)

// Tie is the weight of the edges into one community.
type Tie struct {
	Community int32
	Weight    float64
}

// Ties returns the ties of node v into each community, its own included, strongest first.
// They add up to its strength.
func Ties(g *graph.Graph, p graph.Partition, v int32) []Tie {
	sums := moves.NewAccumulator(p.Bound())
	addTies(sums, g, p, v)
	return strongestFirst(sums)
}

// Neighbors returns the ties of community c into each other community, strongest first.
func Neighbors(g *graph.Graph, p graph.Partition, c int32) []Tie {
	sums := moves.NewAccumulator(p.Bound())
	for v := range int32(len(p)) {
		if p[v] == c {
			addTies(sums, g, p, v)
		}
	}
	return slices.DeleteFunc(strongestFirst(sums), func(t Tie) bool { return t.Community == c })
}

// Participation returns each node's participation coefficient, 1 − Σ_c (tie_c / strength)², which is
// 0 for a node whose edges all go to one community and nears 1 as they spread over many.
// Guimerà and Amaral, Nature 433, 2005.
func Participation(g *graph.Graph, p graph.Partition) []float64 {
	coefficients := make([]float64, len(p))
	sums := moves.NewAccumulator(p.Bound())
	for v := range int32(len(p)) {
		addTies(sums, g, p, v)
		if len(sums.Touched()) > 1 {
			concentration := 0.0
			for _, c := range sums.Touched() {
				share := sums.Sum(c) / g.Strength(v)
				concentration += share * share
			}
			coefficients[v] = max(0, 1-concentration)
		}
		sums.Reset()
	}
	return coefficients
}

func addTies(sums *moves.Accumulator, g *graph.Graph, p graph.Partition, v int32) {
	if loop := g.Loop(v); loop > 0 {
		sums.Add(p[v], 2*loop)
	}
	sums.AddRow(p, g.Neighbors(v), g.Weights(v))
}

func strongestFirst(sums *moves.Accumulator) []Tie {
	ties := make([]Tie, len(sums.Touched()))
	for i, c := range sums.Touched() {
		ties[i] = Tie{c, sums.Sum(c)}
	}
	slices.SortFunc(ties, func(a, b Tie) int {
		return cmp.Or(cmp.Compare(b.Weight, a.Weight), cmp.Compare(a.Community, b.Community))
	})
	return ties
}
