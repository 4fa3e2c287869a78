package layout

import "math"

const (
	leafSize = 16
	// opening is Barnes and Hut's theta: a cell counts as one body when its radius is below this
	// share of its distance.
	opening = 0.55
)

type body struct {
	at   vec
	mass float64
}

// cell covers bodies[start:end]. Cells stand in preorder: a cell's first child follows it, and
// after is the first cell outside its subtree.
type cell struct {
	body
	radius            float64
	start, end, after int32
}

// tree halves the plane until few bodies share a cell. Its buffers last from build to build.
type tree struct {
	bodies []body
	nodes  []int32 // the node of each body
	cells  []cell
	leaves []int32
}

func (t *tree) build(places []vec, mass []float64) {
	if len(t.nodes) != len(places) {
		t.bodies, t.nodes = make([]body, len(places)), make([]int32, len(places))
		for v := range t.nodes {
			t.nodes[v] = int32(v)
		}
	}
	for i, v := range t.nodes {
		t.bodies[i] = body{places[v], mass[v]}
	}
	t.cells, t.leaves = t.cells[:0], t.leaves[:0]
	t.divide(0, int32(len(places)))
}

func (t *tree) divide(start, end int32) {
	bounds, c := emptyBox(), cell{start: start, end: end}
	for _, b := range t.bodies[start:end] {
		bounds.include(b.at)
		c.at, c.mass = c.at.plus(b.at.times(b.mass)), c.mass+b.mass
	}
	c.at = c.at.times(1 / c.mass)
	size, skew := bounds.size(), c.at.minus(bounds.middle())
	c.radius = vec{size.x/2 + math.Abs(skew.x), size.y/2 + math.Abs(skew.y)}.length()
	index := int32(len(t.cells))
	t.cells = append(t.cells, c)
	if end-start <= leafSize {
		t.leaves = append(t.leaves, index)
	} else {
		middle := t.partition(start, end, bounds.middle(), size.x > size.y)
		t.divide(start, middle)
		t.divide(middle, end)
	}
	t.cells[index].after = int32(len(t.cells))
}

// partition moves the bodies that lie before the pivot to the front, and returns where the rest begin.
func (t *tree) partition(start, end int32, pivot vec, alongX bool) int32 {
	middle := start
	for i := start; i < end; i++ {
		if at := t.bodies[i].at; alongX && at.x < pivot.x || !alongX && at.y < pivot.y {
			t.bodies[i], t.bodies[middle] = t.bodies[middle], t.bodies[i]
			t.nodes[i], t.nodes[middle] = t.nodes[middle], t.nodes[i]
			middle++
		}
	}
	if middle == start || middle == end {
		return (start + end) / 2
	}
	return middle
}

// sources appends what the bodies of a leaf feel: to far, whole cells; to near, single bodies,
// among them the leaf's own and all within reach.
func (t *tree) sources(leaf *cell, reach float64, near, far []body) (_, _ []body) {
	for i := int32(0); int(i) < len(t.cells); {
		c := &t.cells[i]
		clearance := leaf.radius + c.radius/opening + reach
		switch {
		case c.at.minus(leaf.at).squared() > clearance*clearance:
			far, i = append(far, c.body), c.after
		case c.after == i+1:
			near, i = append(near, t.bodies[c.start:c.end]...), c.after
		default:
			i++
		}
	}
	return near, far
}
