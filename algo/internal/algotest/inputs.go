package algotest

import (
	"testing"

	"pgregory.net/rapid"

	"github.com/coterie-workbench/coterie/algo"
	"github.com/coterie-workbench/coterie/algo/graph"
	"github.com/coterie-workbench/coterie/datasets"
	"github.com/coterie-workbench/coterie/datasets/generate"
)

// Planted makes a benchmark graph with known groups, from seed 1.
func Planted(t testing.TB, generator string, params algo.Params) *datasets.Dataset {
	t.Helper()
	g, err := generate.Find(generator)
	if err != nil {
		t.Fatal(err)
	}
	d, err := g.Make(t.Context(), params, 1)
	if err != nil {
		t.Fatal(err)
	}
	return d
}

// EachSmallGraph checks a property on random weighted graphs, with loops and often several components.
// As in a detector's input, every node has an edge or a loop.
func EachSmallGraph(t *testing.T, check func(t *rapid.T, g *graph.Graph, seed uint64)) {
	t.Helper()
	rapid.Check(t, func(rt *rapid.T) {
		n, seed := rapid.IntRange(2, 24).Draw(rt, "nodes"), rapid.Uint64().Draw(rt, "seed")
		var list graph.EdgeList
		RandomGraph(t, n, rapid.IntRange(1, 3*n).Draw(rt, "edges"), seed).EachEdge(list.Add)
		touched := make([]bool, n)
		for i := range list.From {
			touched[list.From[i]], touched[list.To[i]] = true, true
		}
		for v := range int32(n) {
			if !touched[v] {
				list.Add(v, v, 1)
			}
		}
		g, err := graph.Build(n, list)
		if err != nil {
			rt.Fatal(err)
		}
		check(rt, g, seed)
	})
}

// Resolved returns settings as Run hands them to d, for tests of a detector's parts.
func Resolved(t testing.TB, d algo.Detector, g *graph.Graph, params algo.Params, seed uint64) algo.Settings {
	t.Helper()
	resolved, err := algo.Resolve(d.Info().Params, params, algo.SizeOf(g))
	if err != nil {
		t.Fatal(err)
	}
	return algo.Settings{Params: resolved, Seed: seed, Threads: 1}
}
