package moves

import (
	"context"
	"math/rand/v2"

	"github.com/coterie-workbench/coterie/algo/graph"
	"github.com/coterie-workbench/coterie/internal/random"
)

type refinement struct {
	ctx    context.Context // of the call in progress
	seed   uint64
	piece  []int32 // for each node of the level, the node that founded its piece
	volume []float64
	joined []bool // whether the node's piece has other nodes
	task   func(worker, i int)
}

// Refine splits each community of the current level into connected pieces. Every node starts as a
// piece. In random order, each that is still alone joins the neighbouring piece of its community that
// raises modularity most, if any does not lower it. Refine reports whether any node joined another.
func (w *Workspace) Refine(ctx context.Context, rng *rand.Rand) bool {
	r, n := &w.refinement, len(w.community)
	r.piece, r.volume, r.joined = resize(r.piece, n), resize(r.volume, n), resize(r.joined, n)
	for v := range r.piece {
		r.piece[v] = int32(v)
	}
	copy(r.volume, w.level.strength)
	clear(r.joined)
	r.ctx, r.seed = ctx, rng.Uint64()
	w.spread(w.groups.sort(w.community, n), r.task)
	for _, joined := range r.joined {
		if joined {
			return true
		}
	}
	return false
}

// Pieces writes to p the piece that Refine gave each node of the graph.
func (w *Workspace) Pieces(p graph.Partition) { w.project(w.refinement.piece, p) }

// refineBatch writes only to entries of its own communities' nodes, and reads no others that change.
func (w *Workspace) refineBatch(worker, batch int) {
	k, r := w.workers[worker], &w.refinement
	first, limit := w.groups.batches[batch], w.groups.batches[batch+1]
	nodes, state := w.groups.between(first, limit), random.Derive(r.seed, batch)
	for c := first; c < limit; c++ {
		members := w.groups.between(c, c+1)
		for i := len(members) - 1; i > 0; i-- {
			state = random.Mix(state)
			j := state >> 32 * uint64(i+1) >> 32
			members[i], members[j] = members[j], members[i]
		}
	}
	for i, v := range nodes {
		if i%batchNodes == 0 {
			if r.ctx.Err() != nil {
				return
			}
			k.touched += w.level.warm(nodes[i:min(i+batchNodes, len(nodes))])
		}
		if !r.joined[v] && w.size[w.community[v]] > 1 {
			w.joinBestPiece(k, v)
		}
	}
}

func (w *Workspace) joinBestPiece(k *worker, v int32) {
	r, community := &w.refinement, w.community
	nodes, weights := w.level.row(v)
	keys, count, own := k.keys, 0, community[v]
	for i, u := range nodes {
		keys[count] = int32(i)
		count += oneIfEqual(community[u], own)
	}
	keys = keys[:count]
	sums := k.toward.sums
	for j, i := range keys {
		piece, weight := r.piece[nodes[i]], 1.0
		if weights != nil {
			weight = weights[i]
		}
		keys[j] = piece
		sums[piece] += weight
	}
	strength := w.level.strength[v]
	to, best, price := v, -noise*strength, w.Resolution*(strength/w.twoM)
	for _, piece := range keys {
		if value := sums[piece] - price*r.volume[piece]; value > best {
			to, best = piece, value
		}
		sums[piece] = 0
	}
	if to != v {
		r.piece[v], r.joined[v], r.joined[to] = to, true, true
		r.volume[to] += strength
	}
}
