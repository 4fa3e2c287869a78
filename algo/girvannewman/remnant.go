package girvannewman

import (
	"slices"

	"github.com/coterie-workbench/coterie/algo/graph"
)

// remnant is the graph without the edges removed so far, and without loops, which carry no path.
type remnant struct {
	edges  []edge
	rows   [][]arc
	pieces graph.Partition // the connected components
	count  int

	threads int
	walkers []*walker // one for each thread, made when first needed
	sums    [shards][]float64
}

type edge struct {
	u, v                int32
	weight, betweenness float64
	removed             bool
}

// arc is one direction of an edge.
type arc struct{ to, edge int32 }

func newRemnant(g *graph.Graph, threads int) *remnant {
	r := &remnant{rows: make([][]arc, g.Nodes()), threads: threads, walkers: make([]*walker, threads)}
	g.EachEdge(func(u, v int32, weight float64) {
		if id := int32(len(r.edges)); u != v {
			r.edges = append(r.edges, edge{u: u, v: v, weight: weight})
			r.rows[u], r.rows[v] = append(r.rows[u], arc{v, id}), append(r.rows[v], arc{u, id})
		}
	})
	r.pieces, r.count = g.Components()
	return r
}

// busiest returns the edge with the highest betweenness for its weight; an edge of weight w stands for
// w parallel edges that share its paths. A tie goes to the edge whose ends come first.
func (r *remnant) busiest() *edge {
	var busiest *edge
	highest := 0.0
	for i := range r.edges {
		e := &r.edges[i]
		if load := e.betweenness / e.weight; !e.removed && (busiest == nil || load > highest*(1+rounding)) {
			busiest, highest = e, load
		}
	}
	return busiest
}

// remove takes e out and returns the nodes of the one or two pieces that held it. Betweenness has
// changed nowhere else.
func (r *remnant) remove(e *edge) [][]int32 {
	e.removed = true
	r.rows[e.u] = slices.DeleteFunc(r.rows[e.u], func(a arc) bool { return a.to == e.v })
	r.rows[e.v] = slices.DeleteFunc(r.rows[e.v], func(a arc) bool { return a.to == e.u })
	near := r.reach(e.u)
	if slices.Contains(near, e.v) {
		return [][]int32{near}
	}
	far := r.reach(e.v)
	for _, v := range far {
		r.pieces[v] = int32(r.count)
	}
	r.count++
	return [][]int32{near, far}
}

func (r *remnant) reach(source int32) []int32 {
	w := r.walker(0)
	w.descend(source)
	return slices.Clone(w.order)
}

func (r *remnant) walker(thread int) *walker {
	if r.walkers[thread] == nil {
		r.walkers[thread] = newWalker(r.rows)
	}
	return r.walkers[thread]
}
