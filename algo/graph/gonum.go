package graph

import (
	"slices"

	gonum "gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/iterator"
	"gonum.org/v1/gonum/graph/simple"
)

// GonumGraph suits gonum's algorithms for undirected graphs, with weights or without.
type GonumGraph interface {
	gonum.Undirected
	gonum.WeightedUndirected
}

// Gonum returns a view of g for gonum's graph algorithms. Node v has id v.
func (g *Graph) Gonum() GonumGraph { return gonumView{g} }

type gonumView struct{ g *Graph }

func (a gonumView) Node(id int64) gonum.Node {
	if id < 0 || id >= int64(a.g.Nodes()) {
		return nil
	}
	return simple.Node(id)
}

func (a gonumView) Nodes() gonum.Nodes {
	return iterator.NewImplicitNodes(0, a.g.Nodes(), func(id int) gonum.Node { return simple.Node(id) })
}

func (a gonumView) From(id int64) gonum.Nodes {
	if a.Node(id) == nil {
		return gonum.Empty
	}
	var nodes []gonum.Node
	if a.g.Loop(int32(id)) > 0 {
		nodes = append(nodes, simple.Node(id))
	}
	for _, v := range a.g.Neighbors(int32(id)) {
		nodes = append(nodes, simple.Node(v))
	}
	return iterator.NewOrderedNodes(nodes)
}

// Weight follows gonum's rule that a node always has a weight to itself.
func (a gonumView) Weight(u, v int64) (float64, bool) {
	if a.Node(u) == nil || a.Node(v) == nil {
		return 0, false
	}
	if u == v {
		return a.g.Loop(int32(u)), true
	}
	i, found := slices.BinarySearch(a.g.Neighbors(int32(u)), int32(v))
	if !found {
		return 0, false
	}
	return a.g.Weights(int32(u))[i], true
}

func (a gonumView) WeightedEdge(u, v int64) gonum.WeightedEdge {
	w, _ := a.Weight(u, v)
	if w == 0 {
		return nil
	}
	return simple.WeightedEdge{F: simple.Node(u), T: simple.Node(v), W: w}
}

func (a gonumView) HasEdgeBetween(u, v int64) bool    { return a.WeightedEdge(u, v) != nil }
func (a gonumView) Edge(u, v int64) gonum.Edge        { return a.WeightedEdge(u, v) }
func (a gonumView) EdgeBetween(u, v int64) gonum.Edge { return a.WeightedEdge(u, v) }

func (a gonumView) WeightedEdgeBetween(u, v int64) gonum.WeightedEdge { return a.WeightedEdge(u, v) }
