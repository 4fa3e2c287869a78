package analysis

import (
	"slices"

	"github.com/coterie-workbench/coterie/algo/graph"
	"github.com/coterie-workbench/coterie/algo/score"
)

// Comparison says where two partitions, a and b, agree and differ.
type Comparison struct {
	// Nodes counts the nodes compared. If there are none, Scores is all zero.
	Nodes  int             `json:"nodes"`
	Scores score.Agreement `json:"scores"`
	// Flows is the confusion table without its empty cells, largest first.
	Flows []score.Overlap `json:"flows"`
	// Partners holds, for each community of b, its partner in a, or -1. The largest overlaps are
	// paired first, and no community has two partners.
	Partners []int32 `json:"partners"`
	// Differing lists, in rising order, the nodes whose two communities are not partners.
	Differing []int32 `json:"differing_nodes"`
}

// Compare compares b with the reference a. A node with a negative label on either side is left out.
func Compare(a, b graph.Partition) Comparison {
	var nodes []int32
	var left, right graph.Partition
	for v := range a {
		if a[v] >= 0 && b[v] >= 0 {
			nodes, left, right = append(nodes, int32(v)), append(left, a[v]), append(right, b[v])
		}
	}
	c := Comparison{Nodes: len(nodes), Flows: []score.Overlap{}, Partners: slices.Repeat([]int32{-1}, b.Bound()), Differing: []int32{}}
	if len(nodes) == 0 {
		return c
	}
	c.Scores = score.Compare(left, right)
	c.Flows = score.Overlaps(left, right)
	slices.SortStableFunc(c.Flows, func(x, y score.Overlap) int { return y.Nodes - x.Nodes })
	for i, label := range score.Match(left, right) {
		if label == left[i] {
			c.Partners[right[i]] = label
		} else {
			c.Differing = append(c.Differing, nodes[i])
		}
	}
	return c
}
