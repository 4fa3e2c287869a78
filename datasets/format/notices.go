package format

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/coterie-workbench/coterie/datasets"
)

func (r *reader) notify(format string, args ...any) {
	if notice := fmt.Sprintf(format, args...); !slices.Contains(r.notices, notice) {
		r.notices = append(r.notices, notice)
	}
}

// tally counts something that may happen on many lines, for one notice.
type tally struct {
	sentence, example string
	count, line       int
}

// count notes one more case of what the sentence says. The first gives the line and the example.
func (r *reader) count(sentence string, line int, example string) {
	for _, t := range r.tallies {
		if t.sentence == sentence {
			t.count++
			return
		}
	}
	r.tallies = append(r.tallies, &tally{sentence, strings.Clone(example), 1, line})
}

func (r *reader) allNotices() []string {
	notices := slices.Clone(r.notices)
	for _, t := range r.tallies {
		place := fmt.Sprintf("line %d", t.line)
		if t.example != "" {
			place += ", " + quote(t.example)
		}
		if t.count > 1 {
			place = fmt.Sprintf("%d in all, first on %s", t.count, place)
		}
		notices = append(notices, fmt.Sprintf("%s (%s).", t.sentence, place))
	}
	return notices
}

func shorten(s string) string {
	const longest = 80
	if len(s) <= longest {
		return strings.Clone(s)
	}
	return strings.ToValidUTF8(s[:longest], "") + "…"
}

// quote shows a value from a file in a message.
func quote(s string) string { return strconv.Quote(shorten(s)) }

// list shows the first few values and counts the rest.
func list(values []string) string {
	const shown = 8
	var quoted []string
	for _, value := range values[:min(len(values), shown)] {
		quoted = append(quoted, quote(value))
	}
	if len(values) > shown {
		return fmt.Sprintf("%s and %d more", strings.Join(quoted, ", "), len(values)-shown)
	}
	return strings.Join(quoted, ", ")
}

// counted gives "1 node" or "2 nodes".
func counted(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}

// noteLookalikes tells of ids that a person would take for the same.
func (r *reader) noteLookalikes(d *datasets.Dataset) {
	for _, id := range d.IDs {
		if plain := norm.NFC.String(strings.TrimSpace(id)); plain != id {
			if _, found := d.Find(plain); found {
				r.notify("%+q and %+q look alike but are different nodes.", shorten(id), shorten(plain))
				return
			}
		}
	}
}
