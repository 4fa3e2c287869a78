package format

import (
	"bufio"
	"cmp"
	"slices"
)

type gexfParser struct{ xmlGraph }

func (r *reader) readGEXF(text *bufio.Reader) error {
	return r.walkXML(text, "gexf", func(w *xmlWalker) {
		p := &gexfParser{r.newXMLGraph(w)}
		p.children(func(e element) {
			if e.name != "graph" || !p.isFirst(e) {
				return
			}
			if e.get("mode") == "dynamic" {
				r.notify("The graph changes over time. All its nodes and edges were read, each with the last value listed for an attribute.")
			}
			p.children(p.readElement)
		})
	})
}

func (p *gexfParser) readElement(e element) {
	switch e.name {
	case "attributes":
		p.children(func(a element) {
			k := newXMLKey(cmp.Or(a.get("title"), a.get("id")), a.get("type"))
			p.declareKey(a.get("id"), k, e.get("class") != "edge", p.defaultValue())
		})
	case "nodes", "edges":
		p.children(p.readElement)
	case "node":
		p.readNode(e)
	case "edge":
		var values []field
		p.children(func(inner element) { p.values(inner, false, func(f field) { values = p.addField(values, f) }) })
		slices.Reverse(values)
		p.closeEdge(e, values)
	}
}

func (p *gexfParser) readNode(e element) {
	v := p.openNode(e)
	p.set(v, field{"parent", e.get("pid")})
	p.children(func(inner element) {
		if inner.name == "nodes" {
			p.r.count(nestedNodes, inner.line, e.get("id"))
		}
		p.values(inner, true, func(f field) { p.set(v, f) })
		p.readElement(inner)
	})
}

// values visits an attvalues element. Early files say id where later ones say for.
func (p *gexfParser) values(e element, ofNode bool, visit func(field)) {
	if e.name == "attvalues" {
		p.children(func(a element) { visit(p.key(cmp.Or(a.get("for"), a.get("id")), ofNode).field(a.get("value"), ofNode)) })
	}
}
