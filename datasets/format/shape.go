package format

import (
	"errors"
	"slices"
)

// readTable settles what a table holds, and reads it.
func (r *reader) readTable(t *table) error {
	shape := r.statedShape(t)
	r.reading.Skip = r.Skip
	if shape == "" || shape == shapeMatrix || shape == shapeTwoMode {
		if m := r.findMatrix(t, shape); m != nil {
			return r.readMatrix(m)
		}
	}
	if shape == shapeAdjacency || shape == "" && r.isAdjacency(t) {
		return r.readAdjacency(t)
	}
	r.dropTitles(t)
	if shape == "" && r.reading.Skip > r.Skip && r.isAdjacency(t) {
		return r.readAdjacency(t)
	}
	if r.reading.Shape = shapeEdges; shape != "" {
		r.reading.Shape = shape
	}
	nodes := shape == "" && r.Header != no && len(t.sample) > 1 && t.isNodeTable() && t.below().overlap(0, 1) == 0
	r.findHeader(t)
	r.preview(t)
	switch {
	case len(t.sample) == 0:
		return errNoRows
	case shape == "" && t.isBrokenMatrix():
		return errors.New("the table looks like a matrix, but not one with names in its first row and column and numbers elsewhere: mend it, or say what it holds with --shape")
	case nodes && slices.ContainsFunc(t.header, vocabulary{"id"}.has):
		return errors.New("this is a table of nodes, not of edges: add it to a graph with --nodes, or pass --shape edges to join its first two columns")
	case nodes:
		r.notify("The table may describe nodes rather than list edges. If so, add it to a graph with --nodes.")
	}
	return r.readEdgeList(t)
}

// statedShape is what the options or the comments above the table say that it holds, or "".
func (r *reader) statedShape(t *table) string {
	switch {
	case r.Shape != "":
		return r.Shape
	case t.remarked("bip"): // as KONECT marks a two-mode list
		return shapeTwoModeEdges
	case r.Source != "" || r.Target != "" || r.Weight != "" || t.remarked("sym", "asym"):
		return shapeEdges
	case t.remarked("GMT"): // as networkx dates an adjacency list
		return shapeAdjacency
	}
	return ""
}
