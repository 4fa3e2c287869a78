package format

import (
	"slices"
	"strings"
)

// setCommentsAside decides which lines that start with # or % are comments. The doubt is real:
// in a network of hashtags they are edges.
func (r *reader) setCommentsAside(t *table) {
	t.comment = r.commentRule(t)
	rows := t.sample
	t.sample = nil
	for i := range rows {
		switch current := &rows[i]; {
		case !current.marked:
			t.sample = append(t.sample, *current)
		case len(t.sample) == 0 && r.Comments != no && (isRemark(current) || namesColumns(current)):
			if current.cells[0] == "#" && t.separator != whitespace && current.width() > 2 {
				current.cells[0] = "" // "#" heads a column of row numbers.
				t.sample = append(t.sample, *current)
			} else {
				t.remarks = append(t.remarks, *current)
			}
		case !t.comment(current):
			t.sample = append(t.sample, *current)
		case len(t.sample) == 0:
			t.remarks = append(t.remarks, *current)
		}
	}
}

// isRemark reports a mark that stands apart from what follows, unlike that of a hashtag.
func isRemark(r *row) bool {
	first := r.cells[0]
	return len(first) < 2 || strings.ContainsAny(first[1:2], " \t#%!-=*/")
}

func namesColumns(r *row) bool {
	_, _, found := namedEnds(r.cells)
	return found
}

func (r *reader) commentRule(t *table) func(*row) bool {
	if r.Comments != "" {
		return func(*row) bool { return r.Comments == yes }
	}
	plain := &table{sample: slices.DeleteFunc(slices.Clone(t.sample), func(r row) bool { return r.marked })}
	if len(plain.sample) == 0 {
		plain.sample = slices.DeleteFunc(slices.Clone(t.sample), func(r row) bool { return isRemark(&r) })
	}
	lengths := map[int]bool{}
	for _, current := range plain.sample {
		lengths[len(current.cells)] = true
	}
	tagged := slices.ContainsFunc(t.sample, func(r row) bool { return !isRemark(&r) && len(r.cell(1)) > 1 && isMarked(r.cell(1)) })
	numbered := plain.share(0, isNumber) > 0.5
	return func(current *row) bool {
		switch {
		case len(current.cells) < 2 && !tagged || !lengths[len(current.cells)] && (!tagged || isRemark(current)):
			return true
		case tagged && !isRemark(current):
			return false
		case isRemark(current) && t.separator == whitespace:
			return true
		case isRemark(current) || numbered || t.separator == whitespace:
			r.count("A line that starts with # or % was passed over as a comment; --comments no reads it", current.line, current.cells[0])
			return true
		}
		r.count("A line that starts with # or % fits the table and was read as a row; --comments yes passes over it", current.line, current.cells[0])
		return false
	}
}

// remarkWords returns the cells of a comment line without its mark.
func remarkWords(remark row) []string {
	cells := slices.Clone(remark.cells)
	if cells[0] = strings.TrimLeft(cells[0], "#%/ \t"); cells[0] == "" {
		return cells[1:]
	}
	return cells
}

// remarkedHeader returns the column names that SNAP and numpy.savetxt put in the last comment, or nil.
func (t *table) remarkedHeader() []string {
	if len(t.remarks) == 0 {
		return nil
	}
	names := remarkWords(t.remarks[len(t.remarks)-1])
	_, _, named := namedEnds(names)
	if len(names) != t.width() {
		return nil
	}
	if _, _, twins := twinEnds(names); named || twins || idNames.has(names[0]) {
		return names
	}
	return nil
}

// remarked reports a comment above the table that starts with one of the words.
func (t *table) remarked(first ...string) bool {
	return slices.ContainsFunc(t.remarks, func(remark row) bool {
		fields := strings.Fields(strings.Join(remarkWords(remark), " "))
		return len(fields) > 0 && slices.Contains(first, fields[0])
	})
}
