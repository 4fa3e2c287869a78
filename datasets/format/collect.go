package format

import (
	"fmt"
	"strconv"
	"strings"
)

// checkCounts holds what has been collected against the limits.
func (r *reader) checkCounts() error {
	switch nodes := r.graph.Nodes(); {
	case nodes > r.Limits.Nodes:
		return r.Limits.nodesError()
	case r.edges > r.Limits.Edges:
		return r.Limits.edgesError()
	case nodes*len(r.attributes) > r.Limits.Values || len(r.attributes) > maxColumns:
		return overLimit("the number of nodes times the number of attributes", r.Limits.Values, "max-values")
	}
	return nil
}

func (r *reader) addNode(id string) (int32, error) {
	v := r.graph.Node(id)
	return v, r.checkCounts()
}

func (r *reader) addEdge(from, to int32, weight float64) error {
	if weight >= 0 { // A negative weight gets this far only to be dropped.
		r.graph.Edge(from, to, weight)
	}
	r.edges++
	return r.checkCounts()
}

// setAttribute gives node v a value, or its label if the name is "label".
func (r *reader) setAttribute(v int32, name, value string) error {
	if value == "" || name == "" {
		return nil
	}
	// A default or a workbook's shared text is written once, and may be stored for every node.
	if r.stored += int64(len(value)); r.stored > freeExpansion && (r.stored/int64(r.Limits.Expansion) > *r.packed/4 || r.stored > r.Limits.Bytes/4) {
		return fmt.Errorf("%d bytes of attribute values are %w for a file of this size (--max-expansion and --max-bytes raise it)", r.stored, ErrLimit)
	}
	if len(name) > maxName {
		return errLongName
	}
	if strings.EqualFold(name, "label") {
		r.graph.SetLabel(v, value)
		r.labelled = true
		return nil
	}
	if !r.attributes[name] {
		r.attributes[strings.Clone(name)] = true
	}
	if err := r.checkCounts(); err != nil {
		return err
	}
	r.graph.SetAttribute(v, name, value)
	return nil
}

// addNumbered adds the nodes prefix+first, prefix+(first+1), ..., once the limit is known to hold them.
func (r *reader) addNumbered(prefix string, first, count int) error {
	if count > r.Limits.Nodes-r.graph.Nodes() {
		return fmt.Errorf("%d nodes are declared: %w", count, r.Limits.nodesError())
	}
	for i := range count {
		r.graph.Node(prefix + strconv.Itoa(first+i))
	}
	return r.ctx.Err()
}

// setKind marks the nodes numbered from first up to end as one side of a two-mode graph.
func (r *reader) setKind(first, end int, kind string) {
	for v := first; v < end; v++ {
		r.graph.SetAttribute(int32(v), "kind", kind)
	}
}
