package format

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/coterie-workbench/coterie/datasets"
)

// field is one attribute of a node or an edge.
type field struct{ name, value string }

// maxFields bounds the attributes of one node or edge.
const maxFields = 1 << 16

var errTooManyFields = fmt.Errorf("the number of attributes of one node or edge is %w of %d", ErrLimit, maxFields)

// maxName bounds a text that is written once and then handled for every node or edge.
const maxName = 4096

var errLongName = fmt.Errorf("the length in bytes of an attribute's name or default is %w of %d", ErrLimit, maxName)

const laterGraph = "Only the first graph of the file was read, and a later one was passed over"

func position(fields []field, name string) int {
	return slices.IndexFunc(fields, func(f field) bool { return f.name == name })
}

// lookup returns the first value of that name, or "".
func lookup(fields []field, name string) string {
	if i := position(fields, name); i >= 0 {
		return fields[i].value
	}
	return ""
}

// take removes the first field of that name, or else of that name in another case.
func take(fields []field, name string) (value string, rest []field) {
	i := position(fields, name)
	if i < 0 {
		i = slices.IndexFunc(fields, func(f field) bool { return strings.EqualFold(f.name, name) })
	}
	if i < 0 {
		return "", fields
	}
	value = fields[i].value
	return value, slices.Delete(fields, i, i+1)
}

func (r *reader) setAttributes(v int32, fields []field) error {
	for _, f := range fields {
		if err := r.setAttribute(v, f.name, f.value); err != nil {
			return err
		}
	}
	return nil
}

// declare adds a node in a format that lists its nodes apart from its edges.
func (r *reader) declare(id string, line int) (int32, error) {
	if id == "" {
		return 0, errors.New("a node has no id")
	}
	v, err := r.addNode(id)
	for len(r.declared) <= int(v) {
		r.declared = append(r.declared, false)
	}
	if r.declared[v] {
		r.count("A node is declared again, and its later values were kept", line, id)
	}
	r.declared[v] = true
	return v, err
}

var errNoEnds = errors.New("an edge lacks its source or its target")

// link adds an edge whose weight, if any, is among its fields.
func (r *reader) link(source, target string, fields []field, line int) error {
	if source == "" || target == "" {
		return errNoEnds
	}
	weight, err := r.weighFields(fields, line)
	if err != nil {
		return err
	}
	return r.addEdge(r.graph.Node(source), r.graph.Node(target), weight)
}

// noteUndeclared tells of the nodes that only edges name, in a file that declares others.
func (r *reader) noteUndeclared() {
	if r.declared == nil {
		return
	}
	var ids []string
	for v := range r.graph.Nodes() {
		if v >= len(r.declared) || !r.declared[v] {
			ids = append(ids, r.graph.ID(int32(v)))
		}
	}
	if len(ids) > 0 {
		r.notify("Added %s that edges name but the file does not declare: %s.", counted(len(ids), "node"), list(ids))
	}
}

// useLabelsAsIDs applies the rule for formats that number their nodes.
func (r *reader) useLabelsAsIDs() bool {
	used := r.graph.UseLabelsAsIDs()
	if !used && r.labelled {
		r.notify("Some labels are missing or stand twice, so nodes have their numbers as ids.")
	}
	return used
}

var serialID = regexp.MustCompile(`^n?\d+$`)

// labelByName shows names where ids are only serial numbers, as in the files of igraph.
func labelByName(d *datasets.Dataset) {
	names, found := d.Attribute("name")
	if found && d.Labels == nil && !slices.Equal(names.Values, d.IDs) &&
		!slices.ContainsFunc(d.IDs, func(id string) bool { return !serialID.MatchString(id) }) {
		d.Labels = names.Values
	}
}

// defaults holds the values that nodes and edges have unless they say otherwise.
type defaults struct{ node, edge []field }

// maxDefaults keeps the work for each node and edge constant.
const maxDefaults = 256

// setDefault leaves out what cannot be a weight, since edges keep nothing else.
func (r *reader) setDefault(d *defaults, ofNodes bool, f field) error {
	if max(len(f.name), len(f.value)) > maxName {
		return errLongName
	}
	fields := &d.node
	if !ofNodes {
		if fields = &d.edge; weightRank(f.name) == 0 && !strings.EqualFold(f.name, r.Weight) {
			return nil
		}
	}
	if i := position(*fields, f.name); i >= 0 {
		(*fields)[i] = f
	} else if *fields = append(*fields, f); len(*fields) > maxDefaults {
		return fmt.Errorf("the number of attributes with a default is %w of %d", ErrLimit, maxDefaults)
	}
	return nil
}
