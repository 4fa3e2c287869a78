package layout

import (
	"math"

	"github.com/coterie-workbench/coterie/algo/graph"
)

const (
	weakestSpring = 0.05
	// crossingSpring scales the edges between pulled communities.
	crossingSpring = 0.15
)

// springsOf returns the graph whose edges attract, and the mass with which each node repels.
// Weights count by their logarithm, so that their unit does not matter and no edge overpowers the rest.
// Each pulled community gets an extra node, numbered after the real ones and tied to all its members.
func springsOf(g *graph.Graph, pull graph.Partition) (*graph.Graph, []float64, error) {
	typical := typicalWeight(g)
	stiffness := func(weight float64) float64 {
		return max(weakestSpring, math.Log2(1+min(weight/typical, 1e6)))
	}
	mass := make([]float64, g.Nodes())
	for v := range int32(g.Nodes()) {
		mass[v] = 1
		if g.Loop(v) > 0 {
			mass[v] += stiffness(g.Loop(v))
		}
		for _, weight := range g.Weights(v) {
			mass[v] += stiffness(weight)
		}
	}
	if pull == nil && !g.Weighted() {
		return g, mass, nil
	}
	var list graph.EdgeList
	g.EachEdge(func(u, v int32, weight float64) {
		if pull != nil && pull[u] != pull[v] {
			list.Add(u, v, crossingSpring*stiffness(weight))
		} else {
			list.Add(u, v, stiffness(weight))
		}
	})
	mass = addAnchors(&list, mass, pull)
	springs, err := graph.Build(len(mass), list)
	return springs, mass, err
}

// typicalWeight is the geometric mean over the edges between two nodes.
func typicalWeight(g *graph.Graph) float64 {
	if !g.Weighted() {
		return 1
	}
	_, _, weights := g.Rows()
	sum := 0.0
	for _, weight := range weights {
		sum += math.Log(weight)
	}
	return math.Exp(sum / float64(len(weights)))
}

func addAnchors(list *graph.EdgeList, mass []float64, pull graph.Partition) []float64 {
	members, anchors := map[int32]int{}, map[int32]int32{}
	for _, c := range pull {
		members[c]++
	}
	for v, c := range pull {
		if c < 0 || members[c] < 2 {
			continue
		}
		if _, made := anchors[c]; !made {
			anchors[c], mass = int32(len(mass)), append(mass, weakestSpring)
		}
		list.Add(int32(v), anchors[c], mass[v]/2)
	}
	return mass
}
