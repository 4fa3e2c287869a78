package layout

import (
	"context"
	"math"

	"github.com/coterie-workbench/coterie/algo/graph"
)

// margin is the empty rim of a component's disc.
const margin = 1.0

// component is a connected part of the graph and the disc reserved for it. Discs are packed as
// circles and then stretched by aspect. They depend on sizes alone, so they stay put while nodes settle.
type component struct {
	graph *graph.Graph
	nodes []int32
	disc
}

type disc struct {
	centre vec
	radius float64
}

// place scales the component's own places to fill its disc, and writes them to points.
func (c *component) place(places []vec, points []Point) {
	bounds := emptyBox()
	for _, at := range places {
		bounds.include(at)
	}
	middle, reach := bounds.middle(), 1e-18
	for _, at := range places {
		reach = max(reach, vec{(at.x - middle.x) / aspect, at.y - middle.y}.squared())
	}
	centre, scale := vec{c.centre.x * aspect, c.centre.y}, (c.radius-margin)/math.Sqrt(reach)
	for i, at := range places {
		at = at.minus(middle).times(scale).plus(centre)
		points[c.nodes[i]] = Point{float32(at.x), float32(at.y)}
	}
}

// pack gives each component, largest first, the free disc nearest to the origin.
func pack(ctx context.Context, parts []component) error {
	taken := discGrid{}
	var search spiral
	for i := range parts {
		c := &parts[i]
		// Large components get more room for each node, since they fill their disc less evenly.
		nodes := float64(len(c.nodes))
		c.radius = margin + math.Sqrt(nodes-1)*(0.65+0.15*math.Log(min(nodes, 1000)))
		if i == 0 {
			continue
		}
		if c.radius != parts[i-1].radius || i == 1 {
			search = spiral{distance: parts[0].radius + c.radius, step: c.radius / 3}
		}
		for c.centre = search.next(); taken.overlaps(c.disc); {
			c.centre = search.next()
		}
		taken.add(c.disc)
		if ctx.Err() != nil {
			return ctx.Err()
		}
	}
	return nil
}

// spiral walks round ever wider circles.
type spiral struct{ distance, angle, step float64 }

func (s *spiral) next() vec {
	if s.angle >= 2*math.Pi {
		s.distance, s.angle = s.distance+s.step, 0
	}
	at := direction(s.angle).times(s.distance)
	s.angle += s.step / s.distance
	return at
}

// discGrid lists the discs that touch each square of the plane.
type discGrid map[[2]int32][]disc

func (d disc) squares(yield func([2]int32) bool) {
	const side = 8
	square := func(x float64) int32 { return int32(math.Floor(x / side)) }
	for x := square(d.centre.x - d.radius); x <= square(d.centre.x+d.radius); x++ {
		for y := square(d.centre.y - d.radius); y <= square(d.centre.y+d.radius); y++ {
			if !yield([2]int32{x, y}) {
				return
			}
		}
	}
}

func (g discGrid) add(d disc) {
	for square := range d.squares {
		g[square] = append(g[square], d)
	}
}

func (g discGrid) overlaps(d disc) bool {
	for square := range d.squares {
		for _, other := range g[square] {
			if reach := d.radius + other.radius; d.centre.minus(other.centre).squared() < reach*reach {
				return true
			}
		}
	}
	return false
}
