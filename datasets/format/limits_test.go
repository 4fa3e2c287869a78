package format

import (
	"archive/zip"
	"bytes"
	"compress/gzip"
	"errors"
	"io"
	"runtime"
	"strings"
	"testing"
)

func gzipped(text string) string {
	var packed bytes.Buffer
	w, _ := gzip.NewWriterLevel(&packed, gzip.BestSpeed)
	_, _ = io.WriteString(w, text)
	_ = w.Close()
	return packed.String()
}

// zipped takes names and contents in turn.
func zipped(files ...string) string {
	var packed bytes.Buffer
	archive := zip.NewWriter(&packed)
	for i := 0; i < len(files); i += 2 {
		w, _ := archive.Create(files[i])
		_, _ = io.WriteString(w, files[i+1])
	}
	_ = archive.Close()
	return packed.String()
}

func TestArchives(t *testing.T) {
	const gml = `graph [ edge [ source 1 target 2 ] ]`
	workbook := testFile(t, "inputs/two-sheets.xlsx")
	checkExamples(t, []example{
		{name: "gzip", text: gzipped(gml), want: "1-2"},
		{name: "readme and licence", text: zipped("README.txt", "Read me.", "LICENSE", "MIT", "__MACOSX/._g", "x", "data/", "", "data/g", "a,b\n"), want: "a-b"},
		{name: "description", text: zipped("g.txt", "The file g.gml holds a graph.\nPlease cite it.\n", "g.gml", gml), want: "1-2", notice: "g.txt"},
		{name: "KONECT", text: zipped("k/meta.k", "name: k\ncode: K\n", "k/out.k", "% sym unweighted\n1 2\n"), want: "1-2"},
		{name: "nodes and edges", text: zipped("nodes.csv", "id,club\na,x\nb,y\n", "edges.csv", "source,target\na,b\n"), want: "a-b", data: "club=x,y"},
		{name: "layers", text: gzipped(zipped("g.gml.gz", gzipped(gml))), want: "1-2"},
		{name: "workbook in a zip", text: zipped("book.xlsx", workbook), want: sketch(mustRead(t, workbook))},
		{name: "chosen file", text: zipped("a.gml", gml, "b.csv", "a,b\n"), options: Options{Sheet: "b.csv"}, want: "a-b"},
		{name: "two graphs", text: zipped("a.gml", gml, "b.gml", gml), err: "a.gml|b.gml|--sheet"},
		{name: "error inside", text: zipped("g.csv", "a,b,1\nb,c,-1\n"), err: "g.csv|line 2"},
		{name: "gzip cut short", text: gzipped("a,b\nb,c\n")[:20], err: "cut short"},
		{name: "zip cut short", text: zipped("g.csv", "a,b\n")[:40], err: "damaged"},
	})
}

func allocated(work func()) uint64 {
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	work()
	runtime.ReadMemStats(&after)
	return after.TotalAlloc - before.TotalAlloc
}

// declaredZip claims a size for its file without holding it.
func declaredZip(name string, size uint64) string {
	var packed bytes.Buffer
	archive := zip.NewWriter(&packed)
	_, _ = archive.CreateRaw(&zip.FileHeader{Name: name, Method: zip.Deflate, UncompressedSize64: size})
	_ = archive.Close()
	return packed.String()
}

func TestLimitsRefuseCheaply(t *testing.T) {
	const million = 1_000_000
	small := Limits{Nodes: 3, Edges: 3, Values: 3, Line: 100, Bytes: 1000}
	for name, c := range map[string]struct {
		text   string
		limits Limits
	}{
		"Pajek vertices":     {text: "*Vertices 2000000000\n"},
		"Pajek overflow":     {text: "*Vertices 99999999999999999999999\n"},
		"matrix rows":        {text: "%%MatrixMarket matrix coordinate pattern general\n2000000000 2000000000 1\n1 2\n"},
		"matrix entries":     {text: "%%MatrixMarket matrix coordinate pattern general\n2 2 2000000000\n1 2\n"},
		"matrix values":      {text: "%%MatrixMarket matrix array real general\n4000000 4000000\n1\n"},
		"GML keys nested":    {text: "graph [ " + strings.Repeat("a [ ", million)},
		"GML brackets":       {text: "graph " + strings.Repeat("[", million)},
		"GML node nested":    {text: "graph [ node [ " + strings.Repeat("a [ ", million)},
		"DOT braces":         {text: "graph " + strings.Repeat("{", million)},
		"DOT product":        {text: "graph { {a b} -- {a b} }", limits: small},
		"JSON brackets":      {text: strings.Repeat("[", million)},
		"JSON objects":       {text: strings.Repeat(`{"a":`, million)},
		"JSON nodes nested":  {text: `{"nodes":` + strings.Repeat("[", million)},
		"XML elements":       {text: "<graphml>" + strings.Repeat("<a>", million)},
		"XML entities":       {text: `<?xml version="1.0"?><!DOCTYPE x [<!ENTITY a "aa"><!ENTITY b "&a;&a;">]><gexf>&b;</gexf>`},
		"XML outside entity": {text: `<!DOCTYPE graphml [<!ENTITY a SYSTEM "other.txt">]><graphml>&a;</graphml>`},
		"XML token":          {text: `<graphml><graph id="` + strings.Repeat("a", 200), limits: small},
		"gzip of zeros":      {text: strings.Repeat(gzipped(strings.Repeat("\x00", million)), 40)},
		"gzip layers":        {text: gzipped(gzipped(gzipped(gzipped(gzipped(gzipped("a,b\n"))))))},
		"zip":                {text: declaredZip("g.csv", 1<<30)},
		"workbook":           {text: declaredZip("xl/workbook.xml", 1<<24)},
		"line":               {text: strings.Repeat("a", 200), limits: small},
		"string":             {text: `graph [ a "` + strings.Repeat("a", 200), limits: small},
		"bytes":              {text: gzipped(strings.Repeat("\n", 2000)), limits: small},
		"nodes":              {text: "a,b\nc,d\n", limits: small},
		"edges":              {text: strings.Repeat("a,b\n", 4), limits: small},
		"numbered edges":     {text: strings.Repeat("1,2\n", 3000), limits: Limits{Edges: 2999}},
		"long default":       {text: "graph { node [a=" + strings.Repeat("a", 5000) + "] }"},
		"values":             {text: `graph [ node [ id 1 a 1 b 1 ] node [ id 2 ] ]`, limits: small},
	} {
		t.Run(name, func(t *testing.T) {
			var err error
			if bytes := allocated(func() { _, err = readText(c.text, Options{Limits: c.limits}) }); bytes > 16<<20 {
				t.Errorf("allocated %d bytes", bytes)
			}
			if !errors.Is(err, ErrLimit) {
				t.Fatalf("got %v", err)
			}
			checkMentions(t, err, "limit")
		})
	}
}

func TestAValueForManyNodesIsBounded(t *testing.T) {
	_, err := readText("graph { a"+strings.Repeat(",a", 9000)+" [b="+strings.Repeat("b", 4000)+"] }", Options{})
	if !errors.Is(err, ErrLimit) {
		t.Errorf("got %v", err)
	}
}
