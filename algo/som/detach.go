package som

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/coterie-workbench/coterie/algo/graph"
	"github.com/coterie-workbench/coterie/algo/score"
)

// detachLoosest brings p up to the target count, in place, where the maps left too many neurons
// empty: the nodes whose leaving costs the least modularity each become a community.
func detachLoosest(g *graph.Graph, p graph.Partition, target int) (notices []string) {
	found := p.Compact()
	if found >= target {
		return nil
	}
	totals, hold := score.Tally(g, p), make([]float64, len(p))
	for v, c := range p {
		strength, weights := g.Strength(int32(v)), g.Weights(int32(v))
		hold[v] = -strength * ((totals.Volume[c] - strength) / (2 * g.TotalWeight()))
		for i, u := range g.Neighbors(int32(v)) {
			if p[u] == c {
				hold[v] += weights[i]
			}
		}
	}
	order, count := graph.Singletons(len(p)), found
	slices.SortStableFunc(order, func(a, b int32) int { return cmp.Compare(hold[a], hold[b]) })
	for _, v := range order {
		if count < target && totals.Size[p[v]] > 1 {
			totals.Size[p[v]]--
			p[v] = int32(count)
			count++
		}
	}
	return []string{fmt.Sprintf("The maps found only %d of the communities asked for. "+
		"Each of the rest is one node, taken from those that are held most loosely.", found)}
}
