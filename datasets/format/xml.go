package format

import (
	"bufio"
	"bytes"
	"cmp"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"regexp"
	"strings"
)

// xmlWalker descends through a document under the limits. Names are compared without their
// namespace, which differs by version and by program. After an error it finds no more elements.
type xmlWalker struct {
	decoder *xml.Decoder
	source  *xmlSource
	depth   int
	err     error
}

// xmlSource ends a token that grows past the limit.
type xmlSource struct {
	*bufio.Reader
	limits Limits
	taken  int
}

func (s *xmlSource) ReadByte() (byte, error) {
	if s.taken++; s.taken > s.limits.Line {
		return 0, s.limits.lineError()
	}
	return s.Reader.ReadByte()
}

func (r *reader) newXMLWalker(in io.Reader) *xmlWalker {
	w := &xmlWalker{source: &xmlSource{Reader: bufio.NewReader(in), limits: r.Limits}}
	w.decoder = xml.NewDecoder(w.source)
	w.decoder.Entity = xml.HTMLEntity
	w.decoder.CharsetReader = func(string, io.Reader) (io.Reader, error) { return w.source, nil }
	return w
}

var xmlProlog = regexp.MustCompile(`^[ \t]*<\?xml[^>\n]*\?>`)

// walkXML visits the root element, which must have that name.
func (r *reader) walkXML(text *bufio.Reader, root string, visit func(*xmlWalker)) error {
	// The text is decoded already, and encoding/xml refuses a declaration of version 1.1.
	head, _ := text.Peek(200)
	_, _ = text.Discard(len(xmlProlog.Find(head)))
	w := r.newXMLWalker(text)
	w.children(func(e element) {
		if e.name != root {
			w.fail(fmt.Errorf("the XML has %s as its root, but a graph must be GraphML or GEXF", quote(e.name)))
		}
		visit(w)
	})
	return w.err
}

type element struct {
	name       string
	attributes []xml.Attr
	line       int
}

func (e element) get(name string) string {
	for _, a := range e.attributes {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}

func (w *xmlWalker) line() int {
	line, _ := w.decoder.InputPos()
	return line
}

func (w *xmlWalker) fail(err error) { w.err = cmp.Or(w.err, atLine(w.line(), err)) }

// next returns nil at the end or after an error.
func (w *xmlWalker) next() xml.Token {
	if w.err != nil {
		return nil
	}
	w.source.taken = 0
	token, err := w.decoder.Token()
	if syntax, bad := errors.AsType[*xml.SyntaxError](err); bad && strings.Contains(syntax.Msg, "unexpected EOF") {
		w.fail(errCutShort)
	} else if bad {
		w.fail(fmt.Errorf("the XML is not well formed: %s", shorten(syntax.Msg)))
	} else if !errors.Is(err, io.EOF) {
		w.fail(err)
	}
	switch token := token.(type) {
	case xml.StartElement:
		if w.depth++; w.depth > w.source.limits.Depth {
			w.fail(w.source.limits.depthError())
		}
	case xml.EndElement:
		w.depth--
	case xml.Directive:
		if bytes.Contains(token, []byte("ENTITY")) {
			w.fail(fmt.Errorf("the number of XML entities declared is %w of 0: write their text in their place", ErrLimit))
		}
	}
	return token
}

// children visits each child of the open element, and passes over what visit leaves unread.
func (w *xmlWalker) children(visit func(element)) { w.walk(visit, false) }

// content is children that also returns the text between them.
func (w *xmlWalker) content(visit func(element)) string { return w.walk(visit, true) }

func (w *xmlWalker) walk(visit func(element), keepText bool) string {
	var text []byte
	for depth := w.depth; w.depth >= depth; {
		switch token := w.next().(type) {
		case nil:
			return ""
		case xml.StartElement:
			if w.depth == depth+1 && w.err == nil {
				visit(element{token.Name.Local, token.Attr, w.line()})
			}
		case xml.CharData:
			if w.depth != depth || !keepText {
				continue
			}
			if text = append(text, token...); len(text) > w.source.limits.Line {
				w.fail(w.source.limits.lineError())
			}
		}
	}
	return string(text)
}

func (w *xmlWalker) text() string { return w.content(func(element) {}) }
