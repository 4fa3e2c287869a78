package format

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// edgeList reads a table with one edge in each row.
type edgeList struct {
	*reader
	roles
	table *table
	// width is the most cells that a row may fill.
	width int
	// wholeIDs marks the ends whose ids were written as floating-point numbers.
	wholeIDs [2]bool
	// prefixes keep the two ends apart, where each is numbered on its own.
	prefixes [2]string
	// sides records for each node, in two bits, the ends at which it stood. It is nil unless the list may be two-mode.
	sides  []uint8
	fields []field
	ends   []int32
}

func (r *reader) readEdgeList(t *table) error {
	c, err := r.findRoles(t)
	if err != nil {
		return err
	}
	l := &edgeList{reader: r, roles: c, table: t, width: max(len(t.header), t.usualWidth(), c.weight+1, c.dictionary+1, c.source+1, c.target+1)}
	if t.header != nil {
		l.width = len(t.header)
	}
	for i := range t.sample {
		r.learnDecimal(t.sample[i].cell(c.weight))
	}
	l.findFloatIDs()
	kinds := [2]string{cmp.Or(shorten(t.heading(c.source)), "left"), cmp.Or(shorten(t.heading(c.target)), "right")}
	twoMode := r.reading.Shape == shapeTwoModeEdges
	if twoMode || t.header != nil && !c.named && kinds[0] != kinds[1] {
		l.sides = []uint8{}
	}
	if twoMode && (t.overlap(c.source, c.target) > 0 || !t.complete && t.share(c.source, isWhole) == 1) {
		l.prefixes = [2]string{kinds[0] + " ", kinds[1] + " "}
		r.notify("The two kinds of node are numbered separately, so their ids begin with %s and %s.", quote(kinds[0]), quote(kinds[1]))
	}
	if l.takesPairs() {
		t.ahead = l.addPairs
	}
	if err := r.each(t, l.add); err != nil {
		return err
	}
	return l.markKinds(kinds, twoMode)
}

// usualWidth is the commonest number of cells in a row; the smaller on a tie.
func (t *table) usualWidth() int {
	counts, usual := map[int]int{}, 0
	for _, current := range t.sample {
		n := len(current.cells)
		if counts[n]++; counts[n] > counts[usual] || counts[n] == counts[usual] && n < usual {
			usual = n
		}
	}
	return usual
}

func (l *edgeList) add(current *row) error {
	source, target := current.cell(l.source), current.cell(l.target)
	if len(current.cells) != l.width || source == "" || target == "" {
		if done, err := l.addOdd(current); done || err != nil {
			return err
		}
	}
	if l.table.header != nil && source == l.table.heading(l.source) && target == l.table.heading(l.target) && !isNumber(source) {
		l.count("A row that repeats the header was passed over", current.line, "")
		return nil
	}
	weight := 1.0
	var err error
	if l.weight >= 0 {
		weight, err = l.weigh(current.cell(l.weight), current.line)
	} else if l.dictionary >= 0 {
		weight, err = l.weighDictionary(current)
	}
	if err != nil {
		return err
	}
	return l.addEdge(l.node(0, source), l.node(1, target), weight)
}

func (l *edgeList) weighDictionary(current *row) (float64, error) {
	cell := current.cell(l.dictionary)
	if cell != "" && !isDictionary(cell) {
		return 0, fmt.Errorf("%s stands where other rows have attributes in braces: if names hold spaces, write the list with tabs or commas", quote(cell))
	}
	l.fields = dictionaryFields(cell, l.fields[:0])
	return l.weighFields(l.fields, current.line)
}

// addOdd deals with a row of unusual length or with a blank end, and reports whether that was all.
func (l *edgeList) addOdd(current *row) (done bool, err error) {
	source, target := current.cell(l.source), current.cell(l.target)
	text := strings.Join(current.cells, cmp.Or(splitterFor(l.table.separator).separator, " "))
	switch {
	case current.width() > l.width && l.table.separator != "":
		return true, fmt.Errorf("%s has %d cells where the table has %d: put quotes round a name that holds the separator, or pass --shape adjacency if rows list neighbours",
			quote(text), current.width(), l.width)
	case len(current.cells) <= max(l.source, l.target) && l.table.separator != "":
		return true, fmt.Errorf("%s has %s, but an edge needs a source and a target: mend the row, or pass --shape adjacency if rows list neighbours",
			quote(text), counted(len(current.cells), "cell"))
	case source == "" && target == "":
		if l.rowNumber == 0 && current.width() == 1 {
			return true, nil
		}
		return true, fmt.Errorf("%s has neither a source nor a target", quote(text))
	case source == "":
		l.count("A row with a blank source declares its target as a node", current.line, target)
		l.node(1, target)
		return true, l.checkCounts()
	case target == "" && isNumber(current.cell(l.weight)) && totalNames.has(source) && !l.graph.Has(source):
		l.notify(totalsNotice)
		return true, nil
	case target == "":
		l.count("A row with a blank target declares its source as a node", current.line, source)
		l.node(0, source)
		return true, l.checkCounts()
	}
	return false, nil
}

func (l *edgeList) node(end int, id string) int32 {
	if l.wholeIDs[end] {
		id = wholeID(id)
	}
	if l.sides == nil {
		return l.graph.Node(id)
	}
	v := l.graph.Node(l.prefixes[end] + id)
	for len(l.sides) <= int(v) {
		l.sides = append(l.sides, 0)
	}
	l.sides[v] |= 1 << end
	return v
}

var (
	savetxtID = regexp.MustCompile(`^\d\.\d{18}e\+\d\d$`)
	floatID   = regexp.MustCompile(`^\d+\.0$`)
)

// findFloatIDs spots whole numbers that numpy.savetxt wrote in exponent form, and a column that
// pandas turned into "2.0" beside one that still says "2".
func (l *edgeList) findFloatIDs() {
	t, ends := l.table, [2]int{l.source, l.target}
	for end, column := range ends {
		l.wholeIDs[end] = t.share(column, savetxtID.MatchString) == 1 ||
			t.share(column, floatID.MatchString) == 1 && t.share(ends[1-end], isWhole) == 1
		if example := t.sample[0].cell(column); l.wholeIDs[end] && (end == 0 || !l.wholeIDs[0]) {
			l.notify("Ids written as floating-point numbers were read as whole numbers: %s is %s.", quote(example), quote(wholeID(example)))
		}
	}
}

func wholeID(id string) string {
	if trimmed, found := strings.CutSuffix(id, ".0"); found {
		return trimmed
	}
	if x, ok := plainNumber(id); ok && x < 1<<53 && x >= 0 && x == float64(int64(x)) {
		return strconv.FormatInt(int64(x), 10)
	}
	return id
}

// markKinds records the two kinds of node, where no node stood at both ends.
func (l *edgeList) markKinds(kinds [2]string, wanted bool) error {
	if both := slices.Index(l.sides, 3); both >= 0 {
		if wanted {
			return fmt.Errorf("%s stands in both columns, so the list is not two-mode: pass --shape edges", quote(l.graph.ID(int32(both))))
		}
		if t := l.table; t.share(l.source, isWhole) == 1 && idWords.mentioned(kinds[0]) && idWords.mentioned(kinds[1]) {
			l.notify("The same number in %s and %s was read as the same node. If they are different kinds of thing, pass --shape two-mode-edges.", quote(kinds[0]), quote(kinds[1]))
		}
		return nil
	}
	if l.sides == nil || !wanted && 2*l.edges <= len(l.sides) {
		return nil
	}
	for v, side := range l.sides {
		l.setKind(v, v+1, kinds[side>>1])
	}
	return nil
}
