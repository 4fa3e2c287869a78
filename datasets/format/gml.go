package format

import (
	"errors"
	"html"
	"regexp"
	"strconv"
	"strings"
)

// gmlParser reads GML as Himsolt's report defines it, with the liberties that networkx, igraph,
// Gephi and yEd take: underscores in keys, ids that are text, and bare words as values.
type gmlParser struct {
	*scanner
	r      *reader
	fields []field
	// shown holds the labels of our own files, whose GML labels are ids.
	shown map[int32]string
}

func (r *reader) readGML(s *scanner) error {
	p := &gmlParser{scanner: s, r: r, shown: map[int32]string{}}
	graphs := 0
	p.pairs(0, func(key string) {
		if !strings.EqualFold(key, "graph") || p.c != '[' {
			p.skipValue()
		} else if graphs++; graphs > 1 {
			r.count(laterGraph, p.line, "")
			p.skipValue()
		} else {
			p.list(p.element)
		}
	})
	if graphs == 0 {
		p.fail(errors.New(`there is no "graph [", so the file is not GML`))
	}
	if p.err != nil {
		return p.err
	}
	r.useLabelsAsIDs()
	for v, label := range p.shown {
		r.graph.SetLabel(v, label)
	}
	return nil
}

func (p *gmlParser) skipBlanks() {
	for p.skipSpace(); p.c == '#'; p.skipSpace() {
		p.skipLine()
	}
}

func inGMLWord(c byte) bool { return c > ' ' && c != '[' && c != ']' && c != '"' }

// pairs visits each key up to the closing byte. visit must take the value.
func (p *gmlParser) pairs(closing byte, visit func(key string)) {
	for p.skipBlanks(); p.c != closing && p.err == nil; p.skipBlanks() {
		if p.c == '[' {
			p.list(func(string) { p.skipValue() }) // Runaway nesting is named as such.
			p.fail(errors.New("a list in brackets has no key before it"))
		}
		key := p.word(inGMLWord)
		if key == "" {
			p.unexpected(p.here(), "a key")
		}
		p.skipBlanks()
		visit(key)
	}
}

func (p *gmlParser) list(visit func(key string)) {
	p.descend()
	p.advance()
	p.pairs(']', visit)
	p.advance()
	p.depth--
}

func (p *gmlParser) skipValue() {
	if p.c == '[' {
		p.list(func(string) { p.skipValue() })
	} else {
		p.scalar()
	}
}

func (p *gmlParser) scalar() (value string, quoted bool) {
	if !p.accept('"') {
		if value = p.word(inGMLWord); value == "" {
			p.unexpected(p.here(), "a value")
		}
		return value, false
	}
	// GML has no backslash escapes, but some programs write them. "C:\" must still end its string.
	escapes := false
	for p.token = p.token[:0]; p.err == nil; p.keep() {
		if p.c != '"' {
			continue
		}
		last := len(p.token) - 1
		if escapes = last >= 0 && p.token[last] == '\\' && (escapes || inGMLWord(p.peek())); !escapes {
			break
		}
		p.token = p.token[:last]
	}
	p.advance()
	return unescapeEntities(string(p.token)), true
}

var entityPattern = regexp.MustCompile(`&(#\d{1,7}|#[xX][[:xdigit:]]{1,6}|\w{2,10});`)

// unescapeEntities differs from a browser in asking for the semicolon and in taking numbers as they are.
func unescapeEntities(text string) string {
	if !strings.Contains(text, "&") {
		return text
	}
	return entityPattern.ReplaceAllStringFunc(text, func(entity string) string {
		if code, err := strconv.Atoi(strings.Trim(entity, "&#;")); err == nil && entity[1] == '#' {
			return string(rune(code))
		}
		return html.UnescapeString(entity)
	})
}

func (p *gmlParser) element(key string) {
	isNode, line := strings.EqualFold(key, "node"), p.line
	if p.c != '[' || !isNode && !strings.EqualFold(key, "edge") {
		p.skipValue()
		return
	}
	p.fields = p.fields[:0]
	p.list(func(key string) { p.collect(key, isNode) })
	if p.err == nil && isNode {
		p.fail(atLine(line, p.node(line)))
	} else if p.err == nil {
		source, rest := take(p.fields, "source")
		target, rest := take(rest, "target")
		p.fail(atLine(line, p.r.link(source, target, rest, line)))
	}
}

// collect flattens a value into fields, but for those that only say how to draw.
func (p *gmlParser) collect(name string, ofNode bool) {
	switch {
	case p.c == '[' && (name == "graphics" || name == "LabelGraphics"):
		p.skipValue()
	case p.c == '[':
		p.list(func(key string) { p.collect(nestedName(name, key), ofNode) })
	default:
		value, quoted := p.scalar()
		if ofNode && !quoted && strings.EqualFold(value, "nan") || value == "_networkx_list_start" {
			return
		}
		p.fields = p.addField(p.fields, name, value)
	}
}

func (p *gmlParser) node(line int) error {
	id, rest := take(p.fields, "id")
	shown, rest := take(rest, gmlLabel)
	v, err := p.r.declare(id, line)
	if err != nil {
		return err
	}
	if shown != "" {
		p.shown[v] = shown
	}
	return p.r.setAttributes(v, joinRepeats(rest))
}

// joinRepeats makes one value of a list, which GML writes as a key that repeats.
func joinRepeats(fields []field) []field {
	joined := fields[:0]
	for start, end := 0, 0; start < len(fields); start = end {
		var values []string
		for ; end < len(fields) && fields[end].name == fields[start].name; end++ {
			values = append(values, fields[end].value)
		}
		joined = append(joined, field{fields[start].name, strings.Join(values, ", ")})
	}
	return joined
}
