package climb

import (
	"context"
	"math"

	"github.com/coterie-workbench/coterie/algo/graph"
	"github.com/coterie-workbench/coterie/algo/internal/merge"
)

const (
	minResolution = 1e-9
	// closeBracket is the ratio of two resolutions between which chance decides the count.
	closeBracket = 1.01
)

// meetCount searches for a resolution that gives the wanted number of communities. The count may
// jump past that number, as on symmetric graphs; then the nearest finer partition is merged down.
func (r *Run) meetCount(ctx context.Context, method Method, wanted int) graph.Partition {
	if components, count := r.Graph.Components(); wanted <= count {
		r.Resolution = 0
		return components
	}
	finer := graph.Singletons(r.Graph.Nodes())
	finerCount, finerResolution := len(finer), float64(maxResolution)
	if wanted >= finerCount {
		r.Resolution = maxResolution
		return finer
	}
	search := bracket{stride: 2}
	var last graph.Partition
	for open := true; open; r.Resolution, open = search.next() {
		r.Resolution = max(r.Resolution, minResolution)
		p := r.attempt(ctx, method, 0.2)
		if ctx.Err() != nil && last != nil {
			return last
		}
		count := p.Count()
		if last = p; count == wanted || ctx.Err() != nil {
			return p
		}
		if count < wanted {
			search.low = r.Resolution
			continue
		}
		if search.high = r.Resolution; count <= finerCount {
			finer, finerCount, finerResolution = p, count, r.Resolution
		}
	}
	r.Resolution = finerResolution
	return r.mergeDown(ctx, finer, wanted)
}

// bracket holds a resolution that gave too few communities and one that gave too many, or 0 for none yet.
type bracket struct{ low, high, stride float64 }

// next returns the resolution to try, and false when none is left. It takes growing strides until it
// has both ends, and then bisects on a logarithmic scale.
func (b *bracket) next() (float64, bool) {
	stride := b.stride
	b.stride *= 2
	switch {
	case b.high == 0:
		return min(b.low*stride, maxResolution), b.low < maxResolution
	case b.low == 0:
		return b.high / stride, b.high > minResolution
	default:
		return math.Sqrt(b.low * b.high), b.high > closeBracket*b.low
	}
}

// mergeDown joins the adjacent pair that is best at the run's resolution until the count is met.
func (r *Run) mergeDown(ctx context.Context, p graph.Partition, wanted int) graph.Partition {
	merger := merge.New(r.Graph, p, func(between, volumeA, volumeB float64) float64 {
		return between - r.Resolution*volumeA*volumeB
	})
	for merger.Count() > wanted && ctx.Err() == nil {
		if _, ok := merger.Best(); !ok {
			break
		}
		merger.Join()
		r.Begin(phaseJoin)
		r.ShowAt(r.start, func(shown graph.Partition) { copy(shown, merger.Partition()) })
	}
	return merger.Partition()
}
