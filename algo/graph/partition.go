package graph

import (
	"cmp"
	"slices"
)

// Partition gives each node a community label. Labels are not negative and should be small, since
// they index arrays. They need not be consecutive.
type Partition []int32

// Singletons returns the partition of n nodes in which node v is alone in community v.
func Singletons(n int) Partition {
	p := make(Partition, n)
	for v := range p {
		p[v] = int32(v)
	}
	return p
}

// Bound returns one more than the highest label.
func (p Partition) Bound() int {
	if len(p) == 0 {
		return 0
	}
	return int(slices.Max(p)) + 1
}

// Sizes returns the number of nodes with each label.
func (p Partition) Sizes() []int {
	sizes := make([]int, p.Bound())
	for _, c := range p {
		sizes[c]++
	}
	return sizes
}

// Count returns the number of labels in use.
func (p Partition) Count() int {
	count := 0
	for _, size := range p.Sizes() {
		count += min(size, 1)
	}
	return count
}

// Groups returns the nodes with each label, in rising order.
func (p Partition) Groups() [][]int32 { return p.groups(p.Bound()) }

func (p Partition) groups(count int) [][]int32 {
	groups := make([][]int32, count)
	room := make([]int32, len(p))
	for c, size := range p.Sizes() {
		groups[c], room = room[:0:size], room[size:]
	}
	for v, c := range p {
		groups[c] = append(groups[c], int32(v))
	}
	return groups
}

// Compact renumbers p in place from 0, in order of first node, and returns the number of communities.
func (p Partition) Compact() int {
	next := make([]int32, p.Bound()) // the new label plus one
	count := int32(0)
	for v, c := range p {
		if next[c] == 0 {
			count++
			next[c] = count
		}
		p[v] = next[c] - 1
	}
	return int(count)
}

// Canonical returns a copy numbered as exports are: from 0 by falling size, ties by first node.
func (p Partition) Canonical() Partition {
	out := slices.Clone(p)
	order := Singletons(out.Compact())
	sizes := out.Sizes()
	slices.SortStableFunc(order, func(a, b int32) int { return cmp.Compare(sizes[b], sizes[a]) })
	rank := make([]int32, len(order))
	for i, c := range order {
		rank[c] = int32(i)
	}
	for v, c := range out {
		out[v] = rank[c]
	}
	return out
}
