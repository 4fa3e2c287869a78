package girvannewman

import (
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/coterie-workbench/coterie/algo"
	"github.com/coterie-workbench/coterie/algo/graph"
	"github.com/coterie-workbench/coterie/algo/internal/algotest"
	"github.com/coterie-workbench/coterie/algo/internal/bfs"
	"github.com/coterie-workbench/coterie/algo/score"
)

// The values are igraph's. That of lesmis is networkx's, with betweenness divided by weight.
func TestModularityMatchesOtherLibraries(t *testing.T) {
	for _, c := range []struct {
		network string
		count   int
		want    float64
	}{
		{"karate", 0, 0.401298}, {"dolphins", 0, 0.519382}, {"polbooks", 0, 0.516801}, {"football", 0, 0.599629}, {"lesmis", 0, 0.526278},
		{"karate", 2, 0.359961}, {"karate", 8, 0.358317}, {"dolphins", 3, 0.381492}, {"polbooks", 2, 0.442892},
	} {
		g := algotest.Network(t, c.network).Graph
		p := algotest.Run(t, Detector{}, g, algo.Settings{Params: algo.Params{"communities": c.count}}).Partition
		if got := score.Modularity(g, p); math.Abs(got-c.want) > 1e-6 || c.count > 0 && p.Count() != c.count {
			t.Errorf("%+v: got %d communities with Q %.6f", c, p.Count(), got)
		}
	}
}

// igraph gives the edge between members 1 and 32 the highest betweenness, 71.392857.
func TestTheFirstStepShowsTheBusiestEdge(t *testing.T) {
	data := algotest.Network(t, "karate")
	var ends []string
	var betweenness float64
	algotest.Run(t, Detector{}, data.Graph, algo.Settings{Observer: algotest.EveryStep(func(s algo.Step) {
		if s.Iteration == 1 {
			edge := s.Detail.Marks["removed_edge"]
			ends, betweenness = []string{data.IDs[edge[0]], data.IDs[edge[1]]}, s.Detail.Figures["betweenness"]
		}
	})})
	if !slices.Equal(ends, []string{"1", "32"}) || math.Abs(betweenness-71.392857) > 1e-6 {
		t.Errorf("removed %v with betweenness %f", ends, betweenness)
	}
}

// A pair at distance d adds d to the sum of all betweenness, however its paths divide.
func TestBetweennessAddsUpToTheDistances(t *testing.T) {
	algotest.EachSmallGraph(t, func(rt *rapid.T, g *graph.Graph, _ uint64) {
		net, search, balance := newRemnant(g, 1), bfs.New(g), 0.0
		for _, nodes := range net.pieces.Groups() {
			net.countPaths(t.Context(), nodes)
		}
		for _, e := range net.edges {
			balance += 2 * e.betweenness
		}
		for v := range int32(g.Nodes()) {
			search.Reset()
			search.Add(v)
			search.Finish(nil)
			for _, u := range search.Order {
				balance -= float64(search.Depth[u])
			}
		}
		if math.Abs(balance) > 1e-8 {
			rt.Errorf("betweenness and distances differ by %g", balance)
		}
	})
}

func TestStoppingEarlyMissesNoBetterLevel(t *testing.T) {
	algotest.EachSmallGraph(t, func(rt *rapid.T, g *graph.Graph, _ uint64) {
		whole := algotest.Run(t, Detector{}, g, algo.Settings{Params: algo.Params{"communities": g.Nodes()}})
		peak := slices.Max(whole.Detail.Series["modularity_by_count"].Y)
		got := score.Modularity(g, algotest.Run(t, Detector{}, g, algo.Settings{}).Partition)
		if whole.Partition.Count() != g.Nodes() || math.Abs(got-peak) > 1e-9 {
			rt.Errorf("Q is %g; the hierarchy peaks at %g and ends in %v", got, peak, whole.Partition)
		}
	})
}

func TestPathCountsBeyondFloat64StillCarryTheirFlow(t *testing.T) {
	const diamonds = 1100 // 2^1100 shortest paths from end to end
	var edges [][3]float64
	for v := 0.0; v < 3*diamonds; v += 3 {
		edges = append(edges, [3]float64{v, v + 1, 1}, [3]float64{v, v + 2, 1}, [3]float64{v + 1, v + 3, 1}, [3]float64{v + 2, v + 3, 1})
	}
	w, sums := newRemnant(algotest.Graph(t, 3*diamonds+1, edges...), 1).walker(0), make([]float64, len(edges))
	w.descend(0)
	w.ascend(sums)
	if sums[0] != 1.5*diamonds || sums[1] != 1.5*diamonds {
		t.Errorf("the first two edges carry %v, want half of %d each", sums[:2], 3*diamonds)
	}
}

func TestAMillionEdgesCostHours(t *testing.T) {
	if cost := (Detector{}).Cost(algo.Size{Nodes: 100_000, Edges: 1_000_000}, nil); cost.Seconds < 10*3600 {
		t.Errorf("cost %+v", cost)
	}
}
