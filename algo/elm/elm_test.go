package elm

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"testing"

	"github.com/coterie-workbench/coterie/algo"
	"github.com/coterie-workbench/coterie/algo/graph"
	"github.com/coterie-workbench/coterie/algo/internal/algotest"
	"github.com/coterie-workbench/coterie/algo/internal/cluster"
	"github.com/coterie-workbench/coterie/algo/score"
	"github.com/coterie-workbench/coterie/datasets"
)

func TestQuality(t *testing.T) {
	network := func(name string) *datasets.Dataset { return algotest.Network(t, name) }
	for _, c := range []struct {
		data            *datasets.Dataset
		params          algo.Params
		seeds           int
		modularity, nmi float64
	}{
		{network("karate"), algo.Params{"communities": 2}, 3, 0, 0.80},
		{network("dolphins"), algo.Params{"communities": 2}, 3, 0, 0.88},
		{network("football"), algo.Params{"communities": 12}, 2, 0, 0.91},
		{network("football"), nil, 1, 0.595, 0},
		{network("southern-women"), algo.Params{"communities": 2}, 1, 0.30, 0},
		{network("football"), algo.Params{"communities": 12, "variant": "paper"}, 2, 0, 0.78},
		{algotest.Planted(t, "lfr", algo.Params{"nodes": 1000, "mixing": 0.3}), algo.Params{"hidden": 64, "restarts": 2}, 1, 0, 0.96},
		// A whisker of four blogs is the smoothest direction, and must not pass for one of two camps.
		{network("polblogs"), algo.Params{"communities": 2, "hidden": 32}, 1, 0.4, 0},
	} {
		t.Run(fmt.Sprint(c.data.Name, c.params), func(t *testing.T) {
			t.Parallel()
			if mean := algotest.MeanScores(t, Detector{}, c.data, c.params, c.seeds); mean.Modularity < c.modularity || mean.NMI < c.nmi {
				t.Errorf("got %+v, want modularity %v and NMI %v", mean, c.modularity, c.nmi)
			}
		})
	}
}

func TestAnyCountIsMet(t *testing.T) {
	for _, variant := range []string{"improved", "paper"} {
		algotest.MeetsAnyCount(t, Detector{}, algo.Params{"variant": variant, "hidden": 12, "restarts": 1})
	}
}

// cliqueAndBarbell has a clique of the nodes 0 to 6, and apart from it two joined cliques of four.
func cliqueAndBarbell(t *testing.T, weight float64) *graph.Graph {
	edges := [][3]float64{{10, 11, weight}}
	for _, span := range [][2]float64{{0, 7}, {7, 11}, {11, 15}} {
		for u := span[0]; u < span[1]; u++ {
			for v := span[0]; v < u; v++ {
				edges = append(edges, [3]float64{u, v, weight})
			}
		}
	}
	return algotest.Graph(t, 15, edges...)
}

func TestTheComponentThatDividesWellGetsTheSpareCommunity(t *testing.T) {
	want := graph.Partition{0, 0, 0, 0, 0, 0, 0, 1, 1, 1, 1, 2, 2, 2, 2}
	for _, weight := range []float64{1, 1e-80, 1e80} {
		for _, wanted := range []int{0, 3} {
			s := algo.Settings{Params: algo.Params{"communities": wanted}, Seed: 1}
			if got := algotest.Run(t, Detector{}, cliqueAndBarbell(t, weight), s).Partition; !slices.Equal(got, want) {
				t.Errorf("weight %v, communities=%d: got %v", weight, wanted, got)
			}
		}
	}
}

func TestStepsAndResultCarryTheEmbeddingAndTheCurve(t *testing.T) {
	g := cliqueAndBarbell(t, 1)
	for variant, early := range map[string]string{"improved": phaseSmooth, "paper": phaseProject} {
		phases, last := map[string]bool{}, 0.0
		observer := algotest.EveryStep(func(s algo.Step) {
			if len(s.Detail.Points[keyEmbedding]) != g.Nodes() || s.Progress < last {
				t.Errorf("%s: step %d of %s, at %v after %v, has the detail %v", variant, s.Iteration, s.Phase, s.Progress, last, s.Detail)
			}
			phases[s.Phase], last = true, s.Progress
		})
		result := algotest.Run(t, Detector{}, g, algo.Settings{Params: algo.Params{"variant": variant}, Seed: 1, Observer: observer})
		curve := result.Detail.Series[cluster.KeyCurve]
		if !phases[early] || !phases["assign"] || len(curve.X) < 4 || math.Abs(slices.Max(curve.Y)-score.Modularity(g, result.Partition)) > 1e-12 {
			t.Errorf("%s: phases %v, curve %v, partition %v", variant, phases, curve, result.Partition)
		}
	}
}

func TestCancellingAtAnyStepKeepsAPartition(t *testing.T) {
	g := cliqueAndBarbell(t, 1)
	for at := 1; at < 40; at += 3 {
		ctx, cancel := context.WithCancel(t.Context())
		steps := 0
		observer := algotest.EveryStep(func(algo.Step) {
			if steps++; steps == at {
				cancel()
			}
		})
		result, err := algo.Run(ctx, Detector{}, g, algo.Settings{Params: algo.Params{"hidden": 16}, Seed: 1, Observer: observer})
		cancel()
		if !errors.Is(err, context.Canceled) || score.Modularity(g, result.Partition) < 0 || steps > at+3 {
			t.Errorf("cancelled at step %d: %d steps, partition %v, error %v", at, steps, result.Partition, err)
		}
	}
}
