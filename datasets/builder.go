package datasets

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/coterie-workbench/coterie/algo/graph"
)

// Builder collects nodes and edges in any order and applies the graph rules. The zero value is empty.
// It keeps copies of the text that it is given.
type Builder struct {
	index      idIndex
	labels     []string
	attributes []Attribute
	columns    map[string]int
	edges      edgeChunks
}

// Node returns the number by which the builder knows the node with that id, adding it if it is new.
// Numbers count up from 0.
func (b *Builder) Node(id string) int32 { return b.index.add(id) }

// Has reports whether there is a node with that id.
func (b *Builder) Has(id string) bool { return b.index.has(id) }

// Nodes returns the number of nodes so far.
func (b *Builder) Nodes() int { return len(b.index.ids) }

// ID returns the id of node v.
func (b *Builder) ID(v int32) string { return b.index.ids[v] }

// UseLabelsAsIDs makes each node's label its id, if every node has a label of its own, and reports whether it did.
func (b *Builder) UseLabelsAsIDs() bool {
	var renamed idIndex
	for v, label := range b.labels {
		if label == "" || int(renamed.add(label)) != v {
			return false
		}
	}
	if len(b.labels) < b.Nodes() {
		return false
	}
	b.index, b.labels = renamed, nil
	return true
}

// Edge adds an edge or arc between two numbers that Node returned.
func (b *Builder) Edge(from, to int32, weight float64) { b.edges.add(from, to, weight) }

// MaxNumbered bounds the ids that NumberedEdges takes.
const MaxNumbered = 10_000_000

// NumberedEdges adds an edge of weight 1 for each two ids, given as numbers from 0 to below
// MaxNumbered. It is faster than Node and Edge, since its look-ups overlap, and it overwrites ids.
func (b *Builder) NumberedEdges(ids []int32) {
	for i, id := range ids {
		slot := b.index.slot(uint(id))
		if *slot == 0 {
			b.index.fill(slot, strconv.Itoa(int(id)))
		}
		ids[i] = *slot - 1
	}
	for i := 1; i < len(ids); i += 2 {
		b.edges.add(ids[i-1], ids[i], 1)
	}
}

// MapEnds replaces both ends of every edge so far, for a file whose edges can come before it is
// known which nodes they mean.
func (b *Builder) MapEnds(node func(end int32) int32) {
	b.edges.each(func(chunk *graph.EdgeList) {
		for i := range chunk.From {
			chunk.From[i], chunk.To[i] = node(chunk.From[i]), node(chunk.To[i])
		}
	})
}

// ClearWeights gives weight 1 to every edge added so far.
func (b *Builder) ClearWeights() {
	b.edges.each(func(chunk *graph.EdgeList) { chunk.Weight = nil })
}

// SetLabel gives node v a label.
func (b *Builder) SetLabel(v int32, label string) { b.labels = setAt(b.labels, v, label) }

// SetAttribute gives node v a value. Attributes keep the order in which they were first set.
func (b *Builder) SetAttribute(v int32, name, value string) {
	i, known := b.columns[name]
	if !known {
		if b.columns == nil {
			b.columns = map[string]int{}
		}
		i, name = len(b.attributes), strings.Clone(name)
		b.columns[name], b.attributes = i, append(b.attributes, Attribute{Name: name})
	}
	b.attributes[i].Values = setAt(b.attributes[i].Values, v, value)
}

func setAt(values []string, v int32, value string) []string {
	for len(values) <= int(v) {
		values = append(values, "")
	}
	if v > 0 && values[v-1] == value {
		values[v] = values[v-1]
	} else {
		values[v] = strings.Clone(value)
	}
	return values
}

// Build puts the nodes in canonical order and merges the edges. The builder is spent afterwards.
func (b *Builder) Build(name string) (*Dataset, error) {
	order := b.index.order()
	position := make([]int32, len(order))
	for i, v := range order {
		position[v] = int32(i)
	}
	d := &Dataset{Name: name, IDs: pick(b.index.ids, order), Labels: pick(b.labels, order)}
	for _, a := range b.attributes {
		d.Attributes = append(d.Attributes, Attribute{a.Name, pick(a.Values, order)})
	}
	edges := b.edges
	*b = Builder{}
	g, merges, err := graph.BuildArcs(len(order), edges.drain(position))
	if err != nil {
		return nil, err
	}
	d.Graph, d.Notices = g, mergeNotices(g, merges)
	return d, nil
}

func mergeNotices(g *graph.Graph, m graph.Merges) []string {
	var notices []string
	tell := func(count int, one, many string) {
		if count == 1 {
			notices = append(notices, one)
		} else if count > 1 {
			notices = append(notices, fmt.Sprintf(many, count))
		}
	}
	tell(m.Repeats, "1 repeated edge was merged by adding its weight.", "%d repeated edges were merged by adding their weights.")
	if m.Symmetric {
		notices = append(notices, "Every edge is listed in both directions with equal weight, so each counts once.")
	} else {
		tell(m.Opposite, "1 pair is listed in both directions. Direction is ignored, so its weights were added.",
			"%d pairs are listed in both directions. Direction is ignored, so their weights were added.")
	}
	tell(m.Zero, "1 edge of weight 0 was left out.", "%d edges of weight 0 were left out.")
	tell(m.Loops, "1 self-loop was kept.", "%d self-loops were kept.")
	isolated := 0
	for v := range int32(g.Nodes()) {
		if g.Strength(v) == 0 {
			isolated++
		}
	}
	tell(isolated, "1 node has no edges and will be a community of its own.", "%d nodes have no edges; each will be a community of its own.")
	return notices
}
