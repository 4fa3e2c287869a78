package sasp

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/coterie-workbench/coterie/algo/graph"
	"github.com/coterie-workbench/coterie/algo/internal/bfs"
)

// mostKnown bounds the medoids that a locator remembers.
const mostKnown = 1 << 16

// medoid describes the middle of a community. Distances are hops in the whole graph.
type medoid struct {
	// centre has the least mean distance to the members (eq. 2), and runnerUp the second least.
	// In a community of one they are the same.
	centre, runnerUp int32
	// centrality is the centre's mean distance (eq. 6).
	centrality float64
}

// locator finds medoids by one search from each candidate, with no table of distances.
type locator struct {
	g          *graph.Graph
	candidates int
	known      map[uint64]medoid

	search    *bfs.Search
	isMember  []bool
	ties      []int32 // a member's number of neighbours among the members
	shortlist []int32
}

func newLocator(g *graph.Graph, candidates int) *locator {
	return &locator{
		g: g, candidates: candidates, known: map[uint64]medoid{},
		search: bfs.New(g), isMember: make([]bool, g.Nodes()), ties: make([]int32, g.Nodes()),
	}
}

func (l *locator) remember(key uint64, m medoid) {
	if len(l.known) == mostKnown {
		clear(l.known)
	}
	l.known[key] = m
}

// locate tries the members with the most neighbours in the community, who also win ties.
func (l *locator) locate(ctx context.Context, members []int32) medoid {
	for _, v := range members {
		l.isMember[v] = true
	}
	for _, v := range members {
		l.ties[v] = 0
		for _, u := range l.g.Neighbors(v) {
			if l.isMember[u] {
				l.ties[v]++
			}
		}
	}
	l.shortlist = append(l.shortlist[:0], members...)
	slices.SortFunc(l.shortlist, func(u, v int32) int { return cmp.Or(cmp.Compare(l.ties[v], l.ties[u]), cmp.Compare(u, v)) })
	m, least, second := medoid{centre: l.shortlist[0], runnerUp: l.shortlist[0]}, math.MaxInt, math.MaxInt
	for _, v := range l.shortlist[:min(l.candidates, len(members))] {
		if ctx.Err() != nil {
			break
		}
		if sum := l.distanceSum(v, members, second); sum < least {
			m, least, second = medoid{v, m.centre, float64(sum) / float64(len(members))}, sum, least
		} else if sum < second {
			m.runnerUp, second = v, sum
		}
	}
	for _, v := range members {
		l.isMember[v] = false
	}
	return m
}

// distanceSum adds the distances from v to the members. It gives up once the sum must reach bound.
func (l *locator) distanceSum(v int32, members []int32, bound int) int {
	l.search.Reset()
	l.search.Add(v)
	sum, left, frontier := 0, len(members)-1, 1
	for left > 0 {
		sum += left // each member not yet reached is one more hop away
		reached := len(l.search.Order)
		// The last level is by far the widest, and looking back from the members saves walking it.
		if sum >= bound || frontier > left && l.allWithinAHop(members) || !l.search.Advance(nil) {
			break
		}
		frontier = len(l.search.Order) - reached
		for _, u := range l.search.Order[reached:] {
			if l.isMember[u] {
				left--
			}
		}
	}
	return sum
}

func (l *locator) allWithinAHop(members []int32) bool {
	reached := func(v int32) bool { return l.search.Depth[v] != bfs.Unreached }
	return !slices.ContainsFunc(members, func(v int32) bool { return !reached(v) && !slices.ContainsFunc(l.g.Neighbors(v), reached) })
}
