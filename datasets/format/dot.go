package format

import (
	"errors"
	"fmt"
	"slices"
	"strings"
)

// dotParser reads the DOT language of Graphviz. It streams under the limits, which a parser that
// builds a syntax tree cannot.
type dotParser struct {
	dotLexer
	r        *reader
	directed bool
	// strict, if not nil, holds the edges of a graph in which a repeated edge is the same edge.
	strict map[[2]int32]float64
	// named lists the nodes named in the open statements and subgraphs.
	named []int32
}

// dotScope is what a subgraph inherits.
type dotScope struct {
	defaults
	cluster string
}

func (r *reader) readDOT(s *scanner) error {
	p := &dotParser{dotLexer: dotLexer{scanner: s}, r: r}
	if p.next(); p.is("strict") {
		p.strict = map[[2]int32]float64{}
		p.next()
	}
	if p.directed = p.is("digraph"); !p.directed && !p.is("graph") {
		p.unexpected(p.text, `"graph" or "digraph"`)
	}
	p.next()
	p.skip(dotID)
	p.block(dotScope{})
	if p.skip(';'); p.kind == dotKeyword {
		r.count(laterGraph, p.at, "")
	} else if p.kind != dotEnd {
		p.unexpected(p.text, "the end of the file")
	}
	for pair, weight := range p.strict {
		if weight >= 0 {
			r.graph.Edge(pair[0], pair[1], weight)
		}
	}
	return p.err
}

func (p *dotParser) block(scope dotScope) {
	p.descend()
	p.expect('{', `"{"`)
	scope.node, scope.edge = slices.Clone(scope.node), slices.Clone(scope.edge)
	for p.err == nil && !p.skip('}') {
		if !p.skip(';') && !p.skip(',') {
			p.statement(&scope)
		}
		if p.depth == 1 {
			p.named = p.named[:0]
		}
	}
	p.depth--
}

func (p *dotParser) statement(scope *dotScope) {
	if p.is("node") || p.is("edge") || p.is("graph") {
		kind := p.expect(dotKeyword, "")
		for _, f := range p.attributes() {
			if kind != "graph" {
				p.fail(p.r.setDefault(&scope.defaults, kind == "node", f))
			}
		}
		return
	}
	line, listed := p.at, p.kind == dotID
	// Each end of a chain of edges is a stretch of named.
	bounds := []int{len(p.named)}
	for more := true; more; more = p.skip(dotEdge) {
		p.end(scope)
		bounds = append(bounds, len(p.named))
	}
	fields := p.attributes()
	if len(bounds) == 2 && listed {
		for _, v := range p.named[bounds[0]:] {
			p.describe(v, fields)
		}
	}
	slices.Reverse(fields) // The last value counts.
	for i, f := range fields {
		fields[i] = field{shorten(f.name), shorten(f.value)} // Each link of a chain reads them again.
	}
	for i := 2; i < len(bounds) && p.err == nil; i++ {
		p.fail(atLine(line, p.join(p.named[bounds[i-2]:bounds[i-1]], p.named[bounds[i-1]:bounds[i]], fields, scope, line)))
	}
}

// end reads a subgraph, a list of nodes, or an attribute of the graph.
func (p *dotParser) end(scope *dotScope) {
	if p.kind == '{' || p.is("subgraph") {
		inner := *scope
		if p.skip(dotKeyword) && p.kind == dotID {
			if name := p.expect(dotID, ""); strings.HasPrefix(name, "cluster") {
				inner.cluster = name
			}
		}
		p.block(inner)
		return
	}
	for more := true; more; more = p.skip(',') && p.kind == dotID {
		id := p.expect(dotID, "a node")
		if p.skip('=') {
			p.expect(dotID, "a value")
			return
		}
		for p.skip(':') {
			p.expect(dotID, "a port")
		}
		p.name(id, scope)
	}
}

func (p *dotParser) name(id string, scope *dotScope) {
	if id == "" {
		p.fail(errors.New("a node has an empty name"))
	}
	known := p.r.graph.Nodes()
	v, err := p.r.addNode(id)
	if p.fail(err); int(v) == known {
		p.describe(v, scope.node)
	}
	p.fail(p.r.setAttribute(v, "cluster", scope.cluster))
	if p.named = append(p.named, v); len(p.named) > 2*p.limits.Edges+p.limits.Nodes {
		p.fail(p.limits.edgesError())
	}
}

func (p *dotParser) describe(v int32, fields []field) {
	for _, f := range fields {
		if f.value != `\N` && p.err == nil { // which stands for the node's own name
			p.fail(p.r.setAttribute(v, f.name, f.value))
		}
	}
}

func (p *dotParser) attributes() (fields []field) {
	for p.skip('[') {
		for p.err == nil && !p.skip(']') {
			if p.kind == dotKeyword {
				p.kind = dotID
			}
			name, value := p.expect(dotID, "an attribute"), "true"
			if p.skip('=') {
				if p.kind == dotKeyword {
					p.kind = dotID
				}
				value = p.expect(dotID, "a value")
			}
			if fields = append(fields, field{name, value}); len(fields) > maxDefaults {
				p.fail(fmt.Errorf("the number of attributes in one statement is %w of %d", ErrLimit, maxDefaults))
			}
			_ = p.skip(',') || p.skip(';')
		}
	}
	return fields
}

func distinctNodes(nodes []int32) []int32 {
	if len(nodes) == 1 {
		return nodes
	}
	return slices.Compact(slices.Sorted(slices.Values(nodes)))
}

// join adds an edge from each tail to each head.
func (p *dotParser) join(tails, heads []int32, fields []field, scope *dotScope, line int) error {
	r := p.r
	tails, heads = distinctNodes(tails), distinctNodes(heads)
	count := len(tails) * len(heads)
	if count > r.Limits.Edges-r.edges {
		return r.Limits.edgesError()
	}
	before := r.weights.attribute
	weight, err := r.weighFields(append(fields, scope.edge...), line)
	if err != nil {
		return err
	}
	own := position(fields, r.weights.attribute) >= 0
	if own || position(scope.edge, r.weights.attribute) >= 0 {
		r.weights.weighed += count - 1
	}
	if r.weights.attribute != before {
		for pair := range p.strict {
			p.strict[pair] = 1
		}
	}
	for _, u := range tails {
		for _, v := range heads {
			if p.strict != nil {
				p.joinOnce(u, v, weight, own, line)
			} else if err := r.addEdge(u, v, weight); err != nil {
				return err
			}
		}
	}
	return nil
}

func (p *dotParser) joinOnce(u, v int32, weight float64, ownWeight bool, line int) {
	if !p.directed && v < u {
		u, v = v, u
	}
	_, again := p.strict[[2]int32{u, v}]
	if again {
		p.r.count("An edge that stands again in a strict graph counts once", line, "")
	}
	if !again || ownWeight {
		p.strict[[2]int32{u, v}] = weight
	}
	p.r.edges++
}
