package format

import (
	"bufio"
	"fmt"
	"regexp"
	"strings"
)

const (
	lineComments = `(?:\s|[#%][^\r\n]*[\r\n])*`
	dotBlanks    = `(?:\s|(?:#|//)[^\r\n]*[\r\n]|/\*(?s:.*?)\*/)*`
	xmlBlanks    = `(?:\s|<\?[^>]*>|<!--(?s:.*?)-->)*`
)

// signatures know a format by how its files begin.
var signatures = []struct {
	format  string
	pattern *regexp.Regexp
}{
	{"mtx", regexp.MustCompile(`(?i)^\s*%+\s*MatrixMarket`)},
	{"graphml", regexp.MustCompile(`^` + xmlBlanks + `(<!DOCTYPE\s+graphml|<(\w+:)?graphml[\s>/])`)},
	{"gexf", regexp.MustCompile(`^` + xmlBlanks + `(<!DOCTYPE\s+gexf|<(\w+:)?gexf[\s>/])`)},
	{"xml", regexp.MustCompile(`^\s*(<\?xml\s|` + xmlBlanks + `<!DOCTYPE\s)`)},
	{"json", regexp.MustCompile(`^\s*(\{\s*("(\\.|[^"\\])*"\s*:|\}\s*$)|\[\s*(\{\s*["}]|\[\s*["\d[\]-]|\]\s*$))`)},
	{"pajek", regexp.MustCompile(`(?i)^` + lineComments + `\*(vertices|network|partition|arcs|edges|arcslist|edgeslist)(\s|$)`)},
	{"dot", regexp.MustCompile(`(?i)^` + dotBlanks + `(strict\s+)?(di)?graph\b` + dotBlanks + `("(\\.|[^"\\])*"|[^\s{",;]+)?` + dotBlanks + `\{([^'}]|\}\s*$)`)},
	{"gml", regexp.MustCompile(`(?i)^` + lineComments + `([a-z]\w*\s+("[^"]*"|[-+.\d]\S*|[^\r\n"[]*[\r\n])` + lineComments + `){0,8}graph` + lineComments + `\[`)},
}

// printedMatrix is how numpy prints an array, which JSON would separate with commas.
var printedMatrix = regexp.MustCompile(`^\s*\[\[ *[\d.]+ +\d`)

// foreignFormats would pass for tables, and be misread.
var foreignFormats = []struct {
	name    string
	pattern *regexp.Regexp
}{
	{"a web page", regexp.MustCompile(`(?i)^\s*(<!doctype\s+html|<html[\s>][^,;\t]*[\r\n<])`)},
	{"in UCINET's DL format", regexp.MustCompile(`(?i)^\s*dl[\s,]+(n|nr|nm|format)\s*=`)},
	{"in the LEDA format", regexp.MustCompile(`^` + lineComments + `LEDA\.GRAPH`)},
	{"in the DIMACS format", regexp.MustCompile(`^(c( [^\n]*)?\r?\n)*p [a-z]+ +\d+ +\d+\s+[aenc] `)},
	{"in the GDF format", regexp.MustCompile(`(?i)^\s*nodedef>`)},
	{"in the VNA format", regexp.MustCompile(`(?i)^\s*\*(node|tie) (data|properties)`)},
	{"a multiline adjacency list of networkx", regexp.MustCompile(`^` + lineComments + `(\S+ 0\r?\n)*\S+ \d+\r?\n\S+ \{['}]`)},
	{"a Git LFS pointer, not the file that it points to", regexp.MustCompile(`^version https://git-lfs`)},
}

// sniff tells the format by the start of the text, and by the file's name where that shows nothing.
func sniff(name string, text *bufio.Reader) (string, error) {
	head, _ := text.Peek(bufferSize / 2)
	const advice = "the file is %s: save the graph as GraphML, GML or an edge list"
	for _, foreign := range foreignFormats {
		if foreign.pattern.Match(head[:min(len(head), 4096)]) {
			return "", fmt.Errorf(advice, foreign.name)
		}
	}
	if printedMatrix.Match(head) {
		return "table", nil
	}
	for _, s := range signatures {
		switch {
		case !s.pattern.Match(head):
		case s.format != "xml":
			return s.format, nil
		case strings.Contains(string(head), "<gexf"):
			return "gexf", nil
		default:
			return "graphml", nil
		}
	}
	start := strings.TrimSpace(string(head))
	switch ext := extension(name); {
	case ext == "lgl" || ext == "tgf" || ext == "graph6" || ext == "g6" || ext == "metis":
		return "", fmt.Errorf(advice, "in the "+strings.ToUpper(ext)+" format")
	case ext == "mtx" && hasSizeLine(start),
		ext == "json" && (strings.IndexAny(start, "{[") == 0 || strings.Contains(start, `":`)),
		ext == "gml" && strings.Contains(start, "["),
		(ext == "graphml" || ext == "gexf") && strings.HasPrefix(start, "<"):
		return ext, nil
	case (ext == "dot" || ext == "gv") && strings.Contains(start, "{"):
		return "dot", nil
	}
	return "table", nil
}

var sizeLine = regexp.MustCompile(`^` + lineComments + `(\d+)[ \t]+(\d+)[ \t]+\d+[ \t]*[\r\n]`)

// hasSizeLine knows a square Matrix Market file that has lost its banner.
func hasSizeLine(start string) bool {
	sizes := sizeLine.FindStringSubmatch(start)
	return sizes != nil && sizes[1] == sizes[2]
}
