package format

import (
	"bufio"
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"
)

// marketParser reads NIST's Matrix Market exchange format.
type marketParser struct {
	*reader
	dense, pattern, symmetric bool
	// sized reports that the line of sizes has been read.
	sized                  bool
	rows, columns, entries int
	// firstColumn is the node of column 1, which is past those of the rows in a two-mode matrix.
	firstColumn int
	// read counts the entries so far; row and column are the place of the next in a dense matrix.
	read, row, column int
}

func (r *reader) readMatrixMarket(text *bufio.Reader) error {
	p := &marketParser{reader: r}
	lines := r.lines(text)
	for _, first := range lines.peek(1) {
		if err := p.readBanner(strings.Fields(strings.ToLower(first))); err != nil {
			return atLine(1, err)
		}
	}
	err := eachWordRow(lines, func(current *row) error {
		switch {
		case !p.sized:
			return p.readSizes(current)
		case p.dense:
			return p.readValues(current)
		}
		return p.readEntry(current)
	})
	if err == nil && p.read < p.entries {
		return atLine(lines.number, fmt.Errorf("the file is cut short: it ends after %d of the %d entries that it declares", p.read, p.entries))
	}
	return err
}

func (p *marketParser) readBanner(banner []string) error {
	if !strings.Contains(strings.Join(banner, ""), "matrixmarket") {
		return nil
	}
	has := func(word string) bool { return slices.Contains(banner, word) }
	p.dense, p.pattern, p.symmetric = has("array"), has("pattern"), has("symmetric") || has("hermitian") || has("skew-symmetric")
	switch {
	case has("complex") && (!p.NoWeights || p.dense):
		return errors.New("complex numbers cannot be weights: --no-weights reads the pattern of a coordinate matrix")
	case has("skew-symmetric") && (!p.NoWeights || p.dense):
		return errors.New("half of a skew-symmetric matrix is negative: --no-weights reads the pattern of a coordinate matrix")
	}
	p.pattern = p.pattern || has("complex")
	return nil
}

func (p *marketParser) readSizes(sizes *row) error {
	wanted, what := 3, "rows, columns and entries"
	if p.dense {
		wanted, what = 2, "rows and columns"
	}
	if len(sizes.cells) != wanted || slices.ContainsFunc(sizes.cells, func(cell string) bool { return !isWhole(cell) }) {
		return fmt.Errorf("%s should give the numbers of %s; if the file is a plain list, pass --input-format table", quote(strings.Join(sizes.cells, " ")), what)
	}
	p.sized = true
	p.rows, _ = wholeNumber(sizes.cell(0))
	p.columns, _ = wholeNumber(sizes.cell(1))
	p.entries, _ = wholeNumber(sizes.cell(2))
	twoMode := p.rows != p.columns || p.Shape == shapeTwoMode
	nodes := p.rows
	if twoMode {
		nodes += p.columns
	}
	switch {
	case nodes > p.Limits.Nodes:
		return fmt.Errorf("%d nodes are declared: %w", nodes, p.Limits.nodesError())
	case p.entries > p.Limits.Edges:
		return fmt.Errorf("%d entries are declared: %w", p.entries, p.Limits.edgesError())
	case p.symmetric && twoMode:
		return fmt.Errorf("a symmetric matrix of %d rows and %d columns cannot be two-mode", p.rows, p.columns)
	case p.dense && p.symmetric:
		p.entries = p.rows * (p.rows + 1) / 2
	case p.dense:
		p.entries = p.rows * p.columns
	}
	if p.dense && int64(p.entries) > p.Limits.Bytes/2 { // A value takes a digit and a separator.
		return fmt.Errorf("%d values are declared: %w", p.entries, overLimit("their size in bytes", p.Limits.Bytes, "max-bytes"))
	}
	if !twoMode {
		return p.addNumbered("", 1, p.rows)
	}
	p.firstColumn, p.reading.Shape = p.rows, shapeTwoMode
	p.notify("The matrix was read as two-mode: its %s and %s are different nodes.", counted(p.rows, "row"), counted(p.columns, "column"))
	err := cmp.Or(p.addNumbered("row ", 1, p.rows), p.addNumbered("column ", 1, p.columns))
	p.setKind(0, p.rows, "row")
	p.setKind(p.rows, nodes, "column")
	return err
}

func (p *marketParser) countEntry() error {
	if p.read++; p.read > p.entries {
		return fmt.Errorf("there are more than the %d entries that the file declares", p.entries)
	}
	return nil
}

// withoutFortran turns 1.5D+02 into 1.5e+02.
func withoutFortran(number string) string {
	if i := strings.IndexAny(number, "dD"); i > 0 && isNumber(number[:i]) {
		return number[:i] + "e" + number[i+1:]
	}
	return number
}

func (p *marketParser) readEntry(entry *row) error {
	i, okRow := wholeNumber(entry.cell(0))
	j, okColumn := wholeNumber(entry.cell(1))
	if !okRow || !okColumn || i < 1 || i > p.rows || j < 1 || j > p.columns {
		return fmt.Errorf("%s is no entry of a matrix with rows 1 to %d and columns 1 to %d", quote(strings.Join(entry.cells, " ")), p.rows, p.columns)
	}
	weight, err := 1.0, p.countEntry()
	switch value := entry.cell(2); {
	case err != nil || value == "":
	case p.pattern:
		p.count("A value in a pattern matrix was ignored", entry.line, value)
	default:
		weight, err = p.weighEntry(withoutFortran(value), entry.line)
	}
	if err != nil {
		return err
	}
	return p.addEdge(int32(i-1), int32(p.firstColumn+j-1), weight)
}

// readValues goes down each column, and from the diagonal down if the matrix is symmetric.
func (p *marketParser) readValues(values *row) error {
	for _, cell := range values.cells {
		weight, err := p.weighEntry(withoutFortran(cell), values.line)
		if err = cmp.Or(p.countEntry(), err); err == nil && weight != 0 {
			err = p.addEdge(int32(p.row), int32(p.firstColumn+p.column), weight)
		}
		if err != nil {
			return err
		}
		if p.row++; p.row == p.rows {
			if p.row, p.column = 0, p.column+1; p.symmetric {
				p.row = p.column
			}
		}
	}
	return nil
}
