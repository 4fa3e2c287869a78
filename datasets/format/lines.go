package format

import (
	"errors"
	"io"
	"strings"
)

// lines splits text at LF, CRLF or CR. Lines are parts of one string for each block read, so they
// cost no allocation, and whoever keeps a part for long should clone it.
type lines struct {
	in     io.Reader
	limits Limits
	buffer []byte
	block  string
	hasCR  bool
	done   bool
	// number counts the lines returned, and ending is what closed the last.
	number int
	ending string
	err    error
}

func (r *reader) lines(in io.Reader) *lines {
	return &lines{in: in, limits: r.Limits, buffer: make([]byte, bufferSize)}
}

// next returns false at the end of the text, or with err set.
func (l *lines) next() (string, bool) {
	for {
		end := l.lineEnd()
		if end > l.limits.Line || end < 0 && len(l.block) > l.limits.Line {
			l.err = atLine(l.number+1, l.limits.lineError())
			return "", false
		}
		// A CR at the end of the block may be half of a CRLF.
		if end >= 0 && (l.block[end] == '\n' || end+1 < len(l.block) || l.done) {
			after := end + 1
			if l.block[end] == '\r' && after < len(l.block) && l.block[after] == '\n' {
				after++
			}
			return l.take(end, after), true
		}
		if l.done {
			if l.block == "" || l.err != nil {
				return "", false
			}
			return l.take(len(l.block), len(l.block)), true
		}
		l.fill(len(l.block) + 1)
	}
}

func (l *lines) lineEnd() int {
	if !l.hasCR {
		return strings.IndexByte(l.block, '\n')
	}
	for i := range len(l.block) {
		if c := l.block[i]; c == '\n' || c == '\r' {
			return i
		}
	}
	return -1
}

func (l *lines) take(end, after int) string {
	line := l.block[:end]
	l.ending, l.block = l.block[end:after], l.block[after:]
	l.number++
	return line
}

// fill reads at least size more bytes, if there are so many.
func (l *lines) fill(size int) {
	if size > len(l.buffer) {
		l.buffer = make([]byte, size)
	}
	n, err := io.ReadFull(l.in, l.buffer)
	l.block += string(l.buffer[:n])
	l.hasCR = strings.IndexByte(l.block, '\r') >= 0
	if l.done = err != nil; l.done && !errors.Is(err, io.EOF) && !errors.Is(err, io.ErrUnexpectedEOF) {
		l.err = err
	}
}

// peek returns the next lines that are not blank, without taking them: count at most, and fewer if they are long.
func (l *lines) peek(count int) []string {
	for !l.done && len(l.block) < min(l.limits.Line, 1<<20) && strings.Count(l.block, "\n") <= count {
		l.fill(len(l.block))
	}
	var found []string
	for line := range strings.FieldsFuncSeq(l.block, func(c rune) bool { return c == '\n' || c == '\r' }) {
		if len(found) == count {
			break
		}
		if strings.TrimSpace(line) != "" {
			found = append(found, line)
		}
	}
	return found
}
