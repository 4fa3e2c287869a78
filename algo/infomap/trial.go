package infomap

import (
	"context"
	"math/rand/v2"
	"slices"

	"github.com/coterie-workbench/coterie/algo/graph"
)

// Tuning ends after mostRounds, or once a round shortens the description by less than this share.
const (
	mostRounds = 10
	leastGain  = 1e-4
)

// solution is a partition and its codelength.
type solution struct {
	modules graph.Partition
	length  float64
}

// trial is one search from single nodes.
type trial struct {
	g     *graph.Graph
	mover *mover
	// watch, if not nil, is offered each state. partition builds it.
	watch    func(phase string, iteration int, progress float64, partition func() graph.Partition)
	round    int // of tuning, or 0 before
	progress float64
}

func newTrial(g *graph.Graph, rng *rand.Rand) *trial {
	return &trial{g: g, mover: newMover(g.Nodes(), rng)}
}

// run alternates the two kinds of tuning after a first descent. None of them lengthens the description.
func (t *trial) run(ctx context.Context) solution {
	modules := t.moveSingleNodes(ctx, graph.Singletons(t.g.Nodes()))
	length := codelength(t.g, modules)
	for t.round = 1; t.round <= mostRounds && ctx.Err() == nil; t.round++ {
		modules = t.moveSubmodules(ctx, t.moveSingleNodes(ctx, modules))
		before := length
		if length = codelength(t.g, modules); before-length <= leastGain*before {
			break
		}
	}
	return solution{modules, length}
}

func (t *trial) moveSingleNodes(ctx context.Context, modules graph.Partition) graph.Partition {
	return t.descend(ctx, t.g, graph.Singletons(t.g.Nodes()), modules, t.watch != nil)
}

// moveSubmodules divides each module as a network of its own, and lets the parts move between modules.
func (t *trial) moveSubmodules(ctx context.Context, modules graph.Partition) graph.Partition {
	if ctx.Err() != nil {
		return modules
	}
	groups := modules.Groups()
	submodules := make(graph.Partition, len(modules))
	var parents graph.Partition
	for c, part := range t.g.Split(groups) {
		if ctx.Err() != nil {
			return modules
		}
		inner := t.descend(ctx, part, graph.Singletons(part.Nodes()), graph.Singletons(part.Nodes()), false)
		for i, v := range groups[c] {
			submodules[v] = int32(len(parents)) + inner[i]
		}
		parents = append(parents, slices.Repeat([]int32{int32(c)}, inner.Bound())...)
	}
	return t.descend(ctx, t.g.Contract(submodules, len(parents)), submodules, parents, t.watch != nil)
}

// descend is the core algorithm: it moves the nodes of level from the given modules, makes each module
// a node, and repeats until nothing merges. holder says which node of level holds each original node;
// it is overwritten with their modules, numbered without gaps, and returned.
func (t *trial) descend(ctx context.Context, level *graph.Graph, holder, modules graph.Partition, watched bool) graph.Partition {
	for depth := 1; ; depth++ {
		var moved func()
		if watched {
			moved = func() { t.report(depth, holder, modules) }
		}
		t.mover.move(ctx, level, modules, moved)
		count := modules.Compact()
		for v, node := range holder {
			holder[v] = modules[node]
		}
		if count == level.Nodes() || count == 1 || ctx.Err() != nil {
			return holder
		}
		level, modules = level.Contract(modules, count), graph.Singletons(count)
	}
}

func (t *trial) report(depth int, holder, modules graph.Partition) {
	phase, iteration := phaseMove, depth
	if t.round > 0 {
		phase, iteration = phaseTune, t.round
	}
	t.progress += (1 - t.progress) / 100
	t.watch(phase, iteration, t.progress, func() graph.Partition {
		p := make(graph.Partition, len(holder))
		for v, node := range holder {
			p[v] = modules[node]
		}
		return p
	})
}
