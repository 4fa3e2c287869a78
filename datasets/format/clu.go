package format

import (
	"bufio"
	"cmp"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/coterie-workbench/coterie/algo/graph"
	"github.com/coterie-workbench/coterie/datasets"
)

// vertexNumbers returns the number that each node had in a Pajek file, or else its id. It is nil
// unless those are distinct whole numbers.
func vertexNumbers(d *datasets.Dataset) []int {
	texts := d.IDs
	if kept, found := d.Attribute(vertexNumber); found {
		texts = kept.Values
	}
	numbers := make([]int, len(texts))
	for v, text := range texts {
		var ok bool
		if numbers[v], ok = wholeNumber(text); !ok {
			return nil
		}
	}
	if len(slices.Compact(slices.Sorted(slices.Values(numbers)))) < len(numbers) {
		return nil
	}
	return numbers
}

// cluOrder lists the nodes as a clu file does.
func cluOrder(d *datasets.Dataset) []int32 {
	order := graph.Singletons(len(d.IDs))
	if numbers := vertexNumbers(d); numbers != nil {
		slices.SortFunc(order, func(u, v int32) int { return cmp.Compare(numbers[u], numbers[v]) })
	}
	return order
}

// WriteClu writes a partition for Pajek, with clusters numbered from 1. The file has no ids: nodes
// stand in the order of the Pajek file that d came from, or else in d's own.
func WriteClu(w io.Writer, d *datasets.Dataset, p graph.Partition) error {
	out := newPrinter(w)
	out.print("*Vertices ", strconv.Itoa(len(p)), "\r\n")
	for _, v := range cluOrder(d) {
		out.print(strconv.Itoa(int(p[v])+1), "\r\n")
	}
	return out.Flush()
}

func (a *assignment) readClu(text *bufio.Reader) error {
	var clusters []string
	count := 0
	err := eachWordRow(a.lines(text), func(current *row) (err error) {
		switch first := strings.ToLower(current.cells[0]); {
		case first == "*vertices" && clusters == nil:
			count, err = vertexCount(current, a.Limits)
		case first == "*partition" && clusters == nil:
		case len(clusters)+len(current.cells) > count || slices.ContainsFunc(current.cells, func(cell string) bool { return !isNumber(cell) }):
			err = fmt.Errorf("%s does not belong in a clu file, which has one number for each of its %d vertices", quote(strings.Join(current.cells, " ")), count)
		default:
			clusters = append(clusters, current.cells...)
		}
		return err
	})
	if err != nil {
		return err
	}
	if len(clusters) < count {
		return fmt.Errorf("the file declares %d vertices but has %s", count, counted(len(clusters), "value"))
	}
	return a.assignInOrder(clusters)
}

// assignInOrder takes a list of communities without ids.
func (a *assignment) assignInOrder(clusters []string) error {
	d, numbers := a.dataset, vertexNumbers(a.dataset)
	switch {
	case len(clusters) == len(d.IDs):
		for i, v := range cluOrder(d) {
			a.communities[v] = clusters[i]
		}
		if numbers == nil {
			a.notify("The partition has no ids, so its values were given to the nodes in the order of an export: %s.", list(d.IDs))
		}
	case len(clusters) > len(d.IDs) && len(numbers) > 0 && slices.Min(numbers) > 0 && slices.Max(numbers) <= len(clusters):
		for v, n := range numbers {
			a.communities[v] = clusters[n-1]
		}
		a.notify("The partition has %d values and the graph has %s. Each node took the value at its number.", len(clusters), counted(len(d.IDs), "node"))
	default:
		return fmt.Errorf("the partition has %s, but the graph has %s", counted(len(clusters), "value"), counted(len(d.IDs), "node"))
	}
	return nil
}
