package algotest

import (
	"maps"
	"testing"

	"pgregory.net/rapid"

	"github.com/coterie-workbench/coterie/algo"
	"github.com/coterie-workbench/coterie/algo/graph"
)

// MeetsAnyCount checks on small graphs that d finds as many communities as are asked for, or one
// for each component if that is more, and that none spans components without a notice.
func MeetsAnyCount(t *testing.T, d algo.Detector, params algo.Params) {
	t.Helper()
	EachSmallGraph(t, func(t *rapid.T, g *graph.Graph, seed uint64) {
		wanted := rapid.IntRange(0, g.Nodes()).Draw(t, "communities")
		given := algo.Params{"communities": wanted}
		maps.Copy(given, params)
		result, err := algo.Run(t.Context(), d, g, algo.Settings{Params: given, Seed: seed})
		if err != nil {
			t.Fatal(err)
		}
		components, count := g.Components()
		if wanted > 0 && result.Partition.Count() != max(wanted, count) {
			t.Fatalf("%v for the components %v", result.Partition, components)
		}
		groups := result.Partition.Groups()
		for v, c := range result.Partition {
			if components[v] != components[groups[c][0]] && len(result.Notices) == 0 {
				t.Fatalf("%v spans the components %v", result.Partition, components)
			}
		}
	})
}
