package evolve

import (
	"github.com/coterie-workbench/coterie/algo"
	"github.com/coterie-workbench/coterie/algo/internal/declare"
)

// Shrinking is a Param.Adapt for a budget such as a population. For the improved variant it is full
// up to the given number of edges, and then falls in inverse proportion to them, down to least.
func Shrinking(full, least, edges, paper int) func(algo.Params, algo.Size) any {
	return func(p algo.Params, size algo.Size) any {
		if declare.IsPaper(p) {
			return paper
		}
		return max(least, full*edges/max(edges, size.Edges))
	}
}

// LikelyRounds estimates the length of a search with the given History.Limit and History.Patience.
func LikelyRounds(limit, patience int) float64 {
	if patience > 0 {
		limit = min(limit, 2*patience)
	}
	return float64(limit)
}
