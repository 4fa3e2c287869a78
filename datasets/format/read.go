// Package format reads graphs from the files that people have, and writes them for other tools.
// It tells a format by its content, turns every guess into a notice, and refuses what is ambiguous
// with an error that names the option which settles it. docs/formats.md is the reference.
package format

import (
	"bufio"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"path"
	"slices"
	"strings"
	"unicode"

	"github.com/coterie-workbench/coterie/datasets"
	"github.com/coterie-workbench/coterie/datasets/internal/collect"
)

// Reading tells how a file was understood. Its values can be passed back as Options.
type Reading struct {
	Format    string `json:"format"`
	Shape     string `json:"shape,omitempty"`
	Encoding  string `json:"encoding,omitempty"`
	Separator string `json:"separator,omitempty"`
	Decimal   string `json:"decimal,omitempty"`
	// Header is yes or no, for a table.
	Header string `json:"header,omitempty"`
	// Skip counts the lines above the table, where titles were passed over.
	Skip int `json:"skip,omitempty"`
	// Columns names the first columns of a table, as "column 3" where the file does not.
	// For other formats it lists the edge attributes that could serve as Weight.
	Columns []string `json:"columns,omitempty"`
	Source  string   `json:"source,omitempty"`
	Target  string   `json:"target,omitempty"`
	// Weight is empty where edges have no weights.
	Weight string `json:"weight,omitempty"`
	// Sheets lists the sheets of a workbook or the files in a zip, and Sheet is the one read.
	Sheets []string `json:"sheets,omitempty"`
	Sheet  string   `json:"sheet,omitempty"`
	// Rows holds the first rows of a table below its header, with long cells shortened.
	Rows [][]string `json:"rows,omitempty"`
}

// reader is the state of one call of Read, AddNodes or ReadPartition.
type reader struct {
	Options
	ctx     context.Context
	reading Reading
	notices []string
	tallies []*tally
	// packed counts the bytes taken from the caller.
	packed *int64
	// stored counts the bytes of attribute values, and cellBytes those of a workbook's cells.
	stored, cellBytes int64

	graph      collect.Collector
	edges      int
	attributes map[string]bool
	weights    weighing
	// declared marks the nodes that the file lists as such, and labelled reports that any has a label.
	declared []bool
	labelled bool
	// hasID knows the nodes that the file is about.
	hasID func(string) bool
}

func newReader(ctx context.Context, o Options) (*reader, error) {
	o, err := o.resolve()
	r := &reader{Options: o, ctx: ctx, attributes: map[string]bool{}, weights: weighing{ranks: map[string]int{}}}
	r.hasID = r.graph.Has
	return r, err
}

// Read reads a graph in any format, compressed or not. name is the name of the file: it stands in
// errors, names the dataset, and decides the format only where the content does not. The Reading
// is filled as far as reading got, even with an error.
func Read(ctx context.Context, in io.Reader, name string, o Options) (*datasets.Dataset, Reading, error) {
	r, err := newReader(ctx, o)
	if err != nil {
		return nil, Reading{}, err
	}
	var d *datasets.Dataset
	if err = r.open(in, name, purpose{text: r.readGraph, sheets: r.readGraphSheets}); err == nil {
		d, err = r.build(datasetName(name))
	}
	if err == nil {
		d, err = Filter(d, o)
	}
	return d, r.reading, inFile(name, err)
}

func (r *reader) build(name string) (*datasets.Dataset, error) {
	if err := cmp.Or(r.ctx.Err(), r.checkCounts(), r.finishWeights()); err != nil {
		return nil, err
	}
	if r.graph.Nodes() == 0 {
		return nil, errors.New("the graph is empty: the file holds no nodes and no edges")
	}
	if r.edges == 0 && r.declared != nil {
		r.notify("The file lists nodes but no edges.")
	}
	r.noteUndeclared()
	d, err := r.collected(name)
	if err != nil {
		return nil, err
	}
	labelByName(d)
	r.noteLookalikes(d)
	d.Notices = append(r.allNotices(), d.Notices...)
	return d, nil
}

func (r *reader) collected(name string) (*datasets.Dataset, error) {
	return (*datasets.Builder)(&r.graph).Build(name)
}

func (r *reader) readGraph(name string, text *bufio.Reader) error {
	if r.reading.Format = r.Format; r.Format == "" {
		var err error
		if r.reading.Format, err = sniff(name, text); err != nil {
			return err
		}
	}
	switch r.reading.Format {
	case "gml":
		return r.readGML(newScanner(text, r.Limits))
	case "dot":
		return r.readDOT(newScanner(text, r.Limits))
	case "json":
		return r.readJSON(text)
	case "graphml":
		return r.readGraphML(text)
	case "gexf":
		return r.readGEXF(text)
	case "pajek":
		return r.readPajek(text)
	case "mtx":
		return r.readMatrixMarket(text)
	case "xlsx":
		return errors.New("the file is not an xlsx workbook")
	}
	t, err := r.textTable(text)
	if err != nil {
		return err
	}
	return r.readTable(t)
}

func baseName(name string) string { return name[strings.LastIndexAny(name, `/\`)+1:] }

func extension(name string) string {
	return strings.ToLower(strings.TrimPrefix(path.Ext(baseName(name)), "."))
}

// datasetName strips folders and extensions, but leaves the dot in a name such as "lfr-0.3".
func datasetName(file string) string {
	name := baseName(file)
	for {
		ext := extension(name)
		known := formatAliases[ext] != "" || slices.Contains(formatNames(), ext) ||
			slices.Contains([]string{"gz", "bz2", "zip", "xml", "xlsm", "dat", "tab", "adj", "el", "ncol"}, ext)
		if dot := strings.LastIndexByte(name, '.'); known && dot > 0 {
			name = name[:dot]
			continue
		}
		if name == "" || name == "-" {
			return "graph"
		}
		return strings.ToValidUTF8(name, "?")
	}
}

func inFile(name string, err error) error {
	switch {
	case err == nil:
		return nil
	case name == "" || name == "-":
		name = "input"
	case strings.ContainsFunc(name, unicode.IsControl):
		name = fmt.Sprintf("%q", name)
	}
	return fmt.Errorf("%s: %w", name, err)
}

// lineError is an error with its place.
type lineError struct {
	line int
	err  error
}

func (e *lineError) Error() string { return fmt.Sprintf("line %d: %v", e.line, e.err) }
func (e *lineError) Unwrap() error { return e.err }

// atLine gives err a place, unless it has one.
func atLine(line int, err error) error {
	if err == nil {
		return nil
	}
	if _, placed := errors.AsType[*lineError](err); placed {
		return err
	}
	return &lineError{line, err}
}
