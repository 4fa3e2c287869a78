package score

import (
	"slices"

	"github.com/coterie-workbench/coterie/algo/graph"
)

// Overlap counts the nodes that have label A in one partition and label B in another.
type Overlap struct {
	A     int32 `json:"a"`
	B     int32 `json:"b"`
	Nodes int   `json:"nodes"`
}

// Overlaps returns the non-empty cells of the contingency table of a and b, ordered by A and then B.
// A node with a negative label on either side is left out.
func Overlaps(a, b graph.Partition) []Overlap {
	left, right := a, b
	if len(a) > 0 && min(slices.Min(a), slices.Min(b)) < 0 {
		left, right = nil, nil
		for v := range a {
			if a[v] >= 0 && b[v] >= 0 {
				left, right = append(left, a[v]), append(right, b[v])
			}
		}
	}
	var cells []Overlap
	var touched []int32
	counts := make([]int, right.Bound())
	for c, members := range left.Groups() {
		for _, v := range members {
			if counts[right[v]] == 0 {
				touched = append(touched, right[v])
			}
			counts[right[v]]++
		}
		slices.Sort(touched)
		for _, d := range touched {
			cells = append(cells, Overlap{int32(c), d, counts[d]})
			counts[d] = 0
		}
		touched = touched[:0]
	}
	return cells
}

// Match returns p relabelled to resemble reference: the largest overlaps are paired first, and a
// community left without a partner takes the lowest label that reference does not use.
func Match(reference, p graph.Partition) graph.Partition {
	cells := Overlaps(reference, p)
	slices.SortStableFunc(cells, func(x, y Overlap) int { return y.Nodes - x.Nodes })
	renamed := make([]int32, p.Bound()) // the new label plus one
	inReference := make([]bool, reference.Bound())
	taken := make([]bool, len(inReference))
	for _, cell := range cells {
		inReference[cell.A] = true
		if renamed[cell.B] == 0 && !taken[cell.A] {
			renamed[cell.B], taken[cell.A] = cell.A+1, true
		}
	}
	out := make(graph.Partition, len(p))
	fresh := 0
	for v, c := range p {
		if renamed[c] == 0 {
			for fresh < len(inReference) && inReference[fresh] {
				fresh++
			}
			fresh++
			renamed[c] = int32(fresh)
		}
		out[v] = renamed[c] - 1
	}
	return out
}
