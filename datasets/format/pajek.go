package format

import (
	"bufio"
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// vertexNumber is the attribute that keeps a vertex's number where its label became its id,
// because a clu file lists communities in the order of those numbers.
const vertexNumber = "pajek_vertex"

type pajekParser struct {
	*reader
	// vertices is the number declared, and firstMode how many of them are of the first kind.
	vertices, firstMode int
	// usesZero reports a file that numbers its vertices from 0, against the rule.
	usesZero bool
	networks int
	// section reads the rows below the last line that began with a star.
	section func(*row) error
	// column names the partition or vector whose values follow, in a project file.
	column string
	// cells counts the values read in this section, of which a matrix must have wanted.
	cells, wanted int
}

// eachWordRow visits the lines that are neither blank nor comments, cut at whitespace.
func eachWordRow(lines *lines, visit func(*row) error) error {
	var current row
	for {
		line, more := lines.next()
		if !more {
			return lines.err
		}
		if isMarked(line) || line == "\x1a" {
			continue
		}
		current.line = lines.number
		err := splitter{}.split(line, &current)
		if err == nil && len(current.cells) > 0 {
			err = visit(&current)
		}
		if err != nil {
			return atLine(current.line, err)
		}
	}
}

func passOver(*row) error { return nil }

func (r *reader) readPajek(text *bufio.Reader) error {
	p := &pajekParser{reader: r, vertices: -1}
	p.section = func(current *row) error {
		return fmt.Errorf("%s stands before *Vertices, so the file is not Pajek", quote(current.cells[0]))
	}
	lines := r.lines(text)
	err := eachWordRow(lines, func(current *row) error {
		if strings.HasPrefix(current.cells[0], "*") {
			return cmp.Or(p.closeSection(), p.openSection(current))
		}
		return p.section(current)
	})
	if err = cmp.Or(err, atLine(lines.number, p.closeSection())); err != nil {
		return err
	}
	return p.finish()
}

func (p *pajekParser) closeSection() error {
	if p.cells < p.wanted {
		return fmt.Errorf("the matrix ends after %d of its %d values", p.cells, p.wanted)
	}
	p.cells, p.wanted = 0, 0
	return nil
}

func (p *pajekParser) openSection(heading *row) error {
	keyword, _, _ := strings.Cut(strings.ToLower(heading.cells[0]), ":")
	if keyword == "*vertices" {
		return p.openVertices(heading)
	}
	p.section, p.column = passOver, ""
	edges, known := map[string]func(*row) error{
		"*edges": p.readEdge, "*arcs": p.readEdge, "*edgeslist": p.readList, "*arcslist": p.readList, "*matrix": p.readMatrixRow,
	}[keyword]
	switch {
	case known && p.networks > 1, keyword == "*network":
	case known && keyword == "*matrix":
		rows, columns := p.matrixSize()
		p.section, p.wanted = edges, rows*columns
	case known:
		p.section = edges
	case keyword == "*partition" || keyword == "*vector":
		p.column = cmp.Or(strings.TrimSuffix(strings.TrimSuffix(strings.Join(heading.cells[1:], " "), ".clu"), ".vec"), keyword[1:])
	default:
		p.column = "*"
		p.count("A section that holds no edges was passed over", heading.line, heading.cells[0])
	}
	return nil
}

func (p *pajekParser) openVertices(heading *row) error {
	count, err := vertexCount(heading, p.Limits)
	switch column := p.column; {
	case err != nil:
		return err
	case column != "":
		if p.column = ""; column != "*" && count == p.vertices && p.networks == 1 {
			p.section = func(current *row) error { return p.readValues(column, current) }
		}
	case p.networks > 0:
		p.networks, p.section = 2, passOver
		p.count(laterGraph, heading.line, heading.cells[0])
	default:
		p.networks, p.vertices, p.section = 1, count, p.readVertex
		if p.firstMode, _ = wholeNumber(heading.cell(2)); p.firstMode > count {
			return fmt.Errorf("%d of %d vertices cannot be of the first kind", p.firstMode, count)
		}
	}
	return nil
}

func vertexCount(heading *row, limits Limits) (int, error) {
	text := heading.cell(1)
	count, ok := wholeNumber(text)
	switch {
	case count > limits.Nodes && ok || !ok && text != "" && strings.Trim(text, "0123456789") == "":
		return 0, fmt.Errorf("%s vertices are declared: %w", shorten(text), limits.nodesError())
	case !ok:
		return 0, fmt.Errorf("*Vertices must be followed by their number, not by %s", quote(text))
	}
	return count, nil
}

// vertex returns the node of that number. Without a *Vertices line, any number will do.
func (p *pajekParser) vertex(text string) (int32, error) {
	n, ok := wholeNumber(text)
	if !ok {
		return 0, fmt.Errorf("%s is not the number of a vertex", quote(text))
	}
	if text[0] == '0' {
		text, p.usesZero = strconv.Itoa(n), p.usesZero || n == 0
	}
	if p.vertices >= 0 && n > p.vertices && !p.graph.Has(text) {
		return 0, fmt.Errorf("there is no vertex %d: *Vertices declares %d", n, p.vertices)
	}
	return p.addNode(text)
}

var (
	pajekShapes     = vocabularyOf("ellipse box diamond triangle cross empty house man woman")
	pajekEdgeStyles = vocabularyOf("w c p s a ap l lp lr lphi lc la fos font h1 h2 a1 a2 k1 k2")
)

// readVertex reads: number, label, coordinates, shape, and then names with their values.
func (p *pajekParser) readVertex(current *row) error {
	if n, ok := wholeNumber(current.cells[0]); ok && p.graph.Nodes() < p.vertices {
		p.graph.Node(strconv.Itoa(n)) // networkx writes a node's own id here, whatever its size.
	}
	v, err := p.vertex(current.cells[0])
	if err != nil {
		return err
	}
	fields, rest := []field{{"label", unescapeEntities(current.cell(1))}}, current.cells[min(2, len(current.cells)):]
	for _, axis := range []string{"x", "y", "z"} {
		if len(rest) > 0 && isNumber(rest[0]) {
			if current.cell(2) != "0.0" || current.cell(3) != "0.0" { // which networkx writes for no position
				fields = append(fields, field{axis, rest[0]})
			}
			rest = rest[1:]
		}
	}
	if len(rest) > 0 && (slices.Contains(pajekShapes, rest[0]) || len(rest)%2 == 1 && len(rest) < len(current.cells)-2) {
		rest = rest[1:]
	}
	for ; len(rest) > 1; rest = rest[2:] {
		fields = append(fields, field{rest[0], rest[1]})
	}
	if len(rest) > 0 && !strings.HasPrefix(rest[0], "[") {
		p.count("A word after a vertex's label was ignored; a label with spaces needs quotes", current.line, rest[0])
	}
	return p.setAttributes(v, fields)
}

func (p *pajekParser) readEdge(current *row) error {
	if len(current.cells) < 2 {
		return errNoEnds
	}
	weight := 1.0
	from, err := p.vertex(current.cells[0])
	to, err2 := p.vertex(current.cells[1])
	if text := current.cell(2); text != "" && text[0] != '[' && cmp.Or(err, err2) == nil && (text[0] <= '9' || !pajekEdgeStyles.has(text)) {
		weight, err = p.weigh(text, current.line)
	}
	if err = cmp.Or(err, err2); err != nil {
		return err
	}
	return p.addEdge(from, to, weight)
}

func (p *pajekParser) readList(current *row) error {
	from, err := p.vertex(current.cells[0])
	for _, cell := range current.cells[1:] {
		to, err2 := p.vertex(strings.TrimPrefix(cell, "-"))
		if err = cmp.Or(err, err2); err == nil {
			err = p.addEdge(from, to, 1)
		}
	}
	return err
}

func (p *pajekParser) matrixSize() (rows, columns int) {
	if p.firstMode > 0 {
		return p.firstMode, p.vertices - p.firstMode
	}
	return max(p.vertices, 0), max(p.vertices, 0)
}

// readMatrixRow reads values as a stream, since a long row may be wrapped.
func (p *pajekParser) readMatrixRow(current *row) error {
	rows, columns := p.matrixSize()
	for _, cell := range current.cells {
		if p.cells >= p.wanted {
			return fmt.Errorf("the matrix has more than %d rows of %d values", rows, columns)
		}
		weight, err := p.weighEntry(cell, current.line)
		if err == nil && weight != 0 {
			err = p.addEdge(p.numbered(p.cells/columns+1), p.numbered(p.firstMode+p.cells%columns+1), weight)
		}
		if p.cells++; err != nil {
			return err
		}
	}
	return nil
}

func (p *pajekParser) numbered(n int) int32 { return p.graph.Node(strconv.Itoa(n)) }

func (p *pajekParser) readValues(name string, current *row) error {
	for _, cell := range current.cells {
		if p.cells++; p.cells > p.vertices {
			return fmt.Errorf("%s has more than %d values", quote(name), p.vertices)
		}
		if err := p.setAttribute(p.numbered(p.cells), name, cell); err != nil {
			return err
		}
	}
	return nil
}

func (p *pajekParser) finish() error {
	if p.vertices >= 0 && p.graph.Nodes() > p.vertices {
		return errors.New("vertices are numbered from 0 and also up to their count, which makes one too many: Pajek numbers them from 1")
	}
	first := 1
	if p.usesZero {
		first = 0
	}
	for n := first; p.graph.Nodes() < p.vertices; n++ {
		p.numbered(n)
	}
	var numbers []string
	for v := range p.graph.Nodes() {
		number := p.graph.ID(int32(v))
		if p.labelled {
			numbers = append(numbers, number)
		}
		if n, _ := wholeNumber(number); p.firstMode > 0 && n-first < p.firstMode {
			p.setKind(v, v+1, "first")
		} else if p.firstMode > 0 {
			p.setKind(v, v+1, "second")
		}
	}
	if !p.useLabelsAsIDs() {
		return nil
	}
	for v, number := range numbers {
		p.graph.SetAttribute(int32(v), vertexNumber, number)
	}
	return nil
}
