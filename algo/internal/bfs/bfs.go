// Package bfs is breadth-first search, one level at a time, in buffers that are used again.
package bfs

import "github.com/coterie-workbench/coterie/algo/graph"

// Unreached is the depth of a node that the search has not met.
const Unreached = -1

// Search is the state of one search. Callers read its fields and change none.
type Search struct {
	// Order lists the nodes reached, in the order in which they were.
	Order []int32
	// Depth is each node's distance in hops from the nearest source, or Unreached.
	Depth []int32
	// Parent is the node from which a reached node was first met. A source is its own parent.
	Parent []int32

	g        *graph.Graph
	expanded int // how much of Order has had its neighbours looked at
}

// New returns an empty search of g.
func New(g *graph.Graph) *Search {
	n := g.Nodes()
	s := &Search{g: g, Order: make([]int32, 0, n), Depth: make([]int32, n), Parent: make([]int32, n)}
	for v := range s.Depth {
		s.Depth[v] = Unreached
	}
	return s
}

// Reset forgets the search, in time proportional to the nodes that it reached.
func (s *Search) Reset() {
	for _, v := range s.Order {
		s.Depth[v] = Unreached
	}
	s.Order, s.expanded = s.Order[:0], 0
}

// Add makes v a source, unless it has been reached.
func (s *Search) Add(v int32) {
	if s.Depth[v] == Unreached {
		s.Order, s.Depth[v], s.Parent[v] = append(s.Order, v), 0, v
	}
}

// Advance reaches the next level, and reports whether it holds any node. If within is not nil, only
// edges inside its communities are followed.
func (s *Search) Advance(within graph.Partition) bool {
	order, depth, end := s.Order, s.Depth, len(s.Order)
	for _, u := range order[s.expanded:end] {
		if len(order) == len(depth) {
			break
		}
		for _, v := range s.g.Neighbors(u) {
			if depth[v] == Unreached && (within == nil || within[v] == within[u]) {
				order, depth[v], s.Parent[v] = append(order, v), depth[u]+1, u
			}
		}
	}
	s.Order, s.expanded = order, end
	return len(order) > end
}

// Finish advances until nothing more can be reached.
func (s *Search) Finish(within graph.Partition) {
	for more := true; more; {
		more = s.Advance(within)
	}
}
