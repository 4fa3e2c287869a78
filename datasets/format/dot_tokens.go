package format

import "strings"

// The kinds of DOT token other than punctuation, which stands for itself.
const (
	dotEnd     = 0
	dotID      = 'i'
	dotKeyword = 'k'
	dotEdge    = 'e'
)

// dotLexer holds one token of the DOT language at a time.
type dotLexer struct {
	*scanner
	kind byte
	text string
	// at is the line on which the token starts.
	at int
}

var dotKeywords = []string{"node", "edge", "graph", "digraph", "subgraph", "strict"}

func (l *dotLexer) next() {
	l.skipBlanks()
	l.kind, l.at = dotID, l.line
	switch {
	case l.c == 0:
		l.text = ""
	case l.c == '"':
		l.text = l.quoted()
	case l.c == '<':
		l.text = l.markup()
	case l.c == '-' && (l.peek() == '-' || l.peek() == '>'):
		l.kind, l.text = dotEdge, "-"+string(l.peek())
		l.advance()
		l.advance()
	case l.c == '-' || inDOTWord(l.c):
		l.bare()
	default:
		l.kind, l.text = l.c, string(l.c)
		l.advance()
	}
	if l.err != nil || l.text == "" && l.c == 0 {
		l.kind = dotEnd
	}
}

func inDOTWord(c byte) bool {
	return c >= 0x80 || c == '_' || c == '.' || '0' <= c && c <= '9' || 'a' <= c|0x20 && c|0x20 <= 'z'
}

// bare reads a name or a number. Graphviz has no exponents, but igraph and pydot write 1e-05.
func (l *dotLexer) bare() {
	l.text = l.word(func(c byte) bool {
		n := len(l.token)
		return inDOTWord(c) || n == 0 ||
			(c == '-' || c == '+') && l.token[n-1]|0x20 == 'e' && n < 30 && isNumber(string(l.token[:n-1])) && isWhole(string(l.peek()))
	})
	for _, keyword := range dotKeywords {
		if len(keyword) == len(l.text) && strings.EqualFold(keyword, l.text) {
			l.kind, l.text = dotKeyword, keyword
		}
	}
}

func (l *dotLexer) skipBlanks() {
	for l.skipSpace(); ; l.skipSpace() {
		switch {
		case l.c == '#' || l.c == '/' && l.peek() == '/':
			l.skipLine()
		case l.c == '/' && l.peek() == '*':
			l.advance()
			for l.advance(); l.c != 0 && (l.c != '*' || l.peek() != '/'); {
				l.advance()
			}
			l.advance()
			l.advance()
		default:
			return
		}
	}
}

// quoted reads strings joined by plus signs. A backslash escapes only a quotation mark or a line end.
func (l *dotLexer) quoted() string {
	for l.token = l.token[:0]; l.accept('"'); l.skipBlanks() {
		for l.c != '"' && l.err == nil {
			switch next := l.peek(); {
			case l.c == '\\' && (next == '\n' || next == '\r'):
				l.advance()
				l.accept('\r')
				l.accept('\n')
				continue
			case l.c == '\\' && next == '"':
				l.advance()
			case l.c == '\\' && next == '\\':
				l.keep()
			}
			l.keep()
		}
		l.advance()
		if l.skipBlanks(); !l.accept('+') {
			break
		}
	}
	return string(l.token)
}

// markup reads an HTML string, without its outer brackets.
func (l *dotLexer) markup() string {
	l.advance()
	open := 1
	for l.token = l.token[:0]; l.err == nil; l.keep() {
		if l.c == '<' {
			open++
		} else if l.c == '>' {
			if open--; open == 0 {
				break
			}
		}
	}
	l.advance()
	return string(l.token)
}

func (l *dotLexer) is(keyword string) bool { return l.kind == dotKeyword && l.text == keyword }

// skip passes over the token if it is of that kind.
func (l *dotLexer) skip(kind byte) bool {
	if l.kind != kind || l.err != nil {
		return false
	}
	l.next()
	return true
}

// expect returns the text of a token that must be of that kind.
func (l *dotLexer) expect(kind byte, what string) string {
	text := l.text
	if !l.skip(kind) {
		l.unexpected(text, what)
	}
	return text
}
