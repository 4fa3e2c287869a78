package format

import (
	"slices"
	"strconv"
	"strings"
	"unicode"
)

// maxTitles is how far down a header is looked for.
const maxTitles = 20

// dropTitles passes over the rows above the table proper.
func (r *reader) dropTitles(t *table) {
	if r.Skip == 0 {
		r.passTitles(t, t.titles())
		if _, may := t.countsItself(); may {
			r.notify("Line %d was read as an edge. If it gives the numbers of nodes and edges, pass --skip %[1]d.", t.sample[0].line)
		}
	}
}

func (r *reader) passTitles(t *table, count int) {
	if count > 0 {
		first := t.sample[0]
		r.notify("Passed over %s above the table, from line %d: %s. --skip sets how many.",
			counted(count, "line"), first.line, quote(strings.Join(first.cells[:first.width()], " ")))
		t.sample = t.sample[count:]
		r.reading.Skip = t.sample[0].line - 1
	}
}

func filled(r *row) int {
	count := 0
	for _, cell := range r.cells {
		if cell != "" {
			count++
		}
	}
	return count
}

func (t *table) titles() int {
	top := t.sample[:min(len(t.sample), maxTitles)]
	for i := range top {
		rest := &table{sample: t.sample[i:], complete: t.complete}
		if source, target, found := namedEnds(top[i].cells); found && len(top[i].cells[source]) > 1 && !rest.reappears(source, target) {
			// A header that comes again, as in files joined together, has rows above it and no title.
			if i == 0 || !slices.ContainsFunc(top[:i], func(r row) bool { return rest.below().mentions(r.cell(source), source, target) }) {
				return i
			}
		}
	}
	if sure, _ := t.countsItself(); sure {
		return 1
	}
	count := 0
	for count < len(top)-1 && t.isTitle(count) {
		count++
	}
	if filled(&t.sample[count]) < 2 {
		return 0
	}
	return count
}

func (t *table) mentions(id string, columns ...int) bool {
	return id != "" && !t.every(func(r *row) bool {
		return !slices.ContainsFunc(columns, func(column int) bool { return r.cell(column) == id })
	})
}

func (t *table) isTitle(i int) bool {
	current, rest := &t.sample[i], &table{sample: t.sample[i+1:]}
	first := current.cell(0)
	if slices.ContainsFunc(rest.sample, func(r row) bool { return first != "" && slices.Contains(r.cells, first) }) && !isWhole(first) {
		return false
	}
	gap := rest.sample[0].line > current.line+1
	last := t.sample[len(t.sample)-1].width()
	even := (&table{sample: rest.sample[len(rest.sample)/2:]}).every(func(r *row) bool { return r.width() == last })
	if filled(current) == 1 {
		// "Cy," may declare a node, as may a lone "Cy" in an adjacency list.
		return strings.Contains(strings.Join(current.cells, ""), " ") || gap ||
			even && (len(current.cells) == 1 && !rest.mentions(first, 0, 1) || !isNumber(first) && rest.headerEvidence() == certain)
	}
	// Whitespace cuts a title into words, which are not as many as the columns.
	return t.separator == whitespace && even && !isNumber(first) && current.width() != last && current.width() != last-1 &&
		(gap || rest.share(0, isNumber) > 0.5)
}

// countsItself reports a first line that gives the numbers of nodes and edges, as in "34 78". It is
// not sure where the line would also pass for an edge.
func (t *table) countsItself() (sure, may bool) {
	first, rest := &t.sample[0], t.below()
	nodes, _ := wholeNumber(first.cell(0))
	edges, _ := wholeNumber(first.cell(first.width() - 1))
	if !t.complete || first.width() < 2 || first.width() > 3 || edges != len(rest.sample) || edges < 2 {
		return false, false
	}
	ids := rest.values(0, 1)
	may = nodes == len(ids) && edges >= nodes-1 && rest.share(0, isWhole) == 1
	return may && (ids[strconv.Itoa(edges)] == 0 && first.width() == 2 || rest.every(func(r *row) bool { return r.width() == 5-first.width() })), may
}

// reappears reports that a cell of the first row names a node further down, other than in a copy of that row.
func (t *table) reappears(columns ...int) bool {
	first := &t.sample[0]
	return !t.below().every(func(r *row) bool {
		return slices.Equal(r.cells, first.cells) || !slices.ContainsFunc(columns, func(a int) bool {
			return r.cell(a) != "" && slices.ContainsFunc(columns, func(b int) bool { return r.cell(a) == first.cell(b) })
		})
	})
}

// evidence says how sure it is that the first row is a header.
type evidence int

const (
	against evidence = iota
	none
	likely
	certain
)

// headerEvidence judges the first row of an edge list.
func (t *table) headerEvidence() evidence {
	first, rest := &t.sample[0], t.below()
	if source, target, found := namedEnds(first.cells); found && (len(first.cells[source]) > 2 || !t.reappears(source, target)) {
		return certain
	}
	if isStacked(first.cells) || first.cell(0) == "" && first.width() > 2 && rest.distinct(0) ||
		countsFromZero(first.cells) && rest.countsUp(0) && rest.sample[0].cell(0) == "0" && rest.every(func(r *row) bool { return r.width() == first.width()+1 }) {
		return certain
	}
	for column := range min(first.width(), previewColumns) {
		name := first.cell(column)
		if isMissing(name) || isNumber(name) || rest.share(column, isNumber) < 1 {
			continue
		}
		if column >= 2 && weightRank(name) > 0 || !t.reappears(0, 1) && !isNumber(first.cell(0)) && !isNumber(first.cell(1)) {
			if len(rest.sample) > 1 || weightRank(name) > 0 || columnWords.mentioned(name) || column >= 2 || rest.share(1-column, isNumber) == 1 {
				return certain
			}
		}
	}
	switch {
	case len(rest.sample) > 0 && countsFromZero(first.cells) && rest.share(0, isNumber) == 0 && !t.reappears(0, 1):
		return likely // pandas numbers columns that have no names.
	case t.reappears(0, 1), isNumber(first.cell(0)), isNumber(first.cell(1)), first.cell(1) == "":
		return against
	case t.sameStemBelow():
		return against
	}
	_, _, twins := twinEnds(first.cells)
	if twins || columnWords.mentioned(first.cell(0)) && columnWords.mentioned(first.cell(1)) || weightRank(first.cell(2)) == topWeightRank || t.standsAlone() {
		return likely
	}
	return none
}

// isStacked knows the header that pandas writes above a stacked matrix, whose two ends have no names.
func isStacked(header []string) bool {
	return len(header) == 3 && header[0] == "" && header[1] == "" && header[2] != ""
}

func countsFromZero(cells []string) bool {
	for i, cell := range cells {
		if cell != strconv.Itoa(i) {
			return false
		}
	}
	return len(cells) > 1
}

// sameStemBelow reports a first row such as "n1,n2" above rows such as "n3,n4".
func (t *table) sameStemBelow() bool {
	stem := func(cell string) string {
		if parts := words(cell); len(parts) > 1 {
			return parts[0]
		}
		return strings.TrimRightFunc(cell, unicode.IsDigit)
	}
	first := stem(t.sample[0].cell(0))
	return t.below().share(0, func(cell string) bool { return stem(cell) == first }) >= 0.5
}

// standsAlone reports that, of many rows, only the first would be an edge that touches no other.
func (t *table) standsAlone() bool {
	ids := t.values(0, 1)
	alike := slices.ContainsFunc(t.sample[0].cells, isNumber) || t.share(0, func(id string) bool { return len(id) == 1 }) == 1
	return len(t.sample) >= 10 && t.complete && !alike && t.below().every(func(r *row) bool { return ids[r.cell(0)]+ids[r.cell(1)] > 2 })
}

// findHeader settles whether an edge or adjacency list has a header.
func (r *reader) findHeader(t *table) {
	first := t.sample[0]
	shown := list(first.cells[:first.width()])
	switch found := t.headerEvidence(); {
	case r.Header == no:
		return
	case found < certain && t.remarkedHeader() != nil:
		t.header = t.remarkedHeader()
		return
	case r.Header == yes:
	case found == against && (t.separator == whitespace || !countsFromZero(first.cells)):
		return
	case found <= none:
		if len(t.sample) > 1 {
			r.notify("Line %d (%s) was read as an edge. If it names the columns, pass --header yes.", first.line, shown)
		}
		return
	case !namesColumns(&first):
		r.notify("Line %d (%s) was read as the names of the columns. If it is an edge, pass --header no.", first.line, shown)
	}
	t.takeHeader()
	t.nameRowNames(isWhole)
}
