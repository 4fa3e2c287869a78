package som

import (
	"math"

	"github.com/coterie-workbench/coterie/algo/graph"
)

// inputs is the matrix B: 1 on the diagonal and √(weight / largest weight) on the edges.
type inputs struct {
	// Column v is nodes[start[v]:start[v+1]] with its values: first v itself, then up to split[v]
	// the neighbours of higher degree, then the rest. Looking for the edges within a neighbourhood
	// only toward higher degrees finds each once, and never walks the long row of a hub.
	start, split []int
	nodes        []int32
	values       []float32
	longest      int
	// known holds the forms of the first nodes, as many as keptTerms allows.
	known forms
}

func newInputs(g *graph.Graph) *inputs {
	n, largest := g.Nodes(), 0.0
	g.EachEdge(func(u, v int32, weight float64) {
		if u != v {
			largest = max(largest, weight)
		}
	})
	b := &inputs{start: make([]int, n+1), split: make([]int, n)}
	b.nodes, b.values = make([]int32, 0, n+2*g.Edges()), make([]float32, 0, n+2*g.Edges())
	addNeighbors := func(u int32, higher bool) int {
		weights := g.Weights(u)
		for i, v := range g.Neighbors(u) {
			if higher == (g.Degree(v) > g.Degree(u) || g.Degree(v) == g.Degree(u) && v > u) {
				b.nodes, b.values = append(b.nodes, v), append(b.values, float32(math.Sqrt(weights[i]/largest)))
			}
		}
		return len(b.nodes)
	}
	for v := range int32(n) {
		b.nodes, b.values = append(b.nodes, v), append(b.values, 1)
		b.split[v] = addNeighbors(v, true)
		b.start[v+1] = addNeighbors(v, false)
		b.longest = max(b.longest, g.Degree(v)+1)
	}
	return b
}

// column returns the closed neighbourhood of v, and the input x on it.
func (b *inputs) column(v int32) (nodes []int32, x []float32) {
	return b.nodes[b.start[v]:b.start[v+1]], b.values[b.start[v]:b.start[v+1]]
}

// upward returns the part of column v up to the neighbours of higher degree.
func (b *inputs) upward(v int32) (nodes []int32, x []float32) {
	return b.nodes[b.start[v]:b.split[v]], b.values[b.start[v]:b.split[v]]
}
