package labelprop_test

import (
	"math"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/coterie-workbench/coterie/algo"
	"github.com/coterie-workbench/coterie/algo/graph"
	"github.com/coterie-workbench/coterie/algo/internal/algotest"
	"github.com/coterie-workbench/coterie/algo/labelprop"
)

// The values are means of 300 runs of igraph 0.10.2. The margin is about three standard errors on karate.
func TestMeanModularityMatchesIgraph(t *testing.T) {
	for network, want := range map[string]float64{"karate": 0.340, "dolphins": 0.479, "polbooks": 0.496, "football": 0.589, "lesmis": 0.547} {
		got := algotest.MeanScores(t, labelprop.Detector{}, algotest.Network(t, network), nil, 300).Modularity
		if math.Abs(got-want) > 0.02 {
			t.Errorf("%s: mean Q %.3f, want %.3f", network, got, want)
		}
	}
}

func TestFindsPlantedGroups(t *testing.T) {
	if got := algotest.MeanScores(t, labelprop.Detector{}, algotest.Planted(t, "lfr", nil), nil, 5).NMI; got < 0.98 {
		t.Errorf("NMI %.3f", got)
	}
}

func TestNoNodeEndsOutvotedAndCommunitiesAreConnected(t *testing.T) {
	algotest.EachSmallGraph(t, func(rt *rapid.T, g *graph.Graph, seed uint64) {
		p := algotest.Run(t, labelprop.Detector{}, g, algo.Settings{Seed: seed}).Partition
		if _, pieces := g.Pieces(p); pieces != p.Count() {
			rt.Errorf("%d communities fall into %d pieces", p.Count(), pieces)
		}
		for v := range int32(g.Nodes()) {
			votes := make([]float64, g.Nodes())
			for i, u := range g.Neighbors(v) {
				votes[p[u]] += g.Weights(v)[i]
			}
			if votes[p[v]] < slices.Max(votes)-1e-9 {
				rt.Errorf("node %d is in community %d against the votes %v", v, p[v], votes)
			}
		}
	})
}

func TestNoticesExplainAnUnfinishedOrFloodedResult(t *testing.T) {
	for want, result := range map[string]algo.Result{
		"sweeps=1":         algotest.Run(t, labelprop.Detector{}, algotest.Network(t, "football").Graph, algo.Settings{Params: algo.Params{"sweeps": 1}}),
		"One label spread": algotest.Run(t, labelprop.Detector{}, algotest.Planted(t, "gn", algo.Params{"z_out": 12}).Graph, algo.Settings{}),
	} {
		if len(result.Notices) != 1 || !strings.Contains(result.Notices[0], want) {
			t.Errorf("notices %q, want one with %q", result.Notices, want)
		}
	}
}
