package format

import (
	"bufio"
	"cmp"
	"errors"
	"io"
)

var errCutShort = errors.New("the file ends too early: it is cut short, or a bracket or quotation mark is never closed")

// scanner reads the formats that are made of tokens and brackets, a byte at a time. After an
// error it only reports the end, so that a parser need not check each step.
type scanner struct {
	in     *bufio.Reader
	limits Limits
	// c is the present byte, or 0 at the end: decoded text holds no zeros.
	c           byte
	line, depth int
	token       []byte
	err         error
}

func newScanner(in *bufio.Reader, limits Limits) *scanner {
	s := &scanner{in: in, limits: limits, line: 1}
	s.advance()
	return s
}

func (s *scanner) advance() {
	if s.err != nil {
		return
	}
	last := s.c
	c, err := s.in.ReadByte()
	if s.c = c; err != nil {
		if s.c = 0; !errors.Is(err, io.EOF) {
			s.err = err
		}
	} else if last == '\n' || last == '\r' && c != '\n' {
		s.line++
	}
}

// fail keeps the first error.
func (s *scanner) fail(err error) {
	if err != nil {
		s.c, s.err = 0, cmp.Or(s.err, atLine(s.line, err))
	}
}

// unexpected fails with what was found in the place of what was wanted.
func (s *scanner) unexpected(found, wanted string) {
	if found == "" {
		s.fail(errCutShort)
	}
	s.fail(errors.New(quote(found) + " stands where " + wanted + " should be"))
}

// here returns the text from the present byte on, for a message.
func (s *scanner) here() string {
	for s.token = s.token[:0]; s.c >= ' ' && len(s.token) < 20; {
		s.keep()
	}
	return string(s.token)
}

// peek returns the byte after the present one.
func (s *scanner) peek() byte {
	if next, _ := s.in.Peek(1); len(next) == 1 {
		return next[0]
	}
	return 0
}

// accept passes over the present byte if it is c.
func (s *scanner) accept(c byte) bool {
	if s.c != c {
		return false
	}
	s.advance()
	return true
}

// keep moves the present byte to the token.
func (s *scanner) keep() {
	if s.c == 0 {
		s.fail(errCutShort)
	} else if s.token = append(s.token, s.c); len(s.token) > s.limits.Line {
		s.fail(s.limits.lineError())
	}
	s.advance()
}

// word takes the bytes that belong.
func (s *scanner) word(belongs func(byte) bool) string {
	for s.token = s.token[:0]; s.c != 0 && belongs(s.c); {
		s.keep()
	}
	return string(s.token)
}

func (s *scanner) skipSpace() {
	for s.c != 0 && s.c <= ' ' {
		s.advance()
	}
}

func (s *scanner) skipLine() {
	for s.c != 0 && s.c != '\n' && s.c != '\r' {
		s.advance()
	}
}

// descend counts one more open bracket.
func (s *scanner) descend() {
	if s.depth++; s.depth > s.limits.Depth {
		s.fail(s.limits.depthError())
	}
}

// addField appends to the attributes of one node or edge.
func (s *scanner) addField(fields []field, name, value string) []field {
	if len(fields) >= maxFields {
		s.fail(errTooManyFields)
		return fields
	}
	return append(fields, field{name, value})
}

// nestedName joins the name of an attribute to that of the one which holds it.
func nestedName(outer, name string) string { return shorten(outer) + "." + name }
