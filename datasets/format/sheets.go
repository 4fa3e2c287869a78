package format

import (
	"errors"
	"fmt"
	"slices"
)

// sheet is one table of several: a sheet of a workbook or a file in a zip.
type sheet struct {
	name           string
	zipped, hidden bool
	// read may be called more than once.
	read func(use func(*table) error) error
}

const maxSheets = 256

// content is what a sheet seems to hold.
type content int

const (
	nothing content = iota
	nodeRows
	someTable
	edgeRows
)

var (
	edgeSheetNames = vocabularyOf("edges edge edgelist links link ties relations relationships connections arcs matrix adjacency kanten")
	nodeSheetNames = vocabularyOf("nodes node nodelist vertices vertex attributes actors people elements knoten")
)

// survey looks at the top of each sheet. It leaves no trace in the notices.
func (r *reader) survey(sheets []sheet) ([]content, error) {
	if len(sheets) > maxSheets {
		return nil, fmt.Errorf("the number of sheets or tables is %w of %d", ErrLimit, maxSheets)
	}
	saved := *r
	defer func() { *r = saved }()
	r.tallies, r.Skip = nil, 0
	contents := make([]content, len(sheets))
	for i, s := range sheets {
		err := s.read(func(t *table) error {
			t.sample = t.sample[t.titles():]
			first := &t.sample[0]
			switch {
			case t.width() < 2 && !nodeSheetNames.mentioned(s.name):
			case namesColumns(first) || edgeSheetNames.mentioned(baseName(s.name)):
				contents[i] = edgeRows
			case nodeSheetNames.mentioned(baseName(s.name)) || t.isNodeTable():
				contents[i] = nodeRows
			case !s.hidden:
				contents[i] = someTable
			}
			return nil
		})
		if err != nil && !errors.Is(err, errEmpty) && (!s.zipped || errors.Is(err, ErrLimit)) {
			return nil, err
		}
	}
	return contents, nil
}

func sheetNames(sheets []sheet) []string {
	var names []string
	for _, s := range sheets {
		names = append(names, s.name)
	}
	return names
}

// readGraphSheets reads the sheet of edges and then, if there is one, the sheet of nodes.
func (r *reader) readGraphSheets(sheets []sheet) error {
	names := sheetNames(sheets)
	r.reading.Sheets = names
	contents, err := r.survey(sheets)
	if err != nil {
		return err
	}
	chosen := slices.Index(contents, slices.Max(contents))
	if r.Sheet != "" {
		if chosen, err = choose("sheet", r.Sheet, names); err != nil {
			return err
		}
	} else if sheets[0].zipped && slices.Contains(contents[chosen+1:], contents[chosen]) {
		return severalGraphs(names)
	}
	r.reading.Sheet = names[chosen]
	if err := sheets[chosen].read(r.readTable); err != nil {
		return err
	}
	contents[chosen] = nothing
	if nodes := slices.Index(contents, nodeRows); nodes >= 0 {
		contents[nodes] = nothing
		saved, options := r.reading, r.Options
		r.Options = r.forSideTable()
		err := sheets[nodes].read(func(t *table) error {
			if t.complete && t.every(func(current *row) bool { return !slices.ContainsFunc(current.cells, r.hasNode) }) {
				r.notify("Passed over %s, which names no node of the graph.", quote(names[nodes]))
				return nil
			}
			r.notify("Edges were read from %s and nodes from %s.", quote(names[chosen]), quote(names[nodes]))
			return r.readNodeTable(t)
		})
		if r.reading, r.Options = saved, options; err != nil {
			return err
		}
	}
	var unread []string
	for i, found := range contents {
		if found != nothing {
			unread = append(unread, names[i])
		}
	}
	if len(unread) > 0 && r.Sheet == "" {
		r.notify("Read %s and passed over %s; --sheet chooses another.", quote(names[chosen]), list(unread))
	}
	return nil
}

func (r *reader) hasNode(id string) bool { return r.graph.Has(matchID(id, r.graph.Has)) }

// sideSheet reads the sheet of a workbook that is most like a table of nodes.
func (r *reader) sideSheet(use func(*table) error) func([]sheet) error {
	return func(sheets []sheet) error {
		contents, err := r.survey(sheets)
		if err != nil {
			return err
		}
		chosen := slices.Index(contents, nodeRows)
		if chosen < 0 {
			chosen = max(0, slices.Index(contents, someTable))
		}
		return sheets[chosen].read(use)
	}
}
