package format

import (
	"encoding/json"
	"errors"
	"strings"
)

// jsonLexer reads JSON as a stream. It is not encoding/json because that cannot bound a value or
// tell its line, and refuses the NaN that Python writes for a missing value.
type jsonLexer struct{ *scanner }

// items visits each item between two brackets. visit must take the item.
func (l jsonLexer) items(closing byte, visit func()) {
	l.descend()
	l.advance()
	for l.skipSpace(); l.err == nil && !l.accept(closing); l.skipSpace() {
		visit()
		if l.skipSpace(); !l.accept(',') && l.c != closing {
			l.unexpected(l.here(), `"," or "`+string(closing)+`"`)
		}
	}
	l.depth--
}

func (l jsonLexer) array(visit func()) { l.items(']', visit) }

func (l jsonLexer) object(visit func(key string)) {
	l.items('}', func() {
		if l.c != '"' {
			l.unexpected(l.here(), "a name in double quotes")
		}
		key := l.quoted()
		if l.skipSpace(); !l.accept(':') {
			l.unexpected(l.here(), `":"`)
		}
		l.skipSpace()
		visit(key)
	})
}

func (l jsonLexer) quoted() string {
	escapes := false
	l.token = l.token[:0]
	for l.keep(); l.c != '"' && l.err == nil; l.keep() {
		if l.c == '\\' {
			escapes = true
			l.keep()
		}
	}
	if l.keep(); l.err != nil {
		return ""
	}
	if !escapes {
		return string(l.token[1 : len(l.token)-1])
	}
	var text string
	if json.Unmarshal(l.token, &text) != nil {
		l.fail(errors.New(quote(string(l.token)) + " is not a JSON string"))
	}
	return text
}

func inJSONWord(c byte) bool { return inDOTWord(c) || c == '-' || c == '+' }

// text reads any value as text: null is blank, and a list or an object is written out.
func (l jsonLexer) text() string {
	switch l.c {
	case '"':
		return l.quoted()
	case '[', '{':
		var text strings.Builder
		l.writeOut(&text)
		return text.String()
	}
	switch word := l.word(inJSONWord); word {
	case "null":
		return ""
	case "true", "false", "NaN", "Infinity", "-Infinity":
		return word
	case "":
		l.unexpected(l.here(), "a value")
		return ""
	default:
		if !isWhole(word) && !json.Valid(l.token) {
			l.unexpected(word, "a value")
		}
		return word
	}
}

// writeOut gives a tuple, which networkx allows as a node, one spelling.
func (l jsonLexer) writeOut(text *strings.Builder) {
	gap := ""
	item := func(prefix string) {
		text.WriteString(gap + prefix)
		if gap = ", "; text.Len() > l.limits.Line {
			l.fail(l.limits.lineError())
		}
		l.writeOut(text)
	}
	switch l.c {
	case '[':
		text.WriteByte('[')
		l.array(func() { item("") })
		text.WriteByte(']')
	case '{':
		text.WriteByte('{')
		l.object(func(key string) { item(key + ": ") })
		text.WriteByte('}')
	default:
		text.WriteString(l.text())
	}
}

func (l jsonLexer) skipValue() {
	switch l.c {
	case '[':
		l.array(l.skipValue)
	case '{':
		l.object(func(string) { l.skipValue() })
	default:
		l.text()
	}
}

// documents visits each value at the top, of which JSON Lines has many.
func (l jsonLexer) documents(visit func()) error {
	for l.skipSpace(); l.c != 0; l.skipSpace() {
		if l.c != '{' && l.c != '[' {
			l.unexpected(l.here(), `"{" or "["`)
		}
		visit()
	}
	return l.err
}
