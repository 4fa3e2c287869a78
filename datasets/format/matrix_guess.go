package format

import (
	"math"
	"slices"
)

// matrix is one way to see a table as a matrix.
type matrix struct {
	*table
	// columnNames is nil where the columns have none. body is the sample below them.
	columnNames []string
	body        []row
	// first is the column of the first value: 1 where rows have names.
	first, size int
	twoMode     bool
	// inOrder reports that row i is the node of column i, whatever its name.
	inOrder bool
	// totals is 1 where a last column holds the sums of the rows.
	totals int
}

// entryWords are what people and programs put in a matrix in place of 0 and 1.
var entryWords = map[string]float64{
	"": 0, "-": 0, "–": 0, ".": 0, "NA": 0, "NaN": 0, "nan": 0, "FALSE": 0, "False": 0, "false": 0, "no": 0, "No": 0,
	"x": 1, "X": 1, "✓": 1, "TRUE": 1, "True": 1, "true": 1, "yes": 1, "Yes": 1,
}

func entryValue(cell string) (float64, bool) {
	if x, ok := plainNumber(cell); ok {
		return x, true
	}
	if x, ok := entryWords[cell]; ok {
		return x, true
	}
	return localNumber(cell, "")
}

func isEntry(cell string) bool {
	_, ok := entryValue(cell)
	return ok
}

// findMatrix returns nil for a table that is no matrix. shape is "" unless the user has said that it is one.
func (r *reader) findMatrix(t *table, shape string) *matrix {
	titles := 0
	for r.Skip == 0 && titles < min(maxTitles, len(t.sample)-2) && t.titlesMatrix(titles) {
		titles++
	}
	rest := *t
	rest.sample = t.sample[titles:]
	if first := &rest.sample[0]; shape == "" && namesColumns(first) && !rest.below().mentions(first.cell(first.width()-1), 0) {
		return nil
	}
	// pandas and R number the rows even where the next column names them.
	if body := rest.below(); rest.sample[0].cell(0) == "" && body.countsUp(0) && body.distinct(1) && body.share(1, isEntry) < 0.5 && rest.width() > 3 {
		rest.dropColumns(1)
	}
	views := rest.views(r.Header)
	i := slices.IndexFunc(views, func(m *matrix) bool { return shape != shapeTwoMode && m.seemsSquare() })
	if i < 0 {
		i = slices.IndexFunc(views, func(m *matrix) bool { return shape != shapeMatrix && m.seemsTwoMode() })
		if i < 0 && shape == "" {
			return nil
		}
		if i < 0 {
			i = max(0, slices.IndexFunc(views, func(m *matrix) bool { return m.fits(shape) }))
		}
		views[i].twoMode = shape != shapeMatrix
	}
	r.passTitles(t, titles)
	m := views[i]
	if last := m.size - 1; m.hasTotals() {
		m.columnNames, m.size, m.totals = m.columnNames[:last], last, 1
		r.notify(totalsNotice)
	}
	if len(t.remarks) > 0 && m.first == 0 && m.columnNames == nil && (t.separator != whitespace || m.size > 9) {
		// numpy.savetxt writes its header as a comment.
		if names := remarkWords(t.remarks[len(t.remarks)-1]); len(slices.Compact(slices.Sorted(slices.Values(names)))) == m.size && len(names) == m.size {
			m.columnNames = names
		}
	}
	m.inOrder = !m.twoMode && !m.namesMatch() && (m.first == 0 || m.columnNames == nil || m.namesDerived() || m.sharedNames() == 0)
	return m
}

const totalsNotice = "The totals in the table were passed over."

var totalNames = vocabularyOf("total totals all sum grandtotal")

// hasTotals reports a last column that sums the others, as in a pivot table.
func (m *matrix) hasTotals() bool {
	return m.first == 1 && len(m.columnNames) > 2 && totalNames.has(m.columnNames[m.size-1]) && (&table{sample: m.body}).every(func(r *row) bool {
		rest, _ := entryValue(r.cell(m.size))
		for j := 1; j < min(m.size, len(r.cells)); j++ {
			x, _ := entryValue(r.cell(j))
			rest -= x
		}
		return math.Abs(rest) < 1e-6
	})
}

// titlesMatrix reports a row of one cell, or of words that are followed by a gap.
func (t *table) titlesMatrix(i int) bool {
	current, next := &t.sample[i], &t.sample[i+1]
	if size, _ := wholeNumber(current.cell(0)); len(current.cells) == 1 && size > 2 && size == next.width() {
		return true
	}
	return filled(current) == 1 && !isNumber(current.cells[current.width()-1]) && (current.cell(0) != "" || next.cell(0) == "") ||
		t.separator == whitespace && next.line > current.line+1 && current.width() != next.width() && !isNumber(current.cell(0)) && !isNumber(next.cell(1))
}

// views lists the ways in which names may stand round the values, from the fewest names to the most.
func (t *table) views(header string) []*matrix {
	var views []*matrix
	top, width := &t.sample[0], t.width()
	if header != yes || len(t.sample) == 1 {
		views = append(views, &matrix{table: t, body: t.sample, size: width}, &matrix{table: t, body: t.sample, first: 1, size: width - 1})
	}
	if header != no && len(t.sample) > 1 {
		names := top.cells[:top.width()]
		named := func(first int, names []string) {
			views = append(views, &matrix{table: t, columnNames: names, body: t.sample[1:], first: first, size: len(names)})
		}
		if width == len(names)+1 && names[0] != "" && t.below().usualWidth() == width { // R and pandas leave out the corner.
			named(1, names)
			return views
		}
		named(0, names)
		named(1, names[1:])
		if last := len(views) - 1; names[0] == "" && !slices.Contains(names[1:], "") && (views[last].namesMatch() || views[last].columnsAreNumbered()) {
			return views[last:]
		}
	}
	return views
}
