package format

import (
	"errors"
	"fmt"
	"slices"
	"strings"
)

// jsonFrame gathers an edge table that pandas wrote by columns, or as names and rows.
type jsonFrame struct {
	names   []string
	columns [][]string
}

func isEdgeColumn(name string) bool {
	return weightRank(name) > 0 || slices.ContainsFunc(jsonEnds, func(ends [2]string) bool {
		return strings.EqualFold(name, ends[0]) || strings.EqualFold(name, ends[1])
	})
}

// readColumn reads a list of values, or an object of values by row.
func (p *jsonParser) readColumn(f *jsonFrame, name string) {
	var values []string
	add := func(string) {
		if values = append(values, p.text()); len(values) > p.limits.Edges {
			p.fail(p.limits.edgesError())
		}
	}
	if p.c == '[' {
		p.array(func() { add("") })
	} else {
		p.object(add)
	}
	f.names, f.columns = append(f.names, name), append(f.columns, values)
}

// addColumns adds the edges, if there were columns for both ends.
func (p *jsonParser) addColumns(f jsonFrame, line int) {
	if len(f.columns) < 2 || len(f.columns[0]) == 0 || p.r.edges > 0 {
		return
	}
	for i, column := range f.columns {
		if len(column) != len(f.columns[0]) {
			p.fail(fmt.Errorf("the column %s has %s, but %s has %d", quote(f.names[i]), counted(len(column), "value"), quote(f.names[0]), len(f.columns[0])))
			return
		}
	}
	cells := make([]string, len(f.columns))
	for row := 0; row < len(f.columns[0]) && p.err == nil; row++ {
		for i, column := range f.columns {
			cells[i] = column[row]
		}
		p.addRow(f.names, cells, line)
	}
}

func (p *jsonParser) readTexts() (texts []string) {
	p.array(func() {
		if texts = append(texts, p.text()); len(texts) > maxFields {
			p.fail(errTooManyFields)
		}
	})
	return texts
}

// readDataRow reads one row below the names, or without names an edge with its own.
func (p *jsonParser) readDataRow(names []string) {
	if line := p.line; names != nil && p.c == '[' {
		p.addRow(names, p.readTexts(), line)
	} else {
		p.readElement(false)
	}
}

func (p *jsonParser) addRow(names, cells []string, line int) {
	p.record = jsonRecord{own: p.record.own[:0], texts: append(p.record.texts[:0], names...), line: line}
	for i, cell := range cells[:min(len(cells), len(names))] {
		p.record.own = p.addField(p.record.own, names[i], cell)
	}
	if !p.record.hasEnds() {
		p.fail(atLine(line, errors.New(`the table has no columns "source" and "target"`)))
		return
	}
	p.addEdge()
}
