package format

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// matrixReader adds the rows of a matrix.
type matrixReader struct {
	*reader
	*matrix
	// columns holds the node of each column, and rows counts the rows so far.
	columns []int32
	rows    int
	// prefixes keep the rows and columns of a two-mode matrix apart where names do not.
	rowPrefix, columnPrefix string
	// namedByRows reports a square matrix whose rows have better names than its columns.
	namedByRows bool
}

func (r *reader) readMatrix(m *matrix) error {
	x := &matrixReader{reader: r, matrix: m}
	x.namedByRows = m.inOrder && m.first == 1 && (!m.rowsAreNumbered() || m.columnNames == nil || m.namesDerived())
	if r.reading.Shape = shapeMatrix; m.twoMode {
		r.reading.Shape = shapeTwoMode
		if m.first == 0 || m.columnNames == nil || m.sharedNames() > 0 || !m.rowsAreWords() && !m.columnsAreWords() {
			x.setPrefixes()
		}
	}
	line := m.sample[0].line
	if err := x.addColumns(); err != nil {
		return atLine(line, err)
	}
	if m.sample = m.body; m.columnNames != nil {
		m.header = slices.Concat(make([]string, m.first), m.columnNames)
	}
	r.preview(m.table)
	for i := range m.body {
		for _, cell := range m.body[i].cells[m.first:] {
			if strings.ContainsAny(cell, ".,") {
				r.learnDecimal(cell)
			}
		}
	}
	if err := r.each(m.table, x.addRow); err != nil {
		return err
	}
	return x.finish()
}

func (x *matrixReader) setPrefixes() {
	if !x.rowsAreWords() || x.sharedNames() > 0 {
		x.rowPrefix = "row "
	}
	if !x.columnsAreWords() || x.sharedNames() > 0 {
		x.columnPrefix = "column "
	}
}

func (x *matrixReader) addColumns() error {
	for j := range x.size {
		name := strconv.Itoa(j + 1)
		if x.columnNames != nil && !x.namedByRows {
			name = x.columnNames[j]
		}
		v, err := x.addNode(x.columnPrefix + name)
		switch {
		case err != nil:
			return err
		case name == "":
			return fmt.Errorf("column %d of the matrix has no name", x.first+j+1)
		case int(v) < j:
			return fmt.Errorf("two columns of the matrix are named %s", quote(name))
		}
		x.columns = append(x.columns, v)
	}
	return nil
}

func (x *matrixReader) rowNode(current *row) (int32, error) {
	name := strconv.Itoa(x.rows + 1)
	if x.first == 1 {
		name = current.cell(0)
	}
	switch {
	case name == "":
		return 0, fmt.Errorf("row %d of the matrix has no name", x.rows+1)
	case x.inOrder && x.rows >= x.size:
		return 0, x.notSquare("more")
	case x.inOrder:
		if x.namedByRows {
			x.graph.SetLabel(x.columns[x.rows], name)
		}
		return x.columns[x.rows], nil
	}
	known := x.graph.Nodes()
	v, err := x.addNode(x.rowPrefix + name)
	if x.twoMode && int(v) < x.size {
		return 0, fmt.Errorf("%s names both a row and a column: if they are the same nodes, pass --shape matrix", quote(name))
	}
	if !x.twoMode && int(v) >= known {
		x.count("A row of the matrix has no column of its name, and is a node of its own", current.line, name)
	}
	return v, err
}

func (x *matrixReader) notSquare(rows string) error {
	return fmt.Errorf("the matrix has %d columns and %s rows: if rows and columns are different nodes, pass --shape two-mode", x.size, rows)
}

func (x *matrixReader) addRow(current *row) error {
	if name := current.cell(0); x.first == 1 && x.rows > 1 && totalNames.has(name) && !x.graph.Has(name) && (x.totals > 0 || key(name) != "all") {
		x.notify(totalsNotice)
		return nil
	}
	if current.width() > x.first+x.size+x.totals {
		return fmt.Errorf("the row has %d values, but the matrix has %s", current.width()-x.first, counted(x.size, "column"))
	}
	if values := len(current.cells) - x.first; values < x.size && x.separator != "" && values != x.rows && values != x.rows+1 {
		if x.separator == whitespace {
			return fmt.Errorf("the row has %s, but the matrix has %d columns", counted(values, "value"), x.size)
		}
		x.count("A short row of the matrix was filled with zeros", current.line, "")
	}
	v, err := x.rowNode(current)
	if x.rows++; err != nil {
		return err
	}
	for j, cell := range current.cells[x.first:min(len(current.cells), x.first+x.size)] {
		weight, err := x.weighEntry(cell, current.line)
		if err == nil && weight != 0 {
			err = x.addEdge(v, x.columns[j], weight)
		}
		if err != nil {
			return fmt.Errorf("column %d: %w", x.first+j+1, err)
		}
	}
	return nil
}

// weighEntry is weigh for a matrix, in which a blank is no edge and 0 stays 0 without weights.
func (r *reader) weighEntry(cell string, line int) (float64, error) {
	if cell == "0" || cell == "0.0" || cell == "0.000000000000000000e+00" {
		return 0, nil
	}
	if cell == "" || cell[0] < '0' || cell[0] > '9' {
		if weight, known := entryWords[cell]; known {
			if strings.EqualFold(cell, "NA") || strings.EqualFold(cell, "NaN") {
				r.count("A missing value in the matrix was read as no edge", line, cell)
			}
			return weight, nil
		}
	}
	if !r.NoWeights {
		return r.parseWeight(cell, line)
	}
	if weight, ok := entryValue(cell); ok && weight == 0 {
		return 0, nil
	}
	return 1, nil
}

func (x *matrixReader) finish() error {
	if x.twoMode {
		x.setKind(0, x.size, "column")
		x.setKind(x.size, x.graph.Nodes(), "row")
		x.notify("The table was read as a two-mode matrix: its %s and %s are different nodes. --shape changes that.", counted(x.rows, "row"), counted(x.size, "column"))
		return nil
	}
	switch {
	case x.inOrder && x.rows < x.size:
		return x.notSquare(strconv.Itoa(x.rows))
	case x.namedByRows && !x.graph.UseLabelsAsIDs():
		return errors.New("two rows of the matrix have the same name")
	}
	numbered := ""
	if x.first == 0 && x.columnNames == nil {
		numbered = ", numbered from 1"
	}
	x.notify("The table was read as the adjacency matrix of %s%s. --shape changes that.", counted(x.graph.Nodes(), "node"), numbered)
	return nil
}
