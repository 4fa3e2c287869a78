package score

import (
	"slices"

	"github.com/coterie-workbench/coterie/algo/graph"
)

// Scores is all that is reported of a partition. Agreement is nil without known groups.
type Scores struct {
	Communities       int     `json:"communities"`
	Modularity        float64 `json:"modularity"`
	ModularityDensity float64 `json:"modularity_density"`
	*Agreement
}

// Of scores p on g and, unless known is nil, against the known groups, where -1 marks a node without one.
func Of(g *graph.Graph, p, known graph.Partition) Scores {
	totals := Tally(g, p)
	s := Scores{Communities: p.Count(), Modularity: totals.Modularity(1), ModularityDensity: totals.ModularityDensity()}
	if slices.ContainsFunc(known, func(group int32) bool { return group >= 0 }) {
		agreement := Compare(known, p)
		s.Agreement = &agreement
	}
	return s
}
