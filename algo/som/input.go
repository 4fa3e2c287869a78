package som

import (
	"math"

	"github.com/coterie-workbench/coterie/algo/graph"
	"github.com/coterie-workbench/coterie/algo/internal/vec"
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

// responder computes eq. 1 for all neurons at once.
type responder struct {
	inputs *inputs
	// place holds one more than each node's position in the current neighbourhood, or 0.
	place []int32
	// local holds the deficits 1 − w of the neighbourhood, by place.
	local           vec.Matrix
	rows            []int32
	factors, linear []float32
	term, response  []float32
}

func newResponder(b *inputs, neurons int) *responder {
	r := &responder{inputs: b, place: make([]int32, len(b.split)), local: vec.NewMatrix(b.longest+1, neurons)}
	r.rows, r.factors, r.linear = make([]int32, b.longest+1), make([]float32, b.longest+1), make([]float32, b.longest+1)
	r.term, r.response = make([]float32, r.local.Stride), make([]float32, r.local.Stride)
	return r
}

// winner returns the neuron with the highest η = Σ C_pq·w_p·w_q, where C_pq = x_p·B_pq·x_q (eqs. 1
// and 2). On a large graph all weights are close to 1 and single precision would lose their
// differences, so it sums C_pq·(t_p·t_q − t_p − t_q) over the deficits t = 1 − w, which differs
// from η by the same amount for every neuron.
func (r *responder) winner(w *weights, v int32) int32 {
	nodes, x := r.inputs.column(v)
	scale := w.scale()
	for p, u := range nodes {
		r.place[u], r.linear[p+1] = int32(p+1), 0
		vec.ScaledGap(r.local.Row(p+1), w.top, w.raw.Row(int(u)), scale)
	}
	clear(r.response)
	for p, u := range nodes {
		terms := r.pairs(u, x, p+1)
		vec.Combine(r.term, r.local, 0, r.rows[:terms], r.factors)
		vec.AddProduct(r.response, r.term, r.local.Row(p+1))
	}
	for p, u := range nodes {
		r.place[u], r.rows[p] = 0, int32(p+1)
	}
	vec.Combine(r.term, r.local, 0, r.rows[:len(nodes)], r.linear[1:])
	vec.AddScaled(r.response, r.term, -1)
	for j := w.raw.Columns; j < len(r.response); j++ {
		r.response[j] = -math.MaxFloat32
	}
	return int32(vec.ArgMax(r.response))
}

// pairs lists the quadratic terms that begin at node u, which has place p, and adds their share
// to the linear terms. An edge stands for two entries of C.
func (r *responder) pairs(u int32, x []float32, p int) (terms int) {
	others, b := r.inputs.upward(u)
	for i, other := range others {
		if q := r.place[other]; q > 0 {
			c := x[p-1] * b[i] * x[q-1] * float32(min(i+1, 2))
			r.rows[terms], r.factors[terms] = q, c
			r.linear[p] += c
			r.linear[q] += c
			terms++
		}
	}
	return terms
}
