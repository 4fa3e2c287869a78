package infomap

import (
	"context"
	"math/rand/v2"

	"github.com/coterie-workbench/coterie/algo/graph"
	"github.com/coterie-workbench/coterie/algo/internal/moves"
)

const (
	// mostPasses ends the long tail of small gains on one level; tuning takes them up again.
	mostPasses = 20
	// reportsPerPass is how often a pass in which every node moves is shown.
	reportsPerPass = 16
	// noise is the gain, in nats, below which a move is taken for rounding error.
	noise = 1e-14
)

// mover moves single nodes between modules to shorten the description. Unlike a gain in modularity,
// such a gain depends on the module's cut and on the sum of all cuts, so package moves cannot find it.
type mover struct {
	rng *rand.Rand

	g       *graph.Graph
	labels  graph.Partition
	unit    float64 // the flow on an edge of weight 1, in each direction
	modules []module
	vacant  []int32
	exits   float64

	toward       *moves.Accumulator
	queue, later []int32
	queued       []bool
}

// module holds probabilities for each step of the walker.
type module struct {
	exit, flow float64
	term       float64 // moduleTerm(exit, flow)
	size       int
}

// plus returns the module after these changes.
func (m module) plus(exit, flow float64, size int) module {
	if m.size+size == 0 {
		return module{}
	}
	return module{m.exit + exit, m.flow + flow, moduleTerm(m.exit+exit, m.flow+flow), m.size + size}
}

// newMover returns a mover for graphs of up to n nodes.
func newMover(n int, rng *rand.Rand) *mover {
	return &mover{rng: rng, modules: make([]module, n), toward: moves.NewAccumulator(n), queued: make([]bool, n)}
}

// move improves labels, which are below the number of nodes, in place. After the first pass it visits
// only nodes with a neighbour that has moved. moved, if not nil, is called now and then.
func (m *mover) move(ctx context.Context, g *graph.Graph, labels graph.Partition, moved func()) {
	if g.TotalWeight() == 0 {
		return
	}
	m.start(g, labels)
	count, stride := 0, g.Nodes()/reportsPerPass+1
	for pass := 0; pass < mostPasses && len(m.queue) > 0; pass++ {
		m.rng.Shuffle(len(m.queue), func(i, j int) { m.queue[i], m.queue[j] = m.queue[j], m.queue[i] })
		for i, v := range m.queue {
			if i%1024 == 0 && ctx.Err() != nil {
				return
			}
			if m.queued[v] = false; !m.relocate(v) {
				continue
			}
			for _, u := range g.Neighbors(v) {
				if !m.queued[u] && labels[u] != labels[v] {
					m.queued[u], m.later = true, append(m.later, u)
				}
			}
			if count++; moved != nil && count%stride == 0 && ctx.Err() == nil {
				moved()
			}
		}
		m.queue, m.later = m.later, m.queue[:0]
	}
}

func (m *mover) start(g *graph.Graph, labels graph.Partition) {
	m.g, m.labels, m.unit, m.exits = g, labels, 1/(2*g.TotalWeight()), 0
	m.modules, m.vacant, m.queue, m.later = m.modules[:g.Nodes()], m.vacant[:0], m.queue[:0], m.later[:0]
	clear(m.modules)
	for v := range int32(g.Nodes()) {
		own, weights := &m.modules[labels[v]], g.Weights(v)
		for i, u := range g.Neighbors(v) {
			if labels[u] != labels[v] {
				own.exit += weights[i] * m.unit
			}
		}
		own.flow, own.size = own.flow+g.Strength(v)*m.unit, own.size+1
		m.queued[v], m.queue = true, append(m.queue, v)
	}
	for c := range m.modules {
		if m.modules[c] = m.modules[c].plus(0, 0, 0); m.modules[c].size == 0 {
			m.vacant = append(m.vacant, int32(c))
		}
		m.exits += m.modules[c].exit
	}
}

// relocate moves v to the module, a neighbour's or an empty one, that shortens the description most,
// and reports whether there was one.
func (m *mover) relocate(v int32) bool {
	m.toward.AddRow(m.labels, m.g.Neighbors(v), m.g.Weights(v))
	defer m.toward.Reset()
	from, flow := m.labels[v], m.g.Strength(v)*m.unit
	outflow := flow - 2*m.g.Loop(v)*m.unit
	// The exit of a module rises by this much when v joins it.
	joining := func(c int32) float64 { return outflow - 2*m.toward.Sum(c)*m.unit }
	left := m.modules[from].plus(-joining(from), -flow, -1)
	exitsWithout := m.exits - joining(from)

	to, joined := from, module{}
	least := m.modules[from].term - left.term + xLogX(m.exits) - noise
	try := func(c int32) {
		after := m.modules[c].plus(joining(c), flow, 1)
		if cost := after.term - m.modules[c].term + xLogX(exitsWithout+joining(c)); cost < least {
			to, joined, least = c, after, cost
		}
	}
	for _, c := range m.toward.Touched() {
		if c != from {
			try(c)
		}
	}
	if left.size > 0 {
		try(m.vacant[len(m.vacant)-1])
	}
	if to == from {
		return false
	}
	if joined.size == 1 {
		m.vacant = m.vacant[:len(m.vacant)-1]
	}
	if left.size == 0 {
		m.vacant = append(m.vacant, from)
	}
	m.modules[from], m.modules[to], m.labels[v], m.exits = left, joined, to, exitsWithout+joining(to)
	return true
}
