package layout_test

import (
	"context"
	"errors"
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/coterie-workbench/coterie/algo"
	"github.com/coterie-workbench/coterie/algo/graph"
	"github.com/coterie-workbench/coterie/algo/internal/algotest"
	"github.com/coterie-workbench/coterie/algo/layout"
)

func compute(t *testing.T, g *graph.Graph, o layout.Options) []layout.Point {
	t.Helper()
	points, err := layout.Compute(t.Context(), g, o)
	if err != nil || len(points) != g.Nodes() {
		t.Fatalf("%d points for %d nodes, error %v", len(points), g.Nodes(), err)
	}
	return points
}

func distance(a, b layout.Point) float64 { return math.Hypot(float64(a.X-b.X), float64(a.Y-b.Y)) }

// nearest returns the point closest to points[v].
func nearest(points []layout.Point, v int) (closest int, gap float64) {
	gap = math.Inf(1)
	for u, p := range points {
		if d := distance(p, points[v]); u != v && !(d >= gap) {
			closest, gap = u, d
		}
	}
	return closest, gap
}

// purity is the share of nodes whose nearest point has their label.
func purity(points []layout.Point, labels graph.Partition) (share float64) {
	for v := range points {
		if u, _ := nearest(points, v); labels[u] == labels[v] {
			share += 1 / float64(len(points))
		}
	}
	return share
}

func TestPlantedGroupsGatherUnaided(t *testing.T) {
	t.Parallel()
	data := algotest.Planted(t, "lfr", algo.Params{"nodes": 800, "mixing": 0.1})
	known, _ := data.KnownGroups()
	if got := purity(compute(t, data.Graph, layout.Options{Seed: 1}), known); got < 0.95 {
		t.Errorf("only %.3f of the nodes lie next to their own group", got)
	}
}

func TestPullGathersGroupsThatTheEdgesDoNot(t *testing.T) {
	g, thirds := algotest.Network(t, "football").Graph, make(graph.Partition, 115)
	for v := range thirds {
		thirds[v] = int32(v % 3)
	}
	free, pulled := purity(compute(t, g, layout.Options{}), thirds), purity(compute(t, g, layout.Options{Pull: thirds}), thirds)
	if free > 0.5 || pulled < 0.95 {
		t.Errorf("purity is %.2f when free and %.2f when pulled", free, pulled)
	}
}

func TestAGridUnfolds(t *testing.T) {
	const side = 12
	var edges [][3]float64
	for v := range side * side {
		if v%side > 0 {
			edges = append(edges, [3]float64{float64(v - 1), float64(v), 1})
		}
		if v >= side {
			edges = append(edges, [3]float64{float64(v - side), float64(v), 1})
		}
	}
	points, turns := compute(t, algotest.Graph(t, side*side, edges...), layout.Options{Seed: 1}), map[bool]int{}
	for v := side; v < len(points); v++ {
		if v%side > 0 {
			at, left, up := points[v], points[v-1], points[v-side]
			turns[(left.X-at.X)*(up.Y-at.Y) > (left.Y-at.Y)*(up.X-at.X)]++
		}
	}
	if len(turns) != 1 {
		t.Errorf("some squares are turned over: %v", turns)
	}
}

func TestComponentsArePackedWithoutMixing(t *testing.T) {
	t.Parallel()
	g := algotest.Network(t, "netscience").Graph
	points := compute(t, g, layout.Options{Seed: 1})
	components, _ := g.Components()
	// At the mean gap between neighbours, the nodes would fill this much of the disc that holds them all.
	gaps, radius := 0.0, 0.0
	for v, p := range points {
		_, gap := nearest(points, v)
		gaps, radius = gaps+gap, max(radius, distance(p, layout.Point{}))
	}
	if fill := gaps * gaps / float64(len(points)) / (math.Pi * radius * radius); fill < 0.05 {
		t.Errorf("the nodes fill only %.3f of the picture", fill)
	}
	for v := range points {
		if u, gap := nearest(points, v); components[u] != components[v] && gap < 1.9 {
			t.Errorf("nodes %d and %d of different components are only %.2f apart", u, v, gap)
		}
	}
}

func TestEveryNodeGetsAFinitePlaceOfItsOwn(t *testing.T) {
	t.Parallel()
	apart := func(g *graph.Graph, seed uint64) bool {
		points := compute(t, g, layout.Options{Seed: seed})
		for v, p := range points {
			if _, gap := nearest(points, v); !(gap > 0.1 && distance(p, layout.Point{}) < 1000) {
				return false
			}
		}
		return true
	}
	type e = [3]float64
	for name, g := range map[string]*graph.Graph{
		"no nodes": algotest.Graph(t, 0), "one loop": algotest.Graph(t, 1, e{0, 0, 1}), "no edges": algotest.Graph(t, 300),
		"extreme weights": algotest.Graph(t, 4, e{0, 1, 1e60}, e{1, 2, 1e-60}, e{2, 3, 1}),
	} {
		if !apart(g, 1) {
			t.Errorf("%s: a node is misplaced", name)
		}
	}
	algotest.EachSmallGraph(t, func(rt *rapid.T, g *graph.Graph, seed uint64) {
		if !apart(g, seed) {
			rt.Fatal("a node is misplaced")
		}
	})
}

func TestThreadsAndObserversChangeNothing(t *testing.T) {
	t.Parallel()
	g := algotest.RandomGraph(t, 700, 900, 1)
	var first, last []layout.Point
	var shares []float64
	watched := compute(t, g, layout.Options{Seed: 2, Threads: 3, Observer: func(progress float64, points []layout.Point) {
		if shares, last = append(shares, progress), slices.Clone(points); first == nil {
			first = last
		}
	}})
	if !slices.Equal(watched, compute(t, g, layout.Options{Seed: 2, Threads: 1})) {
		t.Error("the layouts differ")
	}
	if len(shares) < 30 || !slices.IsSorted(shares) || !slices.Equal(last, watched) || slices.Equal(first, last) {
		t.Errorf("the frames at %v do not lead up to the result", shares)
	}
}

func TestCancellingAndAWrongPullAreErrors(t *testing.T) {
	g := algotest.Network(t, "karate").Graph
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	frames := 0
	points, err := layout.Compute(ctx, g, layout.Options{Observer: func(float64, []layout.Point) { frames++; cancel() }})
	if points != nil || !errors.Is(err, context.Canceled) || frames != 1 {
		t.Errorf("%d points and %d frames, error %v", len(points), frames, err)
	}
	var usage *algo.UsageError
	if _, err := layout.Compute(t.Context(), g, layout.Options{Pull: graph.Singletons(3)}); !errors.As(err, &usage) {
		t.Errorf("a partition of 3 nodes gave %v", err)
	}
}
