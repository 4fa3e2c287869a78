package format

import (
	"bufio"
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/coterie-workbench/coterie/datasets"
)

// printer writes text in pieces. Flush reports the first error.
type printer struct{ *bufio.Writer }

func newPrinter(w io.Writer) printer { return printer{bufio.NewWriterSize(w, bufferSize)} }

func (p printer) print(pieces ...string) {
	for _, piece := range pieces {
		_, _ = p.WriteString(piece)
	}
}

const xmlDeclaration = `<?xml version="1.0" encoding="UTF-8"?>` + "\n"

var xmlEscapes = strings.NewReplacer("&", "&amp;", "<", "&lt;", ">", "&gt;", `"`, "&quot;", "\t", "&#9;", "\n", "&#10;", "\r", "&#13;")

// legalXML replaces each character that XML 1.0 cannot hold. Control characters become their
// pictures in Unicode, so that ids which differ in them stay apart.
func legalXML(text string) string {
	return strings.Map(func(c rune) rune {
		switch {
		case c < ' ' && c != '\t' && c != '\n' && c != '\r':
			return '␀' + c
		case c == 0xfffe || c == 0xffff:
			return '\ufffd'
		}
		return c
	}, text)
}

func escapeXML(text string) string { return xmlEscapes.Replace(legalXML(text)) }

func escapedIDs(d *datasets.Dataset) []string {
	ids := make([]string, len(d.IDs))
	for v, id := range d.IDs {
		ids[v] = escapeXML(id)
	}
	return ids
}

// WriteGraphML writes the graph with its weights, labels and attributes as GraphML.
func WriteGraphML(w io.Writer, d *datasets.Dataset) error {
	const namespace = "http://graphml.graphdrawing.org/xmlns"
	out, ids, weighted := newPrinter(w), escapedIDs(d), hasWeights(d)
	columns := withLabels(d, "label", nodeColumns(d, legalXML, "label"))
	out.print(xmlDeclaration, `<graphml xmlns="`, namespace, `" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"`,
		` xsi:schemaLocation="`, namespace, " ", namespace, `/1.0/graphml.xsd">`, "\n")
	for i, c := range columns {
		out.print(`  <key id="d`, strconv.Itoa(i), `" for="node" attr.name="`, escapeXML(c.Name), `" attr.type="`, [...]string{"int", "long", "double", "string"}[c.kind], "\"/>\n")
	}
	if weighted {
		out.print(`  <key id="weight" for="edge" attr.name="weight" attr.type="double"/>`, "\n")
	}
	out.print(`  <graph edgedefault="undirected">`, "\n")
	for v, id := range ids {
		out.print(`    <node id="`, id, `">`)
		for i, c := range columns {
			if c.Values[v] != "" {
				out.print(`<data key="d`, strconv.Itoa(i), `">`, escapeXML(c.Values[v]), "</data>")
			}
		}
		out.print("</node>\n")
	}
	d.Graph.EachEdge(func(u, v int32, weight float64) {
		if out.print(`    <edge source="`, ids[u], `" target="`, ids[v]); weighted {
			out.print(`"><data key="weight">`, formatNumber(weight), "</data></edge>\n")
		} else {
			out.print("\"/>\n")
		}
	})
	out.print("  </graph>\n</graphml>\n")
	return out.Flush()
}

// Drawing says how the nodes look. Each field is nil, or has a value for every node.
type Drawing struct {
	Positions [][2]float32
	// Colors are written as #rrggbb.
	Colors []string
}

// WriteGEXF writes the graph with its weights, labels and attributes as GEXF 1.2. The drawing may be empty.
func WriteGEXF(w io.Writer, d *datasets.Dataset, drawing Drawing) error {
	const namespace = "http://www.gexf.net/1.2draft"
	out, ids, weighted := newPrinter(w), escapedIDs(d), hasWeights(d)
	columns := nodeColumns(d, legalXML, "label")
	out.print(xmlDeclaration, `<gexf xmlns="`, namespace, `" xmlns:viz="`, namespace, `/viz" version="1.2">`, "\n",
		"  <meta><creator>Coterie</creator></meta>\n", `  <graph mode="static" defaultedgetype="undirected">`, "\n")
	if len(columns) > 0 {
		out.print(`    <attributes class="node" mode="static">`, "\n")
		for i, c := range columns {
			out.print(`      <attribute id="`, strconv.Itoa(i), `" title="`, escapeXML(c.Name), `" type="`, [...]string{"integer", "long", "double", "string"}[c.kind], "\"/>\n")
		}
		out.print("    </attributes>\n")
	}
	out.print("    <nodes>\n")
	for v, id := range ids {
		out.print(`      <node id="`, id, `" label="`, escapeXML(d.Label(int32(v))), `">`)
		out.gexfValues(columns, v)
		if err := out.gexfLook(drawing, v); err != nil {
			return err
		}
		out.print("</node>\n")
	}
	out.print("    </nodes>\n    <edges>\n")
	count := 0
	d.Graph.EachEdge(func(u, v int32, weight float64) {
		if out.print(`      <edge id="`, strconv.Itoa(count), `" source="`, ids[u], `" target="`, ids[v]); weighted {
			out.print(`" weight="`, formatNumber(weight))
		}
		out.print("\"/>\n")
		count++
	})
	out.print("    </edges>\n  </graph>\n</gexf>\n")
	return out.Flush()
}

func (p printer) gexfValues(columns []column, v int) {
	opening, closing := "<attvalues>", ""
	for i, c := range columns {
		if c.Values[v] != "" {
			p.print(opening, `<attvalue for="`, strconv.Itoa(i), `" value="`, escapeXML(c.Values[v]), `"/>`)
			opening, closing = "", "</attvalues>"
		}
	}
	p.print(closing)
}

func (p printer) gexfLook(drawing Drawing, v int) error {
	if v < len(drawing.Colors) {
		color := drawing.Colors[v]
		rgb, err := strconv.ParseUint(strings.TrimPrefix(color, "#"), 16, 24)
		if err != nil || len(color) != len("#rrggbb") {
			return fmt.Errorf("the colour %s is not of the form #rrggbb", quote(color))
		}
		fmt.Fprintf(p, `<viz:color r="%d" g="%d" b="%d"/>`, rgb>>16, rgb>>8&0xff, rgb&0xff)
	}
	if v < len(drawing.Positions) {
		fmt.Fprintf(p, `<viz:position x="%g" y="%g" z="0"/>`, drawing.Positions[v][0], drawing.Positions[v][1])
	}
	return nil
}
