package format

import (
	"flag"
	"math"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/coterie-workbench/coterie/algo"
)

// Options overrides the guesses of Read. The zero value guesses everything and keeps the whole graph.
type Options struct {
	// Format is table, xlsx, gml, graphml, gexf, pajek, mtx, dot or json.
	Format string
	// Shape says what a table holds: edges, two-mode-edges, adjacency, matrix or two-mode.
	Shape string
	// Encoding is a name known to web browsers or to IANA, such as windows-1250.
	Encoding string
	// Separator is comma, tab, semicolon, pipe, whitespace, aligned or any one character.
	Separator string
	// Decimal is the decimal mark: point or comma.
	Decimal string
	// Header is yes or no.
	Header string
	// Comments is yes or no: whether lines that start with # or % are comments.
	Comments string
	// Skip is the number of lines to pass over at the top of a table.
	Skip int
	// Source, Target and Weight name columns, or number them from 1. Outside tables, Weight names an edge attribute.
	Source, Target, Weight string
	// Sheet names a sheet of a workbook or a file in a zip, or numbers it from 1.
	Sheet string

	// NoWeights gives weight 1 to every edge listed.
	NoWeights bool
	// DropNegative leaves out edges of negative weight, which are otherwise an error.
	DropNegative bool
	// MinWeight, MinDegree and LargestComponent thin the merged graph, in that order.
	MinWeight        float64
	MinDegree        int
	LargestComponent bool

	Limits Limits
}

const (
	yes = "yes"
	no  = "no"

	shapeEdges        = "edges"
	shapeTwoModeEdges = "two-mode-edges"
	shapeAdjacency    = "adjacency"
	shapeMatrix       = "matrix"
	shapeTwoMode      = "two-mode"
)

var shapeNames = []string{shapeEdges, shapeTwoModeEdges, shapeAdjacency, shapeMatrix, shapeTwoMode}

// Format is a kind of file that Read understands. Name is its value for Options.Format.
type Format struct {
	Name  string `json:"name"`
	Title string `json:"title"`
}

// Formats lists what Read understands.
func Formats() []Format {
	return []Format{
		{"table", "Table (CSV, TSV, text)"}, {"xlsx", "Excel workbook"}, {"gml", "GML"}, {"graphml", "GraphML"}, {"gexf", "GEXF"},
		{"pajek", "Pajek"}, {"mtx", "Matrix Market"}, {"dot", "Graphviz DOT"}, {"json", "JSON"},
	}
}

func formatNames() []string {
	var names []string
	for _, f := range Formats() {
		names = append(names, f.Name)
	}
	return names
}

// Flags declares a flag for each option but the limits, with the present value as its default.
func (o *Options) Flags(set *flag.FlagSet) {
	text := func(p *string, name, usage string) { set.StringVar(p, name, *p, usage) }
	toggle := func(p *bool, name, usage string) { set.BoolVar(p, name, *p, usage) }
	text(&o.Format, "input-format", "format of the graph file: "+strings.Join(formatNames(), ", "))
	text(&o.Shape, "shape", "what a table holds: "+strings.Join(shapeNames, ", "))
	text(&o.Encoding, "encoding", "text encoding, such as utf-8, utf-16le, windows-1250 or shift_jis")
	text(&o.Separator, "separator", "cell separator: comma, tab, semicolon, pipe, whitespace, aligned or one character")
	text(&o.Decimal, "decimal", "decimal mark: point or comma")
	text(&o.Header, "header", "whether the first row names the columns: yes or no")
	text(&o.Comments, "comments", "whether lines that start with # or % are comments: yes or no")
	set.IntVar(&o.Skip, "skip", o.Skip, "lines to pass over at the top of a table")
	text(&o.Source, "source", "source column, by name or by number from 1")
	text(&o.Target, "target", "target column, by name or by number from 1")
	text(&o.Weight, "weight", "weight column, by name or by number from 1, or the edge attribute that holds weights")
	text(&o.Sheet, "sheet", "sheet of a workbook or file in a zip, by name or by number from 1")
	toggle(&o.NoWeights, "no-weights", "ignore weights: every edge listed weighs 1")
	toggle(&o.DropNegative, "drop-negative", "leave out edges of negative weight")
	set.Float64Var(&o.MinWeight, "min-weight", o.MinWeight, "drop edges lighter than this")
	set.IntVar(&o.MinDegree, "min-degree", o.MinDegree, "drop nodes with fewer neighbours than this")
	toggle(&o.LargestComponent, "largest-component", "keep only the largest connected component")
}

// Args returns the options that are set, as "--name=value" or "--name", not quoted for a shell.
func (o Options) Args() []string {
	var bound Options
	set := flag.NewFlagSet("", flag.ContinueOnError)
	bound.Flags(set)
	bound = o
	var args []string
	set.VisitAll(func(f *flag.Flag) {
		switch value := f.Value.String(); {
		case value == f.DefValue:
		case f.DefValue == "false":
			args = append(args, "--"+f.Name)
		default:
			args = append(args, "--"+f.Name+"="+value)
		}
	})
	return args
}

var (
	answers = map[string]string{"true": yes, "1": yes, "false": no, "0": no, "none": no}
	// formatAliases also maps file extensions to formats.
	formatAliases = map[string]string{
		"csv": "table", "tsv": "table", "txt": "table", "edgelist": "table", "edges": "table", "adjlist": "table",
		"snap": "table", "konect": "table", "excel": "xlsx", "net": "pajek", "paj": "pajek",
		"matrix-market": "mtx", "gv": "dot", "cyjs": "json",
	}
	separatorAliases = map[string]string{
		",": "comma", "\t": "tab", `\t`: "tab", ";": "semicolon", "|": "pipe", " ": whitespace, "space": whitespace,
	}
)

// resolve checks the options and gives each its one spelling.
func (o Options) resolve() (Options, error) {
	for _, choice := range []struct {
		name    string
		value   *string
		allowed []string
		aliases map[string]string
	}{
		{"input-format", &o.Format, formatNames(), formatAliases},
		{"shape", &o.Shape, shapeNames, nil},
		{"decimal", &o.Decimal, []string{"point", "comma"}, map[string]string{".": "point", ",": "comma"}},
		{"header", &o.Header, []string{yes, no}, answers},
		{"comments", &o.Comments, []string{yes, no}, answers},
	} {
		value := strings.ToLower(*choice.value)
		if alias, found := choice.aliases[value]; found {
			value = alias
		} else if value == "auto" {
			value = ""
		}
		if value != "" && !slices.Contains(choice.allowed, value) {
			return o, algo.Usagef("--%s is %q, but must be one of %s", choice.name, *choice.value, strings.Join(choice.allowed, ", "))
		}
		*choice.value = value
	}
	if alias, found := separatorAliases[o.Separator]; found {
		o.Separator = alias
	}
	_, named := separators[o.Separator]
	switch {
	case !named && (utf8.RuneCountInString(o.Separator) > 1 || strings.ContainsAny(o.Separator, "\"\r\n")):
		return o, algo.Usagef("--separator is %q, but must be comma, tab, semicolon, pipe, whitespace, aligned or one character", o.Separator)
	case o.Encoding != "" && findEncoding(o.Encoding) == nil:
		return o, algo.Usagef("--encoding is %q, which is not a known encoding such as utf-8, utf-16le or windows-1252", o.Encoding)
	case !(o.MinWeight >= 0) || math.IsInf(o.MinWeight, 0):
		return o, algo.Usagef("--min-weight is %g, but must be a finite number from 0", o.MinWeight)
	case o.MinDegree < 0:
		return o, algo.Usagef("--min-degree is %d, but must not be negative", o.MinDegree)
	case o.Skip < 0:
		return o, algo.Usagef("--skip is %d, but must not be negative", o.Skip)
	}
	var err error
	o.Limits, err = o.Limits.resolve()
	return o, err
}
