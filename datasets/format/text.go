package format

import (
	"bufio"
	"cmp"
	"regexp"
	"slices"
	"strings"
)

var (
	// markdownRule is the fence round a table that was copied from Markdown, or the rule below its header.
	markdownRule = regexp.MustCompile("^```\\w*$|^\\|( *:?---+:? *\\|)+ *$")
	// printedRow is a tuple or a list as Python and numpy print it.
	printedRow  = regexp.MustCompile(`^\s*[[(]+([^[\]()]+[ ,][^[\]()]+)[)\]]+,?\s*$`)
	printedText = regexp.MustCompile(`'([^']*)'|"([^"]*)"`)
)

// unwrap takes the brackets off a printed row, and gives its text the quotes of a table.
func unwrap(line string) string {
	match := printedRow.FindStringSubmatch(line)
	if match == nil {
		return line
	}
	return printedText.ReplaceAllString(match[1], `"$1$2"`)
}

// textTable cuts text into rows and cells.
func (r *reader) textTable(text *bufio.Reader) (*table, error) {
	lines := r.lines(text)
	for range r.Skip {
		if _, more := lines.next(); !more {
			break
		}
	}
	first, separator := lines.peek(200), r.Separator
	if len(first) > 0 {
		// Excel reads and some programs write a first line such as "sep=;".
		if mark, found := strings.CutPrefix(strings.Trim(first[0], `"`), "sep="); found && len(mark) == 1 && mark != `"` {
			separator = cmp.Or(separator, separatorAliases[mark], mark)
			lines.next()
		}
	}
	printed := len(first) > 0 && !slices.ContainsFunc(first, func(line string) bool { return !printedRow.MatchString(line) })
	if printed {
		r.notify("The brackets round each row were passed over.")
		for i, line := range first {
			first[i] = unwrap(line)
		}
	}
	if separator == "" {
		separator = guessSeparator(first)
	}
	r.reading.Separator = separator
	s := splitterFor(separator)
	s.lines = lines
	t, err := r.newTable(separator, func(into *row) (bool, error) {
		line, more := lines.next()
		if !more || line == "\x1a" { // DOS ends a file with Ctrl-Z.
			return false, lines.err
		}
		if into.line = lines.number; printed {
			line = unwrap(line)
		} else if line != "" && (line[0] == '`' || line[0] == '|') && markdownRule.MatchString(line) {
			line = ""
		}
		if err := s.split(line, into); err != nil {
			return false, atLine(into.line, cmp.Or(lines.err, err))
		}
		return true, nil
	})
	if err != nil {
		return nil, err
	}
	if t.lines = lines; separator == "pipe" {
		t.dropMargin()
	}
	return t, nil
}
