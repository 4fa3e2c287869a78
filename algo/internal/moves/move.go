package moves

import (
	"context"
	"math/rand/v2"
)

const (
	// noise is the share of a node's strength below which a gain is taken for rounding error.
	noise = 1e-11
	// fresh stands for any empty community.
	fresh = -1
)

// MoveNodes moves the nodes of the current level until none gains or, on a large level, until a pass
// gains next to nothing. It returns the rise in modularity, which on a large level is an estimate,
// and returns early if ctx ends. rng may be nil.
func (w *Workspace) MoveNodes(ctx context.Context, rng *rand.Rand) float64 {
	w.Work += len(w.level.start) + len(w.level.targets)
	if w.level.large() {
		return w.moveInBlocks(ctx, rng)
	}
	w.enqueue(nil)
	return w.moveInTurn(ctx, Options{Rand: rng, mayFound: true})
}

// enqueue queues the nodes that may move. The others count as queued for ever, so nothing wakes them.
func (w *Workspace) enqueue(fixed []bool) {
	w.queue = w.queue[:0]
	for v, strength := range w.level.strength {
		w.queued[v] = true
		if strength > 0 && (fixed == nil || !fixed[v]) {
			w.queue = append(w.queue, int32(v))
		}
	}
}

// moveInTurn moves the queued nodes one by one, and revisits a node only after a neighbour has moved.
func (w *Workspace) moveInTurn(ctx context.Context, o Options) (gain float64) {
	queue, later := w.queue, w.later[:0]
	shuffle(queue, o.Rand)
	stride, moved := max(len(w.community)/12, 1), 0
	for pass := 1; len(queue) > 0 && (o.Passes <= 0 || pass <= o.Passes); pass++ {
		for i, v := range queue {
			if i%1024 == 0 && ctx.Err() != nil {
				return gain
			}
			w.queued[v] = false
			m, found := w.bestMove(w.workers[0], v, o.mayFound)
			if !found {
				continue
			}
			gain += w.gain(m)
			to := w.shift(m)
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
	return gain
}

// move takes a node to another community.
type move struct {
	node, to int32
	links    float64 // the node's edge weight into the new community, less that into the old
}

// bestMove finds the community c that maximises k_vc − γ·k_v·volume_c/2M, where k_vc is the weight
// between v and c. It changes nothing but the worker's scratch space.
func (w *Workspace) bestMove(k *worker, v int32, mayFound bool) (m move, found bool) {
	community, volume := w.community, w.volume
	own, strength := community[v], w.level.strength[v]
	price := w.Resolution * (strength / w.twoM)
	rent := price * (volume[own] - strength)
	if w.depth == 0 && w.size[own] > 1 {
		// Most nodes soon have so much weight inside that no other community could match it.
		if inside, outside := w.level.split(v, community); inside-rent >= outside {
			return move{}, false
		}
	}
	nodes, weights := w.level.row(v)
	sums, keys := k.toward.sums, k.keys[:len(nodes)]
	gather(sums, keys, community, nodes, weights)
	inside := sums[own]
	sums[own] = 0
	best := inside - rent + noise*(1+w.Resolution)*strength
	to, links := own, 0.0
	if mayFound && best < 0 && w.size[own] > 1 {
		to, best = fresh, 0
	}
	for _, c := range keys {
		sum := sums[c]
		sums[c] = 0 // so a repeated key loses to its first turn
		if sum > best {
			if value := sum - price*volume[c]; value > best {
				to, best, links = c, value, sum
			}
		}
	}
	return move{v, to, links - inside}, to != own
}

// gather writes the label of each node to keys, and adds the node's weight to the label's sum.
func gather(sums []float64, keys, labels, nodes []int32, weights []float64) {
	keys = keys[:len(nodes)]
	for i, u := range nodes {
		keys[i] = labels[u]
	}
	if weights == nil {
		for _, c := range keys {
			sums[c]++
		}
		return
	}
	for i, c := range keys {
		sums[c] += weights[i]
	}
}

// gain returns the rise in modularity that m would bring at the present volumes.
func (w *Workspace) gain(m move) float64 {
	strength := w.level.strength[m.node]
	growth := strength - w.volume[w.community[m.node]]
	if m.to != fresh {
		growth += w.volume[m.to]
	}
	return 2 * (m.links - w.Resolution*(strength/w.twoM)*growth) / w.twoM
}

// shift carries out m and returns the node's new label.
func (w *Workspace) shift(m move) int32 {
	from, to, strength := w.community[m.node], m.to, w.level.strength[m.node]
	if to == fresh {
		last := len(w.vacant) - 1
		to, w.vacant = w.vacant[last], w.vacant[:last]
	}
	w.community[m.node] = to
	w.volume[from] -= strength
	w.volume[to] += strength
	w.frayed[from] = true
	w.size[from]--
	w.size[to]++
	if w.size[from] == 0 {
		w.volume[from] = 0
		w.vacant = append(w.vacant, from)
	}
	return to
}
