package analysis

import (
	"cmp"
	"math"
	"slices"

	"github.com/coterie-workbench/coterie/algo/graph"
	"github.com/coterie-workbench/coterie/algo/score"
	"gonum.org/v1/gonum/stat/combin"
)

const (
	falseDiscoveryRate = 0.05
	// On large graphs 51% against 50% passes any test, and tells nobody anything.
	leastOddsRatio = 1.5
)

// Trait is an attribute value that a community holds more often than chance explains.
type Trait struct {
	Community, Value int32
	// Count is the number of members with the value.
	Count int
	// Share is Count over the members that have any value; Overall is the same for the whole graph.
	Share, Overall float64
	// P is the chance of so many in a random set of the same size.
	P float64
}

// Traits returns the values over-represented in the communities of p, the least likely first.
// values labels each node, with -1 for a blank. The test is Fisher's exact test, one-sided, with the
// false discovery rate over all communities and values held to 5% (Benjamini and Hochberg, 1995).
// A value must also be at least 1.5 times as likely, in odds, as in the whole graph.
func Traits(p, values graph.Partition) []Trait {
	cells := score.Overlaps(p, values)
	members, holders, total := make([]int, p.Bound()), make([]int, values.Bound()), 0
	for _, cell := range cells {
		members[cell.A] += cell.Nodes
		holders[cell.B] += cell.Nodes
		total += cell.Nodes
	}
	var traits []Trait
	for _, cell := range cells {
		share, overall := float64(cell.Nodes)/float64(members[cell.A]), float64(holders[cell.B])/float64(total)
		if cell.Nodes > 1 && share > overall && share*(1-overall) >= leastOddsRatio*overall*(1-share) {
			chance := hypergeometricTail(cell.Nodes, members[cell.A], holders[cell.B], total)
			traits = append(traits, Trait{cell.A, cell.B, cell.Nodes, share, overall, chance})
		}
	}
	slices.SortStableFunc(traits, func(a, b Trait) int { return cmp.Or(cmp.Compare(a.P, b.P), b.Count-a.Count) })
	tests := float64(countAboveOne(members)) * float64(countAboveOne(holders))
	kept := len(traits)
	for kept > 0 && traits[kept-1].P > falseDiscoveryRate*float64(kept)/tests {
		kept--
	}
	return traits[:kept]
}

func countAboveOne(sizes []int) (count int) {
	for _, size := range sizes {
		if size > 1 {
			count++
		}
	}
	return count
}

// hypergeometricTail is the chance of at least k marked among drawn, for k above the mean.
func hypergeometricTail(k, drawn, marked, total int) float64 {
	logChoose := func(n, k int) float64 { return combin.LogGeneralizedBinomial(float64(n), float64(k)) }
	term := math.Exp(logChoose(marked, k) + logChoose(total-marked, drawn-k) - logChoose(total, drawn))
	sum := 0.0
	for ; term > sum*1e-12; k++ {
		sum += term
		term *= float64(marked-k) * float64(drawn-k) / (float64(k+1) * float64(total-marked-drawn+k+1))
	}
	return sum
}
