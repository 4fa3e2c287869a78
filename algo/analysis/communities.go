package analysis

import (
	"cmp"
	"slices"

	"github.com/coterie-workbench/coterie/algo/graph"
	"github.com/coterie-workbench/coterie/algo/score"
)

const centralMembers = 5

// Community holds the figures of one community.
type Community struct {
	Size int
	// Internal is the weight of the edges with both ends inside, and External of those with one.
	Internal, External float64
	// Density is the share of the pairs of members that an edge joins, whatever its weight.
	Density float64
	// Conductance is External over the volume of the community or of the rest, whichever is less.
	// It is 0 where no edge leaves.
	Conductance float64
	// Central lists up to five members, by falling weight into the community, ties by node.
	Central []int32
}

// Communities returns the figures for each label of p.
func Communities(g *graph.Graph, p graph.Partition) []Community {
	totals := score.Tally(g, p)
	communities := make([]Community, len(totals.Size))
	var central []Member
	for c, nodes := range p.Groups() {
		community := Community{Size: len(nodes), Internal: totals.Internal[c]}
		joined := 0
		central = central[:0]
		for _, v := range nodes {
			m, fellows := member(g, p, v)
			joined += fellows
			community.External += m.External
			if at, _ := slices.BinarySearchFunc(central, m, byCentrality); at < centralMembers {
				central = slices.Insert(central[:min(len(central), centralMembers-1)], at, m)
			}
		}
		for _, m := range central {
			community.Central = append(community.Central, m.Node)
		}
		if size := float64(len(nodes)); size > 1 {
			community.Density = float64(joined) / (size * (size - 1))
		}
		if community.External > 0 {
			smaller := min(totals.Volume[c], 2*g.TotalWeight()-totals.Volume[c])
			community.Conductance = community.External / max(smaller, community.External)
		}
		communities[c] = community
	}
	return communities
}

// Member splits a node's strength into the part inside its community and the part outside.
type Member struct {
	Node               int32
	Internal, External float64
}

// Members returns the members of community c, by falling weight into it, ties by node.
func Members(g *graph.Graph, p graph.Partition, c int32) []Member {
	var members []Member
	for v := range int32(len(p)) {
		if p[v] == c {
			m, _ := member(g, p, v)
			members = append(members, m)
		}
	}
	slices.SortFunc(members, byCentrality)
	return members
}

// member also counts the neighbours of v in its own community.
func member(g *graph.Graph, p graph.Partition, v int32) (m Member, fellows int) {
	m = Member{Node: v, Internal: 2 * g.Loop(v)}
	weights := g.Weights(v)
	for i, u := range g.Neighbors(v) {
		if p[u] == p[v] {
			m.Internal += weights[i]
			fellows++
		} else {
			m.External += weights[i]
		}
	}
	return m, fellows
}

func byCentrality(a, b Member) int {
	return cmp.Or(cmp.Compare(b.Internal, a.Internal), cmp.Compare(a.Node, b.Node))
}
