package louvain_test

import (
	"testing"

	"github.com/coterie-workbench/coterie/algo/internal/algotest"
	"github.com/coterie-workbench/coterie/algo/louvain"
)

// The figures are the means of 200 runs of igraph 0.10's community_multilevel.
func TestModularityMatchesIgraph(t *testing.T) {
	for name, want := range map[string]float64{
		"karate": 0.4154, "dolphins": 0.5209, "polbooks": 0.5261, "football": 0.6040, "lesmis": 0.5654, "netscience": 0.9548, "power": 0.9358,
	} {
		if got := algotest.MeanScores(t, louvain.Detector{}, algotest.Network(t, name), nil, 30).Modularity; got < want-0.003 {
			t.Errorf("%s: mean modularity %.4f, and igraph has %.4f", name, got, want)
		}
	}
}
