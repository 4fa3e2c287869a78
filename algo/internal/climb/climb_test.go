package climb_test

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/coterie-workbench/coterie/algo"
	"github.com/coterie-workbench/coterie/algo/graph"
	"github.com/coterie-workbench/coterie/algo/internal/algotest"
	"github.com/coterie-workbench/coterie/algo/leiden"
	"github.com/coterie-workbench/coterie/algo/louvain"
	"github.com/coterie-workbench/coterie/algo/score"
)

func both(t *testing.T, check func(t *testing.T, d algo.Detector)) {
	for _, d := range []algo.Detector{leiden.Detector{}, louvain.Detector{}} {
		t.Run(d.Info().Name, func(t *testing.T) { t.Parallel(); check(t, d) })
	}
}

func run(t *testing.T, d algo.Detector, g *graph.Graph, params algo.Params) algo.Result {
	t.Helper()
	return algotest.Run(t, d, g, algo.Settings{Params: params, Seed: 1})
}

// cliques returns count cliques of five nodes, each tied to the next by one edge if ring is set.
func cliques(t *testing.T, count int, ring bool) *graph.Graph {
	var edges [][3]float64
	for v := range 5 * count {
		for u := v - v%5; u < v; u++ {
			edges = append(edges, [3]float64{float64(u), float64(v), 1})
		}
		if ring && v%5 == 4 {
			edges = append(edges, [3]float64{float64(v), float64((v + 1) % (5 * count)), 1})
		}
	}
	return algotest.Graph(t, 5*count, edges...)
}

func TestStepsAreFineEnoughToWatchAndProgressRises(t *testing.T) {
	both(t, func(t *testing.T, d algo.Detector) {
		for _, params := range []algo.Params{{}, {"resolution": "auto"}, {"communities": 3}} {
			seen, last := map[string]bool{}, 0.0
			observer := algotest.EveryStep(func(s algo.Step) {
				if s.Progress < last || s.Progress > 1 {
					t.Errorf("%v: progress went from %v to %v", params, last, s.Progress)
				}
				seen[fmt.Sprint(s.Partition.Canonical())], last = true, s.Progress
			})
			algotest.Run(t, d, algotest.Network(t, "football").Graph, algo.Settings{Params: params, Seed: 1, Observer: observer})
			if len(seen) < 8 {
				t.Errorf("%v: only %d different partitions", params, len(seen))
			}
		}
	})
}

func TestResolutionRunsFromComponentsToSingleNodes(t *testing.T) {
	both(t, func(t *testing.T, d algo.Detector) {
		var counts []int
		for _, resolution := range []float64{0, 1, 3, 1000} {
			counts = append(counts, run(t, d, cliques(t, 40, true), algo.Params{"resolution": resolution}).Partition.Count())
		}
		if counts[0] != 1 || counts[1] >= 40 || counts[2] != 40 || counts[3] != 200 {
			t.Errorf("the counts are %v, want 1, under 40, 40 and 200", counts)
		}
	})
}

// For 40 cliques in a ring, 10 of 11 edges lie inside where 1 in 40 would by chance: ω_in = 400/11
// and ω_out = 40/429.
func TestAutoFindsTheCliquesOfARingAtTheResolutionOfTheFormula(t *testing.T) {
	in, out := 400.0/11, 40.0/429
	want := (in - out) / math.Log(in/out)
	both(t, func(t *testing.T, d algo.Detector) {
		result := run(t, d, cliques(t, 40, true), algo.Params{"resolution": "auto"})
		if got := result.Detail.Figures["resolution"]; result.Partition.Count() != 40 || math.Abs(got-want) > 1e-9 {
			t.Errorf("%d communities at resolution %v, want 40 at %v", result.Partition.Count(), got, want)
		}
	})
}

func TestAutoEscapesTheResolutionLimit(t *testing.T) {
	data := algotest.Planted(t, "lfr", algo.Params{"nodes": 10_000, "mixing": 0.6, "min_size": 20, "max_size": 50})
	known, _ := data.KnownGroups()
	both(t, func(t *testing.T, d algo.Detector) {
		plain := score.NMI(known, run(t, d, data.Graph, nil).Partition)
		auto := score.NMI(known, run(t, d, data.Graph, algo.Params{"resolution": "auto"}).Partition)
		if plain > 0.9 || auto < 0.98 {
			t.Errorf("NMI is %.3f at resolution 1 and %.3f with auto", plain, auto)
		}
	})
}

func TestAutoKeepsResolutionOneWhereNothingCanBeEstimated(t *testing.T) {
	both(t, func(t *testing.T, d algo.Detector) {
		for _, count := range []int{1, 3} {
			result := run(t, d, cliques(t, count, false), algo.Params{"resolution": "auto"})
			told := strings.Contains(strings.Join(result.Notices, " "), "stopped at 1:")
			if result.Partition.Count() != count || !told {
				t.Errorf("%d separate cliques gave %d communities and the notices %q", count, result.Partition.Count(), result.Notices)
			}
		}
	})
}

func TestEveryPossibleCountIsMet(t *testing.T) {
	graphs := map[string]*graph.Graph{"karate": algotest.Network(t, "karate").Graph, "ring": cliques(t, 6, true), "clique": cliques(t, 1, false)}
	both(t, func(t *testing.T, d algo.Detector) {
		for name, g := range graphs {
			for wanted := 1; wanted <= g.Nodes(); wanted++ {
				if result := run(t, d, g, algo.Params{"communities": wanted}); result.Partition.Count() != wanted || result.Notices != nil {
					t.Errorf("%s: asked for %d, got %d and the notices %q", name, wanted, result.Partition.Count(), result.Notices)
				}
			}
		}
	})
}

func TestTheKnownCountGivesTheKnownGroups(t *testing.T) {
	both(t, func(t *testing.T, d algo.Detector) {
		if nmi := algotest.MeanScores(t, d, algotest.Network(t, "football"), algo.Params{"communities": 12}, 5).NMI; nmi < 0.91 {
			t.Errorf("NMI on football is %.3f", nmi)
		}
	})
}

// Two halves of a graph with mixing 0.3 hold about 85% of the edges, so their modularity is near 0.35.
func TestFewCommunitiesAmongManyEqualGroupsAreNotAGiantAndCrumbs(t *testing.T) {
	g := algotest.Planted(t, "lfr", algo.Params{"nodes": 2000}).Graph
	both(t, func(t *testing.T, d algo.Detector) {
		p := run(t, d, g, algo.Params{"communities": 2}).Partition
		if q := score.Modularity(g, p); p.Count() != 2 || q < 0.25 {
			t.Errorf("sizes %v, modularity %.3f", p.Sizes(), q)
		}
	})
}

func TestFewerCommunitiesThanComponentsGiveTheComponentsAndANotice(t *testing.T) {
	both(t, func(t *testing.T, d algo.Detector) {
		g := cliques(t, 4, false)
		result := run(t, d, g, algo.Params{"communities": 2})
		components, _ := g.Components()
		if !slices.Equal(result.Partition, components) || !strings.Contains(strings.Join(result.Notices, " "), "4 separate components") {
			t.Errorf("got %v and the notices %q", result.Partition, result.Notices)
		}
	})
}
