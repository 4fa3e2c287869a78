package fastgreedy_test

import (
	"math"
	"testing"

	"pgregory.net/rapid"

	"github.com/coterie-workbench/coterie/algo"
	"github.com/coterie-workbench/coterie/algo/fastgreedy"
	"github.com/coterie-workbench/coterie/algo/graph"
	"github.com/coterie-workbench/coterie/algo/internal/algotest"
	"github.com/coterie-workbench/coterie/algo/score"
)

func find(t *testing.T, network string, params algo.Params) score.Scores {
	data := algotest.Network(t, network)
	known, _ := data.KnownGroups()
	return score.Of(data.Graph, algotest.Run(t, fastgreedy.Detector{}, data.Graph, algo.Settings{Params: params}).Partition, known)
}

// NMI, F-measure and Rand are the FastNewman columns of Liu, Du and Lei (2019); Q is igraph's, and ARI
// and AMI are scikit-learn's.
func TestPublishedScores(t *testing.T) {
	for network, want := range map[string][6]float64{
		"karate":   {0.692467, 0.828011, 0.841355, 0.680256, 0.680765, 0.380671},
		"dolphins": {0.572700, 0.786624, 0.713908, 0.450855, 0.559377, 0.495491},
		"polbooks": {0.530814, 0.819664, 0.828205, 0.637897, 0.515858, 0.501974},
		"football": {0.697732, 0.607997, 0.880702, 0.474098, 0.650132, 0.549741},
	} {
		s := find(t, network, nil)
		for i, got := range [6]float64{s.NMI, s.FMeasure, s.Rand, s.ARI, s.AMI, s.Modularity} {
			if math.Abs(got-want[i]) > 1e-6 {
				t.Errorf("%s: score %d is %.6f, want %.6f", network, i, got, want[i])
			}
		}
	}
}

// The values are the LconDanon column of the same paper.
func TestDanonsGainGivesThePublishedNMI(t *testing.T) {
	for network, want := range map[string]float64{"karate": 0.530471, "dolphins": 0.574277, "polbooks": 0.522288, "football": 0.72976} {
		if got := find(t, network, algo.Params{"gain": "danon"}).NMI; math.Abs(got-want) > 1e-6 {
			t.Errorf("%s: NMI %.6f, want %.6f", network, got, want)
		}
	}
}

func TestCutsAndWeightsMatchIgraph(t *testing.T) {
	for _, c := range []struct {
		network string
		count   int
		want    float64
	}{
		{"karate", 2, 0.371795}, {"karate", 8, 0.329553}, {"dolphins", 2, 0.385428}, {"polbooks", 3, 0.50127},
		{"football", 3, 0.474013}, {"football", 8, 0.531433}, {"lesmis", 0, 0.547220}, {"netscience", 0, 0.954320},
	} {
		s := find(t, c.network, algo.Params{"communities": c.count})
		if math.Abs(s.Modularity-c.want) > 1e-6 || c.count > 0 && s.Communities != c.count {
			t.Errorf("%+v: got %d communities with Q %.6f", c, s.Communities, s.Modularity)
		}
	}
}

func TestEachStepIsOneMergerAndTheResultIsThePeak(t *testing.T) {
	algotest.EachSmallGraph(t, func(rt *rapid.T, g *graph.Graph, _ uint64) {
		count, q := g.Nodes(), score.Modularity(g, graph.Singletons(g.Nodes()))
		peak := q
		observer := algotest.EveryStep(func(s algo.Step) {
			if s.Phase == algo.PhaseResult {
				return
			}
			count, q = count-1, q+s.Detail.Figures["gain"]
			peak = max(peak, q)
			if s.Partition.Count() != count || math.Abs(score.Modularity(g, s.Partition)-q) > 1e-9 {
				rt.Errorf("step %d shows %v, want %d communities with Q %g", s.Iteration, s.Partition, count, q)
			}
		})
		algotest.Run(t, fastgreedy.Detector{}, g, algo.Settings{Params: algo.Params{"communities": 1}, Observer: observer})
		if _, components := g.Components(); count != components {
			rt.Errorf("merging ended at %d communities, with %d components", count, components)
		}
		if got := score.Modularity(g, algotest.Run(t, fastgreedy.Detector{}, g, algo.Settings{}).Partition); math.Abs(got-peak) > 1e-9 {
			rt.Errorf("Q is %g, but the hierarchy peaks at %g", got, peak)
		}
	})
}
