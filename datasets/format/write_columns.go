package format

import (
	"slices"
	"strconv"
	"strings"

	"github.com/coterie-workbench/coterie/datasets"
)

// valueType is the narrowest type that gives back a column's text unchanged: "007" is no number.
type valueType int

const (
	integerType valueType = iota
	longType
	realType
	textType
)

// column is a node attribute as it is written, under a name that no other column has.
type column struct {
	datasets.Attribute
	kind valueType
}

// nodeColumns types the attributes. spell, if not nil, fits a name to the format, and a name that
// is taken gets a number.
func nodeColumns(d *datasets.Dataset, spell func(string) string, reserved ...string) []column {
	taken := map[string]bool{"": true}
	for _, name := range reserved {
		taken[name] = true
	}
	columns := make([]column, len(d.Attributes))
	// Names that fit as they are have the first claim.
	for _, fitting := range []bool{true, false} {
		for i, a := range d.Attributes {
			stem := a.Name
			if spell != nil {
				stem = spell(stem)
			}
			if (stem == a.Name) != fitting {
				continue
			}
			name := stem
			for n := 2; taken[name] || readsAsLabel(name); n++ {
				name = stem + strconv.Itoa(n)
			}
			taken[name] = true
			columns[i] = column{datasets.Attribute{Name: name, Values: a.Values}, typeOf(a.Values)}
		}
	}
	return columns
}

func readsAsLabel(name string) bool {
	return strings.EqualFold(name, "label") || strings.EqualFold(name, gmlLabel)
}

func typeOf(values []string) valueType {
	kind, inexact := integerType, false
	for _, value := range values {
		if value == "" {
			continue
		}
		if n, err := strconv.ParseInt(value, 10, 64); err == nil && strconv.FormatInt(n, 10) == value {
			if n != int64(int32(n)) {
				kind = max(kind, longType)
			}
			inexact = inexact || max(n, -n) > 1<<53
			continue
		}
		x, ok := plainNumber(value)
		if bare := strings.TrimSuffix(value, ".0"); !ok || bare != formatNumber(x) {
			return textType
		}
		kind = realType
	}
	if kind == realType && inexact {
		return textType
	}
	return kind
}

func hasWeights(d *datasets.Dataset) bool {
	for v := range int32(len(d.IDs)) {
		if loop := d.Graph.Loop(v); loop != 0 && loop != 1 {
			return true
		}
	}
	return d.Graph.Weighted()
}

// formatNumber gives the shortest text that reads back as x.
func formatNumber(x float64) string {
	if size := max(x, -x); size == 0 || size >= 1e-5 && size < 1e15 {
		return strconv.FormatFloat(x, 'f', -1, 64)
	}
	return strconv.FormatFloat(x, 'e', -1, 64)
}

// withLabels puts the labels, if there are any, before the columns.
func withLabels(d *datasets.Dataset, name string, columns []column) []column {
	if d.Labels == nil {
		return columns
	}
	return slices.Insert(columns, 0, column{datasets.Attribute{Name: name, Values: d.Labels}, textType})
}
