package analysis

import (
	"context"
	"math/bits"
	"math/rand/v2"
	"runtime"
	"slices"

	"github.com/coterie-workbench/coterie/algo/graph"
)

// rewire returns a random graph with the degrees of g, by swapping the ends of pairs of edges
// (Maslov and Sneppen, Science 296, 2002), and the share of its edges that g lacks. Weights are
// shuffled over the edges, and loops stay. Unless modes is nil, every edge still joins the two modes.
func rewire(ctx context.Context, g *graph.Graph, modes graph.Partition, rng *rand.Rand) (*graph.Graph, float64, error) {
	var list graph.EdgeList
	present := newPairSet(g.Edges())
	g.EachEdge(func(u, v int32, weight float64) {
		if modes != nil && modes[u] > modes[v] {
			u, v = v, u
		}
		if u != v {
			list.Add(u, v, weight)
			present.add(u, v)
		}
	})
	swappable := len(list.From)
	for range swapAttempts(swappable) / swapBatch {
		if ctx.Err() != nil {
			return nil, 0, ctx.Err()
		}
		trySwaps(list.From, list.To, present, modes == nil, rng)
	}
	rng.Shuffle(len(list.Weight), func(i, j int) { list.Weight[i], list.Weight[j] = list.Weight[j], list.Weight[i] })
	moved := 0
	g.EachEdge(func(u, v int32, weight float64) {
		if u == v {
			list.Add(u, v, weight)
		} else if !present.has(u, v) {
			moved++
		}
	})
	rewired, err := graph.Build(g.Nodes(), list)
	return rewired, float64(moved) / float64(max(1, swappable)), err
}

const swapBatch = 16

// trySwaps attempts swapBatch swaps. With mayTurn, an edge is taken in either direction.
func trySwaps(from, to []int32, present pairSet, mayTurn bool, rng *rand.Rand) {
	var swaps [swapBatch]struct {
		i, j int
		turn bool
	}
	for k := range swaps {
		swaps[k].i, swaps[k].j, swaps[k].turn = rng.IntN(len(from)), rng.IntN(len(from)), mayTurn && rng.Uint64()&1 == 0
	}
	if len(from) > 1<<15 {
		// Reading ahead lets the cache misses of a large graph overlap, where each swap would wait for its own.
		var ends [swapBatch][4]int32
		for k, s := range swaps {
			ends[k] = [4]int32{from[s.i], to[s.i], from[s.j], to[s.j]}
		}
		var read uint64
		for k, e := range ends {
			a, b, c, d := e[0], e[1], e[2], e[3]
			if swaps[k].turn {
				c, d = d, c
			}
			read += present.peek(a, b) + present.peek(c, d) + present.peek(a, d) + present.peek(c, b)
		}
		runtime.KeepAlive(read)
	}
	for _, s := range swaps {
		if s.turn {
			from[s.j], to[s.j] = to[s.j], from[s.j]
		}
		a, b, c, d := from[s.i], to[s.i], from[s.j], to[s.j]
		if a == d || c == b || present.has(a, d) || present.has(c, b) {
			continue
		}
		present.remove(a, b)
		present.remove(c, d)
		present.add(a, d)
		present.add(c, b)
		to[s.i], to[s.j] = d, b
	}
}

// swapAttempts leaves a share of about e^(−2·attempts/edges) of a sparse graph's edges untouched.
// Small graphs get more, since more of their swaps are refused.
func swapAttempts(edges int) int { return max(4*edges, min(20*edges, 100_000)) }

// pairSet holds unordered pairs of distinct nodes, by linear probing. Swaps remove as often as they
// add, so removal closes the gap where a map would leave a tombstone.
type pairSet struct {
	slots []uint64 // 0 is free
	shift int
}

func newPairSet(room int) pairSet {
	size := bits.Len(uint(3*room + 1))
	return pairSet{make([]uint64, 1<<size), 64 - size}
}

func pairKey(u, v int32) uint64 { return uint64(min(u, v))<<32 | uint64(max(u, v)) }

func (s pairSet) home(key uint64) int { return int(key * 0x9e3779b97f4a7c15 >> s.shift) }

// find returns the slot that holds key, or else the free one where it belongs.
func (s pairSet) find(key uint64) int {
	at := s.home(key)
	for s.slots[at] != 0 && s.slots[at] != key {
		at = (at + 1) & (len(s.slots) - 1)
	}
	return at
}

func (s pairSet) peek(u, v int32) uint64 { return s.slots[s.home(pairKey(u, v))] }

func (s pairSet) has(u, v int32) bool { return s.slots[s.find(pairKey(u, v))] != 0 }

func (s pairSet) add(u, v int32) { s.slots[s.find(pairKey(u, v))] = pairKey(u, v) }

func (s pairSet) remove(u, v int32) {
	gap, mask := s.find(pairKey(u, v)), len(s.slots)-1
	for at := (gap + 1) & mask; s.slots[at] != 0; at = (at + 1) & mask {
		if (at-s.home(s.slots[at]))&mask >= (at-gap)&mask {
			s.slots[gap], gap = s.slots[at], at
		}
	}
	s.slots[gap] = 0
}

// perturb returns g without up to count random edges, and how many went. Every node keeps a
// neighbour, since one left alone would look unstable whatever the detector.
func perturb(g *graph.Graph, count int, rng *rand.Rand) (*graph.Graph, int, error) {
	var list graph.EdgeList
	g.EachEdge(list.Add)
	if list.Weight == nil {
		list.Weight = slices.Repeat([]float64{1}, len(list.From))
	}
	lost, dropped := make([]int, g.Nodes()), 0
	for _, i := range rng.Perm(len(list.From)) {
		if u, v := list.From[i], list.To[i]; dropped < count && u != v && g.Degree(u) > lost[u]+1 && g.Degree(v) > lost[v]+1 {
			list.Weight[i] = 0
			lost[u]++
			lost[v]++
			dropped++
		}
	}
	perturbed, err := graph.Build(g.Nodes(), list)
	return perturbed, dropped, err
}
