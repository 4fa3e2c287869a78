package moves

import (
	"context"
	"math/rand/v2"
)

// noise is the share of a node's strength below which a gain is taken for rounding error.
const noise = 1e-11

// MoveNodes moves the nodes of the current level until none gains, and returns the rise in modularity.
func (w *Workspace) MoveNodes(ctx context.Context, rng *rand.Rand) float64 {
	return w.moveInTurn(ctx, Options{Rand: rng, mayFound: true})
}

func (w *Workspace) moveInTurn(ctx context.Context, o Options) float64 {
	n := len(w.community)
	queue, later := w.queue[:0], w.later[:0]
	for v := range int32(n) {
		w.queued[v] = true // for ever, if v is fixed
		if w.level.strength[v] > 0 && (o.Fixed == nil || !o.Fixed[v]) {
			queue = append(queue, v)
		}
	}
	shuffle(queue, o.Rand)
	total, stride, moved := 0.0, min(max(n/12, 1), 4096), 0
	for pass := 1; len(queue) > 0 && (o.Passes <= 0 || pass <= o.Passes); pass++ {
		for i, v := range queue {
			if i%1024 == 0 && ctx.Err() != nil {
				return 2 * total / w.twoM
			}
			w.queued[v] = false
			to, gain := w.bestMove(v, o.mayFound)
			if gain == 0 {
				continue
			}
			w.shift(v, to)
			total += gain
			nodes, _ := w.level.row(v)
			for _, u := range nodes {
				if !w.queued[u] && w.community[u] != to {
					w.queued[u] = true
					later = append(later, u)
				}
			}
			if moved++; w.Moved != nil && moved%stride == 0 && ctx.Err() == nil {
				w.Moved()
			}
		}
		queue, later = later, queue[:0]
	}
	if total == 0 {
		return 0
	}
	return 2 * total / w.twoM
}

func (w *Workspace) bestMove(v int32, mayFound bool) (to int32, gain float64) {
	own, strength := w.community[v], w.level.strength[v]
	price := w.Resolution * (strength / w.twoM)
	nodes, weights := w.level.row(v)
	w.toward.AddRow(w.community, nodes, weights)
	stay := w.toward.Sum(own) - price*(w.volume[own]-strength)
	to, best := own, stay+noise*(1+w.Resolution)*strength
	if mayFound && best < 0 && w.size[own] > 1 {
		to, best = w.vacant[len(w.vacant)-1], 0
	}
	for _, c := range w.toward.Touched() {
		if value := w.toward.Sum(c) - price*w.volume[c]; value > best && c != own {
			to, best = c, value
		}
	}
	w.toward.Reset()
	if to == own {
		return own, 0
	}
	return to, best - stay
}

func (w *Workspace) shift(v, to int32) {
	from, strength := w.community[v], w.level.strength[v]
	if w.size[to] == 0 {
		w.vacant = w.vacant[:len(w.vacant)-1]
	}
	w.community[v] = to
	w.volume[from] -= strength
	w.volume[to] += strength
	w.size[from]--
	w.size[to]++
	if w.size[from] == 0 {
		w.volume[from] = 0
		w.vacant = append(w.vacant, from)
	}
}
