package eigenvector

import (
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
	"pgregory.net/rapid"

	"github.com/coterie-workbench/coterie/algo"
	"github.com/coterie-workbench/coterie/algo/graph"
	"github.com/coterie-workbench/coterie/algo/internal/algotest"
	"github.com/coterie-workbench/coterie/algo/score"
)

func TestModularityMatchesOtherImplementations(t *testing.T) {
	// The first four are from igraph 0.10; the weighted lesmis is from NumPy's dense eigh.
	for name, want := range map[string]float64{"karate": 0.393409, "dolphins": 0.491199, "polbooks": 0.467184, "football": 0.492606, "lesmis": 0.540451} {
		if got := algotest.MeanScores(t, Detector{}, algotest.Network(t, name), nil, 1).Modularity; math.Abs(got-want) > 1e-6 {
			t.Errorf("%s: modularity is %v, want %v", name, got, want)
		}
	}
}

func TestTheFirstCutOfKarateGivesTheFactions(t *testing.T) {
	if mean := algotest.MeanScores(t, Detector{}, algotest.Network(t, "karate"), algo.Params{"communities": 2}, 1); mean.NMI < 1-1e-9 {
		t.Errorf("got %+v", mean)
	}
}

func TestAnyCountIsMet(t *testing.T) { algotest.MeetsAnyCount(t, Detector{}, nil) }

func TestEachGainIsTheRiseInModularity(t *testing.T) {
	algotest.EachSmallGraph(t, func(t *rapid.T, g *graph.Graph, _ uint64) {
		before := 0.0
		observer := algotest.EveryStep(func(s algo.Step) {
			now, gain := score.Modularity(g, s.Partition), s.Detail.Figures[keyGain]
			if s.Phase == phaseDivide && (gain <= 0 || math.Abs(now-before-gain) > 1e-12) {
				t.Errorf("a gain of %v took modularity from %v to %v", gain, before, now)
			}
			before = now
		})
		if _, err := algo.Run(t.Context(), Detector{}, g, algo.Settings{Observer: observer}); err != nil {
			t.Fatal(err)
		}
	})
}

func TestLanczosAgreesWithADenseSolver(t *testing.T) {
	algotest.EachSmallGraph(t, func(t *rapid.T, g *graph.Graph, _ uint64) {
		n, twoM := g.Nodes(), 2*g.TotalWeight()
		b := mat.NewSymDense(n, nil)
		g.EachEdge(func(u, v int32, weight float64) { b.SetSym(int(u), int(v), weight/twoM) })
		for i := range n {
			b.SetSym(i, i, 2*b.At(i, i))
			for j := i; j < n; j++ {
				// Taking 1 from every entry moves the constant vector to the bottom of the spectrum.
				b.SetSym(i, j, b.At(i, j)-g.Strength(int32(i))*g.Strength(int32(j))/twoM/twoM-1)
			}
		}
		var eigen mat.EigenSym
		eigen.Factorize(b, false)
		x := leading(t.Context(), n, newModularityMatrix(group{g, graph.Singletons(n)}, g, 1).times)
		var product mat.VecDense
		product.MulVec(b, mat.NewVecDense(n, x))
		residual := floats.AddScaledTo(make([]float64, n), product.RawVector().Data, -slices.Max(eigen.Values(nil)), x)
		if !(floats.Norm(residual, 2) < 1e-9*floats.Norm(x, 2)) {
			t.Fatalf("%v leaves the residual %v", x, residual)
		}
	})
}

func TestThreadsChangeNothingOnALargeGraph(t *testing.T) {
	g := algotest.Planted(t, "lfr", algo.Params{"nodes": 2 * rowBlock, "degree": 6, "min_size": 1000, "max_size": 3000}).Graph
	run := func(threads int) graph.Partition {
		return algotest.Run(t, Detector{}, g, algo.Settings{Params: algo.Params{"communities": 2}, Threads: threads}).Partition
	}
	if alone := run(1); !slices.Equal(alone, run(3)) || score.Modularity(g, alone) < 0.2 {
		t.Errorf("the partitions differ, or modularity is only %v", score.Modularity(g, alone))
	}
}

func TestABasisThatIsNotKeptIsComputedAgain(t *testing.T) {
	g := algotest.Network(t, "football").Graph
	times := newModularityMatrix(group{g, graph.Singletons(g.Nodes())}, g, 1).times
	if !slices.Equal(leadingKeeping(t.Context(), g.Nodes(), times, 5), leading(t.Context(), g.Nodes(), times)) {
		t.Error("the eigenvector depends on how much of the basis is kept")
	}
}

func TestAComponentOfNegligibleWeightIsDividedLikeAnyOther(t *testing.T) {
	for _, w := range []float64{1e-130, 1e-200, 1e-290} {
		type e = [3]float64
		g := algotest.Graph(t, 7, e{0, 1, w}, e{1, 2, w}, e{0, 2, w}, e{2, 3, w}, e{3, 4, w}, e{4, 5, w}, e{3, 5, w}, e{6, 6, 1})
		// Beside the loop, chance expects no edge here, so the cut is the one that severs least.
		whole := group{graph: g, nodes: graph.Singletons(7)}
		got := whole.split(graph.Partition{0, 0, 0, 0, 0, 0, 1})[0].bisect(t.Context(), g, 1).sides
		if !slices.Equal(got, graph.Partition{0, 0, 0, 1, 1, 1}) {
			t.Errorf("weight %g: the sides are %v", w, got)
		}
	}
}
