package format

import (
	"cmp"
	"strings"
)

// xmlKey is the declaration of an attribute in GraphML or GEXF.
type xmlKey struct {
	name string
	// typed reports a number or a truth value, round which spaces mean nothing.
	typed bool
}

func newXMLKey(name, kind string) xmlKey { return xmlKey{name, kind != "" && kind != "string"} }

// field reads a value. NaN is what igraph and pandas give a node that has none.
func (k xmlKey) field(value string, ofNode bool) field {
	if k.typed || !ofNode {
		value = strings.TrimSpace(value)
	}
	if k.typed && ofNode && strings.EqualFold(value, "nan") {
		value = ""
	}
	return field{k.name, value}
}

// xmlGraph is what the readers of GraphML and GEXF share.
type xmlGraph struct {
	*xmlWalker
	r *reader
	defaults
	// keys holds the declarations for edges (false) and for nodes (true), by id.
	keys   map[bool]map[string]xmlKey
	graphs int
}

func (r *reader) newXMLGraph(w *xmlWalker) xmlGraph {
	return xmlGraph{xmlWalker: w, r: r, keys: map[bool]map[string]xmlKey{false: {}, true: {}}}
}

func (g *xmlGraph) declareKey(id string, k xmlKey, ofNodes bool, preset string) {
	if g.keys[ofNodes][id] = k; len(g.keys[ofNodes]) > maxFields {
		g.fail(errTooManyFields)
	} else if len(k.name) > maxName {
		g.fail(errLongName)
	}
	if preset != "" {
		g.fail(g.r.setDefault(&g.defaults, ofNodes, k.field(preset, ofNodes)))
	}
}

// defaultValue reads the rest of a declaration.
func (g *xmlGraph) defaultValue() (value string) {
	g.children(func(e element) {
		if e.name == "default" {
			value = strings.TrimSpace(g.text())
		}
	})
	return value
}

// key takes an id that was never declared for a name.
func (g *xmlGraph) key(id string, ofNode bool) xmlKey {
	return cmp.Or(g.keys[ofNode][id], g.keys[!ofNode][id], xmlKey{name: id})
}

func (g *xmlGraph) isFirst(graph element) bool {
	if g.graphs++; g.graphs > 1 {
		g.r.count(laterGraph, graph.line, graph.get("id"))
	}
	return g.graphs == 1
}

// openNode declares a node with its defaults.
func (g *xmlGraph) openNode(e element) int32 {
	v, err := g.r.declare(e.get("id"), e.line)
	if g.fail(err); g.err == nil {
		g.fail(g.r.setAttributes(v, g.node))
	}
	if label := e.get("label"); label != e.get("id") {
		g.set(v, field{"label", label})
	}
	return v
}

func (g *xmlGraph) set(v int32, f field) {
	if g.err == nil {
		g.fail(g.r.setAttribute(v, f.name, f.value))
	}
}

func (g *xmlGraph) addField(fields []field, f field) []field {
	if len(fields) >= maxFields {
		g.fail(errTooManyFields)
	}
	return append(fields, f)
}

// closeEdge adds an edge. Its values come before its weight attribute, and that before the defaults.
func (g *xmlGraph) closeEdge(e element, values []field) {
	if weight := e.get("weight"); weight != "" {
		values = append(values, field{"weight", weight})
	}
	if g.err == nil {
		g.fail(atLine(e.line, g.r.link(e.get("source"), e.get("target"), append(values, g.edge...), e.line)))
	}
}

const nestedNodes = "Nodes inside another node were read as ordinary nodes beside it"
