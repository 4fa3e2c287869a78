package format

import (
	"bufio"
	"cmp"
	"errors"
	"strings"
)

type graphMLParser struct{ xmlGraph }

func (r *reader) readGraphML(text *bufio.Reader) error {
	return r.walkXML(text, "graphml", func(w *xmlWalker) {
		p := &graphMLParser{r.newXMLGraph(w)}
		p.children(func(e element) {
			if e.name == "key" {
				p.readKey(e)
			} else if e.name == "graph" && p.isFirst(e) {
				p.children(p.readElement)
			}
		})
	})
}

func (p *graphMLParser) readKey(e element) {
	k := newXMLKey(cmp.Or(e.get("attr.name"), e.get("id")), e.get("attr.type"))
	domain, preset := cmp.Or(e.get("for"), "all"), p.defaultValue()
	if domain == "node" || domain == "all" {
		p.declareKey(e.get("id"), k, true, preset)
	}
	if domain == "edge" || domain == "all" {
		p.declareKey(e.get("id"), k, false, preset)
	}
}

func (p *graphMLParser) readElement(e element) {
	switch e.name {
	case "key":
		p.readKey(e)
	case "node":
		p.readNode(e)
	case "edge":
		var values []field
		p.children(func(inner element) {
			switch inner.name {
			case "data":
				values = p.addField(values, p.key(inner.get("key"), false).field(p.text(), false))
			case "graph":
				p.children(p.readElement)
			}
		})
		p.closeEdge(e, values)
	case "hyperedge":
		p.fail(errors.New("a hyperedge cannot be read: write it as a node with an edge to each of its members"))
	}
}

func (p *graphMLParser) readNode(e element) {
	v := p.openNode(e)
	p.children(func(inner element) {
		switch inner.name {
		case "data":
			drawn, label := false, ""
			value := p.content(func(drawing element) { drawn, label = true, cmp.Or(label, p.drawnLabel(drawing)) })
			if drawn {
				p.set(v, field{"label", label})
			} else {
				p.set(v, p.key(inner.get("key"), true).field(value, true))
			}
		case "graph":
			p.r.count(nestedNodes, inner.line, e.get("id"))
			p.children(p.readElement)
		}
	})
}

// drawnLabel finds the label that yEd keeps inside the drawing of a node.
func (p *graphMLParser) drawnLabel(e element) (label string) {
	if e.name == "NodeLabel" || e.name == "Label.Text" {
		return strings.TrimSpace(p.text())
	}
	if e.name == "Label" {
		label = e.get("Text")
	}
	p.children(func(inner element) { label = cmp.Or(label, p.drawnLabel(inner)) })
	return label
}
