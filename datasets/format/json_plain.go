package format

import (
	"bufio"
	"regexp"

	"golang.org/x/text/runes"
	"golang.org/x/text/transform"
)

const jsonNumber = `\s*-?\d[\d.eE+-]*\s*`

var (
	// jsonMatrix starts with a row too long for an edge, or is three rows of three numbers.
	jsonMatrix = regexp.MustCompile(`^\s*\[\s*(\[(` + jsonNumber + `,){3}|(\[(` + jsonNumber + `,){2}` + jsonNumber + `\]\s*,?\s*){3}\]\s*$)`)
	// jsonNeighbours starts as networkx's to_dict_of_lists and to_dict_of_dicts do.
	jsonNeighbours = regexp.MustCompile(`^\s*\{\s*"(\\.|[^"\\])*"\s*:\s*(\[\s*["\d\]]|\{\s*(\}|"(\\.|[^"\\])*"\s*:\s*\{))`)
	jsonGraphKey   = regexp.MustCompile(`(?i)"(nodes|vertices|links|edges|arcs|elements|graphs?|source|columns)"\s*:|^\s*\{\s*"(from|src|schema)"`)
)

// readJSON tells apart the kinds that have no names to go by.
func (r *reader) readJSON(text *bufio.Reader) error {
	switch head, _ := text.Peek(bufferSize / 2); {
	case jsonMatrix.Match(head):
		t, err := r.textTable(bufio.NewReader(transform.NewReader(text, runes.Map(rowsToLines))))
		if err != nil {
			return err
		}
		return r.readTable(t)
	case jsonNeighbours.Match(head) && !jsonGraphKey.Match(head):
		r.notify("Each key of the JSON was read as a node, and its value as the neighbours.")
		p := &jsonParser{jsonLexer: jsonLexer{newScanner(text, r.Limits)}, r: r}
		return p.documents(func() { p.object(p.readKeyedNeighbours) })
	}
	return r.readJSONLists(newScanner(text, r.Limits))
}

func rowsToLines(c rune) rune {
	switch c {
	case ']':
		return '\n'
	case '[', ',', '\t', '\r', '\n':
		return ' '
	}
	return c
}

func (p *jsonParser) readKeyedNeighbours(id string) {
	_, err := p.r.declare(id, p.line)
	switch p.fail(err); p.c {
	case '[':
		p.array(func() {
			if p.c == '[' || p.c == '{' {
				p.unexpected(p.here(), "the id of a neighbour")
			}
			p.fail(p.r.link(id, p.text(), nil, p.line))
		})
	case '{':
		p.object(func(neighbour string) {
			if p.c != '{' {
				p.unexpected(p.here(), "the attributes of an edge")
			}
			p.readRecord()
			p.fail(p.r.link(id, neighbour, p.record.own, p.record.line))
		})
	default:
		p.unexpected(p.here(), "a list of neighbours")
	}
}
