package analysis

import (
	"cmp"
	"context"
	"slices"

	"github.com/coterie-workbench/coterie/algo/graph"
)

// More voters than this would cost memory and hardly change a majority.
const mostVoters = 51

// votes holds each node's label in several partitions, node by node.
type votes struct {
	labels []int32
	voters int
}

func newVotes(nodes, voters int) votes {
	voters = min(voters, mostVoters)
	return votes{make([]int32, nodes*voters), voters}
}

func (t votes) cast(voter int, p graph.Partition) {
	if voter < t.voters {
		for v, c := range p {
			t.labels[v*t.voters+voter] = c
		}
	}
}

// together counts the voters that put u and v in one community.
func (t votes) together(u, v int32) (count int) {
	others := t.labels[int(v)*t.voters:][:t.voters]
	for i, label := range t.labels[int(u)*t.voters:][:t.voters] {
		if label == others[i] {
			count++
		}
	}
	return count
}

// consensus grows a community from each pivot in turn, along edges, over the free nodes that most
// voters put with the pivot (after Ailon, Charikar and Newman, J. ACM 55, 2008). Comparing with the
// pivot, not the neighbour, keeps a wavering node from chaining two communities into one.
func (t votes) consensus(ctx context.Context, g *graph.Graph) (graph.Partition, error) {
	p := slices.Repeat(graph.Partition{-1}, g.Nodes())
	asked := slices.Clone(p) // the last pivot that each node was compared with
	var members, alone []int32
	for _, pivot := range t.firmestFirst(ctx, g) {
		if p[pivot] >= 0 {
			continue
		}
		if ctx.Err() != nil {
			return nil, ctx.Err()
		}
		p[pivot], members = pivot, append(members[:0], pivot)
		for head := 0; head < len(members); head++ {
			for _, v := range g.Neighbors(members[head]) {
				if p[v] < 0 && asked[v] != pivot {
					if asked[v] = pivot; 2*t.together(pivot, v) > t.voters {
						p[v], members = pivot, append(members, v)
					}
				}
			}
		}
		if len(members) == 1 {
			alone = append(alone, pivot)
		}
	}
	t.adopt(g, p, alone)
	return p.Canonical(), nil
}

// firmestFirst orders the nodes by Σs²/Σs over their neighbours, where s counts the voters that put
// the two together. That is highest for a node that always keeps the same company.
func (t votes) firmestFirst(ctx context.Context, g *graph.Graph) []int32 {
	order, firmness := graph.Singletons(g.Nodes()), make([]float64, g.Nodes())
	for _, u := range order {
		if u%1024 == 0 && ctx.Err() != nil {
			return order
		}
		sum, squares := 0, 0
		for _, v := range g.Neighbors(u) {
			s := t.together(u, v)
			sum, squares = sum+s, squares+s*s
		}
		firmness[u] = float64(squares) / float64(max(sum, 1))
	}
	slices.SortFunc(order, func(u, v int32) int {
		return cmp.Or(cmp.Compare(firmness[v], firmness[u]), g.Degree(v)-g.Degree(u), cmp.Compare(u, v))
	})
	return order
}

// adopt puts each node that no majority placed with the neighbour that it was most often with,
// unless it was rarely with any.
func (t votes) adopt(g *graph.Graph, p graph.Partition, alone []int32) {
	joined := make([]bool, len(p)) // by label: another node now depends on this one staying
	for _, u := range alone {
		if joined[u] {
			continue
		}
		most := t.voters / 4
		for _, v := range g.Neighbors(u) {
			if s := t.together(u, v); s > most {
				most, p[u] = s, p[v]
			}
		}
		joined[p[u]] = true
	}
}
