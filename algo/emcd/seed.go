package emcd

import (
	"context"
	"slices"

	"github.com/coterie-workbench/coterie/algo"
	"github.com/coterie-workbench/coterie/algo/graph"
)

// Seeding is shown in this many batches of objects, and each sweep of the first object in at least this
// many parts, of at most longestPart nodes.
const (
	seedingBatches = 5
	sweepParts     = 4
	longestPart    = 1 << 15
)

// seed makes and scores the first objects.
func (sys *system) seed(ctx context.Context) {
	sys.each(ctx, 0, 1, func(w *worker, _ int) { sys.seedObject(ctx, w, 0) })
	size := len(sys.objects)
	batch := max(size/seedingBatches, 4)
	for start := 1; start < size && ctx.Err() == nil; start += batch {
		end := min(start+batch, size)
		sys.each(ctx, start, end, func(w *worker, i int) { sys.seedObject(ctx, w, i) })
		if ctx.Err() == nil {
			sys.reportSeeded(sys.objects[:end])
		}
	}
}

// seedObject draws random labels (eq. 2) or, given sweeps, propagates labels from single nodes.
func (sys *system) seedObject(ctx context.Context, w *worker, i int) {
	o, rng, n, sweeps := sys.objects[i], sys.rngs[i], sys.g.Nodes(), sys.Params.Int("sweeps")
	o.labels = graph.Singletons(n)
	if sweeps == 0 {
		for v := range o.labels {
			o.labels[v] = rng.Int32N(int32(n))
		}
	}
	for sweep := 1; sweep <= sweeps && ctx.Err() == nil; sweep++ {
		for part := range slices.Chunk(w.sweeper.Order(rng), min(n/sweepParts+1, longestPart)) {
			if ctx.Err() != nil {
				break
			}
			if i == 0 && sys.Wants(0) {
				sys.Observe(algo.Step{Phase: phaseSeeding, Iteration: sweep, Iterations: sweeps, Partition: o.labels})
			}
			w.sweeper.Visit(part, o.labels, rng)
		}
	}
	w.evaluate(o)
}
