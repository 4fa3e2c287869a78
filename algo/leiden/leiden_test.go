package leiden_test

import (
	"context"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/coterie-workbench/coterie/algo"
	"github.com/coterie-workbench/coterie/algo/graph"
	"github.com/coterie-workbench/coterie/algo/internal/algotest"
	"github.com/coterie-workbench/coterie/algo/leiden"
	"github.com/coterie-workbench/coterie/algo/score"
)

var detector leiden.Detector

func connected(g *graph.Graph, p graph.Partition) bool {
	_, pieces := g.Pieces(p)
	return pieces == p.Count()
}

// The figures are the means of 200 runs of igraph 0.10's community_leiden with two iterations.
func TestModularityIsNoLowerThanIgraphs(t *testing.T) {
	t.Parallel()
	for name, want := range map[string]float64{
		"karate": 0.4198, "dolphins": 0.5256, "polbooks": 0.5270, "football": 0.6045, "lesmis": 0.5666, "netscience": 0.9549, "power": 0.9385,
	} {
		if got := algotest.MeanScores(t, detector, algotest.Network(t, name), nil, 8).Modularity; got < want-0.0005 {
			t.Errorf("%s: mean modularity %.4f, and igraph has %.4f", name, got, want)
		}
	}
}

// The figures are the best of 200 igraph runs; for power, of 20 runs of 20 iterations.
func TestEffortReachesTheBestKnownModularity(t *testing.T) {
	t.Parallel()
	for name, want := range map[string]float64{"dolphins": 0.528519, "polbooks": 0.527236, "power": 0.940888} {
		if got := algotest.MeanScores(t, detector, algotest.Network(t, name), algo.Params{"effort": 50}, 1).Modularity; got < want {
			t.Errorf("%s: modularity %.6f is below %.6f", name, got, want)
		}
	}
}

func TestCommunitiesAreConnectedAndEffortNeverLoses(t *testing.T) {
	t.Parallel()
	rapid.Check(t, func(rt *rapid.T) {
		n, seed := rapid.IntRange(2, 60).Draw(rt, "nodes"), rapid.Uint64().Draw(rt, "seed")
		g := algotest.RandomGraph(t, n, rapid.IntRange(1, 3*n).Draw(rt, "edges"), seed)
		params := algo.Params{
			"resolution":  rapid.SampledFrom([]any{0.3, 1, 4, "auto"}).Draw(rt, "resolution"),
			"communities": rapid.SampledFrom([]int{0, 0, 3, 10}).Draw(rt, "communities"),
		}
		plain := algotest.Run(t, detector, g, algo.Settings{Params: params, Seed: seed})
		params["effort"] = rapid.IntRange(2, 6).Draw(rt, "effort")
		bred := algotest.Run(t, detector, g, algo.Settings{Params: params, Seed: seed})
		if !connected(g, plain.Partition) || !connected(g, bred.Partition) {
			rt.Fatalf("a community of %v or %v is disconnected", plain.Partition, bred.Partition)
		}
		resolution := plain.Detail.Figures["resolution"]
		before, after := score.Tally(g, plain.Partition).Modularity(resolution), score.Tally(g, bred.Partition).Modularity(resolution)
		if after < before-1e-9 {
			rt.Fatalf("effort lowered modularity from %v to %v", before, after)
		}
		if params["communities"] != 0 && bred.Partition.Count() != plain.Partition.Count() {
			rt.Fatalf("effort changed the count from %d to %d", plain.Partition.Count(), bred.Partition.Count())
		}
	})
}

func TestThreadsAndObserversChangeNothing(t *testing.T) {
	t.Parallel()
	cases := map[string]struct {
		g      *graph.Graph
		params algo.Params
	}{
		"weighted, in parallel": {algotest.RandomGraph(t, 12_000, 55_000, 1), nil},
		"with effort":           {algotest.RandomGraph(t, 300, 900, 1), algo.Params{"effort": 10}},
		"refined twice":         {algotest.Planted(t, "lfr", algo.Params{"nodes": 20_000, "degree": 52, "max_degree": 80, "min_size": 100, "max_size": 200}).Graph, nil},
	}
	for name, c := range cases {
		alone := algotest.Run(t, detector, c.g, algo.Settings{Params: c.params, Seed: 3, Threads: 1})
		watched := algotest.Run(t, detector, c.g, algo.Settings{Params: c.params, Seed: 3, Threads: 5, Observer: algotest.EveryStep(func(algo.Step) {})})
		if !slices.Equal(alone.Partition, watched.Partition) || !connected(c.g, alone.Partition) {
			t.Errorf("%s: the partitions differ, or a community is disconnected", name)
		}
	}
}

func TestARunStoppedAtAnyStepHasConnectedCommunities(t *testing.T) {
	g := algotest.RandomGraph(t, 120, 300, 4)
	total := 0
	algotest.Run(t, detector, g, algo.Settings{Seed: 1, Observer: algotest.EveryStep(func(algo.Step) { total++ })})
	for stopAt := 1; stopAt < total; stopAt++ {
		ctx, cancel := context.WithCancel(t.Context())
		steps := 0
		result, err := algo.Run(ctx, detector, g, algo.Settings{Seed: 1, Observer: algotest.EveryStep(func(algo.Step) {
			if steps++; steps == stopAt {
				cancel()
			}
		})})
		cancel()
		if err == nil || !connected(g, result.Partition) {
			t.Errorf("stopped at step %d of %d: error %v, partition %v", stopAt, steps, err, result.Partition)
		}
	}
}

func BenchmarkLFR(b *testing.B) {
	g := algotest.Planted(b, "lfr", algo.Params{"nodes": 100_000, "degree": 18, "max_degree": 100, "max_size": 500}).Graph
	for b.Loop() {
		algotest.Run(b, detector, g, algo.Settings{Seed: 1})
	}
}
