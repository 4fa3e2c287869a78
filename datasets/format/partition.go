package format

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/coterie-workbench/coterie/algo/graph"
	"github.com/coterie-workbench/coterie/datasets"
)

// ReadPartition reads a partition of d's nodes: a table with ids and communities, Coterie's JSON,
// or a Pajek clu file. Communities are numbered from 0 by falling size. It is an error, which names
// the ids, if a node of d has no community. Ids that d lacks are named in the notices returned.
// Of the options, only Encoding and Limits apply.
func ReadPartition(ctx context.Context, d *datasets.Dataset, in io.Reader, name string, o Options) (graph.Partition, []string, error) {
	r, err := newReader(ctx, o)
	if err != nil {
		return nil, nil, err
	}
	r.Options = r.forSideTable()
	a := &assignment{reader: r, dataset: d, communities: make([]string, len(d.IDs))}
	r.hasID = a.known
	if err = r.open(in, name, purpose{a.readText, r.sideSheet(a.readTable)}); err == nil {
		err = a.check()
	}
	if err != nil {
		return nil, nil, inFile(name, err)
	}
	p, _ := datasets.Attribute{Values: a.communities}.Groups()
	return p, r.allNotices(), nil
}

// assignment collects the community of each node.
type assignment struct {
	*reader
	dataset     *datasets.Dataset
	communities []string
	strangers   []string
}

func (a *assignment) known(id string) bool {
	_, found := a.dataset.Find(id)
	return found
}

func (a *assignment) assign(id, community string) error {
	v, found := a.dataset.Find(matchID(id, a.known))
	switch {
	case !found && len(a.strangers) >= a.Limits.Nodes:
		return a.Limits.nodesError()
	case !found:
		a.strangers = append(a.strangers, shorten(id))
	case a.communities[v] != "" && a.communities[v] != community:
		return fmt.Errorf("%s is in both %s and %s, but a node can have only one community", quote(id), quote(a.communities[v]), quote(community))
	default:
		a.communities[v] = strings.Clone(community)
	}
	return nil
}

func (a *assignment) check() error {
	var missing []string
	for v, community := range a.communities {
		if community == "" {
			missing = append(missing, a.dataset.IDs[v])
		}
	}
	strangers := fmt.Sprintf("%s that the graph lacks: %s", counted(len(a.strangers), "id"), list(a.strangers))
	switch {
	case len(missing) > 0 && len(a.strangers) > 0:
		return fmt.Errorf("the partition gives no community to %s of the graph: %s; and it has %s", counted(len(missing), "node"), list(missing), strangers)
	case len(missing) > 0:
		return fmt.Errorf("the partition gives no community to %s of the graph: %s", counted(len(missing), "node"), list(missing))
	case len(a.strangers) > 0:
		a.notify("Ignored in the partition %s.", strangers)
	}
	return nil
}

func (a *assignment) readText(name string, text *bufio.Reader) error {
	found, err := sniff(name, text)
	switch found {
	case "":
		return err
	case "pajek":
		return a.readClu(text)
	case "json":
		return a.readJSON(jsonLexer{newScanner(text, a.Limits)})
	case "table":
		t, err := a.textTable(text)
		if err != nil {
			return err
		}
		return a.readTable(t)
	default:
		return fmt.Errorf("a partition must be a table, JSON or a clu file, but this file is %s", found)
	}
}

// readJSON reads our own export, or any object whose "nodes" each have an id and a community.
func (a *assignment) readJSON(l jsonLexer) error {
	listed := false
	node := func() {
		if l.c != '{' {
			l.unexpected(l.here(), `a node such as {"id": "a", "community": 0}`)
		}
		var id, community string
		l.object(func(key string) {
			switch key {
			case "id":
				id = l.text()
			case "community":
				community = l.text()
			default:
				l.skipValue()
			}
		})
		if listed = true; l.err == nil {
			l.fail(a.assign(id, community))
		}
	}
	err := l.documents(func() {
		if l.c == '[' {
			l.array(node)
			return
		}
		l.object(func(key string) {
			if key == "nodes" && l.c == '[' {
				l.array(node)
			} else {
				l.skipValue()
			}
		})
	})
	if err == nil && !listed {
		return errors.New(`the JSON holds no partition: it needs "nodes", each with "id" and "community"`)
	}
	return err
}

func (a *assignment) readTable(t *table) error {
	if t.width() < 2 {
		return errors.New("a partition needs a column of ids and a column of communities; a bare list of numbers must start with a Pajek line such as *Vertices 34")
	}
	id, err := a.findIDs(t, a.known)
	if err != nil {
		return err
	}
	names := t.columns()
	community := communityNames.find(t.header)
	if community < 0 || community == id {
		var others []int
		for column := range names {
			if column != id && (column > 0 || t.heading(0) != "") {
				others = append(others, column)
			}
		}
		if len(others) > 1 {
			others = slices.DeleteFunc(others, func(column int) bool { return idNames.has(names[column]) })
		}
		if len(others) == 0 || len(others) > 1 && t.header != nil {
			return fmt.Errorf(`it is unclear which of %s holds the communities: name that column "community"`, list(names))
		}
		if community = others[0]; len(names) > 2 {
			a.notify("The communities were taken from %s.", quote(names[community]))
		}
	}
	width := max(len(t.header), t.usualWidth())
	return a.each(t, func(current *row) error {
		if current.width() > width && t.separator != "" {
			return fmt.Errorf("the row of %s has %d cells where the table has %d: a partition has one row for each node", quote(current.cell(id)), current.width(), width)
		}
		return a.assign(current.cell(id), a.attributeValue(t, current, community))
	})
}
