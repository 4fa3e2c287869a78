package layout

import "math"

type vec struct{ x, y float64 }

func (a vec) plus(b vec) vec      { return vec{a.x + b.x, a.y + b.y} }
func (a vec) minus(b vec) vec     { return vec{a.x - b.x, a.y - b.y} }
func (a vec) times(f float64) vec { return vec{a.x * f, a.y * f} }
func (a vec) squared() float64    { return a.x*a.x + a.y*a.y }
func (a vec) length() float64     { return math.Sqrt(a.squared()) }

// turned rotates a by the angle of the unit vector by.
func (a vec) turned(by vec) vec { return vec{a.x*by.x - a.y*by.y, a.x*by.y + a.y*by.x} }

func direction(angle float64) vec {
	y, x := math.Sincos(angle)
	return vec{x, y}
}

type box struct{ low, high vec }

func emptyBox() box { return box{vec{math.Inf(1), math.Inf(1)}, vec{math.Inf(-1), math.Inf(-1)}} }

func (b *box) include(p vec) {
	b.low, b.high = vec{min(b.low.x, p.x), min(b.low.y, p.y)}, vec{max(b.high.x, p.x), max(b.high.y, p.y)}
}

func (b *box) size() vec   { return b.high.minus(b.low) }
func (b *box) middle() vec { return b.low.plus(b.high).times(0.5) }
