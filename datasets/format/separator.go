package format

import (
	"slices"
	"strings"
	"unicode"
)

const (
	whitespace = "whitespace"
	// aligned cuts at two spaces or more, so that names may hold one.
	aligned = "aligned"
)

var separators = map[string]string{"comma": ",", "tab": "\t", "semicolon": ";", "pipe": "|", whitespace: "", aligned: "  "}

func splitterFor(name string) splitter {
	if separator, named := separators[name]; named {
		return splitter{separator: separator}
	}
	return splitter{separator: name}
}

// trial is the first lines of a file as one separator cuts them.
type trial struct {
	name string
	rows []row
	// cut counts the rows with two cells or more, and even those of the commonest such length.
	cut, even int
}

func try(name string, lines []string) trial {
	t := trial{name: name, rows: make([]row, len(lines))}
	lengths := map[int]int{}
	for i, line := range lines {
		_ = splitterFor(name).split(line, &t.rows[i]) // Reading proper reports a row that is too wide.
		if n := len(t.rows[i].cells); n > 1 {
			t.cut++
			lengths[n]++
			t.even = max(t.even, lengths[n])
		}
	}
	return t
}

func (t trial) every(test func(row) bool) bool {
	return !slices.ContainsFunc(t.rows, func(r row) bool { return !test(r) })
}

// hasHeader reports a row of usual column names near the top, none of which holds another separator.
func (t trial) hasHeader() bool {
	return slices.ContainsFunc(t.rows[:min(len(t.rows), maxTitles)], func(r row) bool {
		source, target, found := namedEnds(r.cells)
		return found && !strings.ContainsAny(r.cells[source]+r.cells[target], ",;|\t")
	})
}

// guessSeparator picks the separator that cuts the most lines, and then the most evenly. Ties go
// to the one least likely to be part of a name. Whitespace comes last, since names hold spaces.
func guessSeparator(lines []string) string {
	if data := slices.DeleteFunc(slices.Clone(lines), isMarked); len(data) > 0 {
		lines = data
	}
	var best trial
	for _, name := range []string{"tab", "semicolon", "pipe", "comma"} {
		t := try(name, lines)
		if t.hasHeader() && 2*t.cut > len(lines) {
			return name
		}
		if t.cut > best.cut || t.cut == best.cut && t.even > best.even {
			best = t
		}
	}
	spaced := try(whitespace, lines)
	switch {
	case best.cut == 0 && try(aligned, lines).holdsSpacedNames():
		return aligned
	case best.cut == 0, 2*best.cut < len(lines) && spaced.even > best.cut:
		return whitespace
	case best.name == "tab" && tabsOnlyAlign(best, spaced):
		return whitespace
	case best.name != "tab" && spaced.every(func(r row) bool { return onlyAfterEnds(r, separators[best.name]) }):
		return whitespace
	}
	return best.name
}

func (t trial) holdsSpacedNames() bool {
	spaced := func(column int) bool {
		return !t.every(func(r row) bool { return !strings.Contains(r.cell(column), " ") })
	}
	return t.even == len(t.rows) && spaced(0) && spaced(1) && t.every(func(r row) bool { return !isNumber(r.cell(0)) && !isNumber(r.cell(1)) }) &&
		strings.ContainsFunc(t.rows[len(t.rows)-1].cell(1), unicode.IsLetter) && !strings.Contains(t.rows[0].cell(1), "{")
}

// onlyAfterEnds reports that the mark stands only in a weight or a dictionary after two ids, as in "a b 0,5".
func onlyAfterEnds(r row, mark string) bool {
	for i, cell := range r.cells {
		if strings.Contains(cell, mark) && (i < 2 || !isDictionary(cell) && !isNumber(cell) || strings.HasSuffix(cell, mark)) {
			return false
		}
	}
	// "Ann Lee 1,2" could as well be a name and a number, so the first two cells must be alike.
	return len(r.cells) >= 2 && isNumber(r.cells[0]) == isNumber(r.cells[1])
}

// tabsOnlyAlign reports tabs that are mixed with spaces or doubled to line columns up.
func tabsOnlyAlign(tabbed, spaced trial) bool {
	if spaced.even < len(spaced.rows) {
		return false
	}
	numeric := spaced.every(func(r row) bool { return isWhole(r.cells[0]) && isWhole(r.cells[1]) })
	for i, r := range tabbed.rows {
		if len(r.cells) < 2 || r.width() > 2 && r.cells[1] == "" || numeric && r.width() != len(spaced.rows[i].cells) {
			return true
		}
	}
	return false
}
