package som

import (
	"context"
	"math"

	"github.com/coterie-workbench/coterie/algo/internal/vec"
)

// keptTerms bounds the memory for forms that are built once, and not at every input.
const keptTerms = 1 << 24

// forms holds eq. 1 for some inputs, with a row for each node of each input.
//
// The response is η = Σ C_pq·w_p·w_q over the places p and q of a neighbourhood, where
// C_pq = x_p·B_pq·x_q. On a large graph all weights are close to 1, and single precision would lose
// their differences. So we take Σ C_pq·(t_p·t_q − t_p − t_q) over the deficits t = 1 − w, which
// differs from η by the same amount for every neuron. With t_0 = 1 that is Σ t_p·Σ F_pq·t_q, and
// these are the rows of F, which has one entry for both C_pq and C_qp.
type forms struct{ vec.Sparse }

func (f forms) rows() int { return len(f.Start) - 1 }

type formBuilder struct {
	inputs *inputs
	// place holds each node's place in the current neighbourhood, from 1, or 0 if it has none.
	place  []int32
	linear []float32
}

func newFormBuilder(b *inputs) formBuilder {
	return formBuilder{b, make([]int32, len(b.split)), make([]float32, b.longest+1)}
}

// firstForms builds the forms of node 0, node 1 and so on, until they hold so many terms or ctx ends.
func (b formBuilder) firstForms(ctx context.Context, terms int) forms {
	rows := min(terms, len(b.inputs.nodes))
	room := min(terms, 4*rows) // enough unless triangles abound
	f := forms{vec.Sparse{Start: make([]int, 1, rows+1), Columns: make([]int32, 0, room), Values: make([]float32, 0, room)}}
	for v := 0; v < len(b.place) && len(f.Values) < terms && ctx.Err() == nil; v++ {
		b.add(&f, int32(v))
	}
	return f
}

// add appends the rows for the input of node v.
func (b formBuilder) add(f *forms, v int32) {
	nodes, x := b.inputs.column(v)
	for p, u := range nodes {
		b.place[u], b.linear[p+1] = int32(p+1), 0
	}
	first := f.rows()
	for p, u := range nodes {
		f.Columns, f.Values = append(f.Columns, 0), append(f.Values, 0)
		others, links := b.inputs.upward(u)
		for i, other := range others {
			if q := b.place[other]; q > 0 {
				c := x[p] * links[i] * x[q-1] * float32(min(i+1, 2)) // the first is u itself
				f.Columns, f.Values = append(f.Columns, q), append(f.Values, c)
				b.linear[p+1] += c
				b.linear[q] += c
			}
		}
		f.Start = append(f.Start, len(f.Values))
	}
	for p, u := range nodes {
		b.place[u], f.Values[f.Start[first+p]] = 0, -b.linear[p+1]
	}
}

// responder computes eq. 1 for all neurons at once.
type responder struct {
	formBuilder
	// own holds the form of an input that is not among the known ones.
	own forms
	// deficits holds t, by place.
	deficits       vec.Matrix
	term, response []float32
}

func newResponder(b *inputs, neurons int) *responder {
	r := &responder{formBuilder: newFormBuilder(b), deficits: vec.NewMatrix(b.longest+1, neurons)}
	r.term, r.response = make([]float32, r.deficits.Stride), make([]float32, r.deficits.Stride)
	for j := range neurons {
		r.deficits.Row(0)[j] = 1
	}
	return r
}

// form returns the form of node v, and the row at which it begins.
func (r *responder) form(v int32) (f *forms, first int) {
	if first = r.inputs.start[v]; first < r.inputs.known.rows() {
		return &r.inputs.known, first
	}
	r.own.Start, r.own.Columns, r.own.Values = append(r.own.Start[:0], 0), r.own.Columns[:0], r.own.Values[:0]
	r.add(&r.own, v)
	return &r.own, 0
}

// winner returns the neuron that responds most to the input of node v (eq. 2).
func (r *responder) winner(w *weights, v int32) int32 {
	nodes, _ := r.inputs.column(v)
	vec.Prefetch(w.raw, nodes)
	f, first := r.form(v)
	scale := w.scale()
	for p, u := range nodes {
		vec.ScaledGap(r.deficits.Row(p+1), w.top, w.raw.Row(int(u)), scale)
	}
	clear(r.response)
	for p := range nodes {
		places, factors := f.Row(first + p)
		vec.Combine(r.term, r.deficits, 0, places, factors)
		vec.AddProduct(r.response, r.term, r.deficits.Row(p+1))
	}
	for j := w.raw.Columns; j < len(r.response); j++ {
		r.response[j] = -math.MaxFloat32
	}
	return int32(vec.ArgMax(r.response))
}
