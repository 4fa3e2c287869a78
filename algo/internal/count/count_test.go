package count_test

import (
	"slices"
	"testing"

	"github.com/coterie-workbench/coterie/algo/graph"
	"github.com/coterie-workbench/coterie/algo/internal/algotest"
	"github.com/coterie-workbench/coterie/algo/internal/count"
)

// barbellAndPair has two joined triangles, and apart from them one edge of the given weight.
func barbellAndPair(t *testing.T, weight float64) *graph.Graph {
	return algotest.Graph(t, 8, [][3]float64{{0, 1, 1}, {0, 2, 1}, {1, 2, 1}, {2, 3, 1}, {3, 4, 1}, {3, 5, 1}, {4, 5, 1}, {6, 7, weight}}...)
}

func TestTheTargetLiesBetweenComponentsAndNodes(t *testing.T) {
	for wanted, target := range map[int]int{0: 0, 1: 2, 2: 2, 3: 3, 99: 8} {
		if got := count.New(barbellAndPair(t, 5), wanted).Target; got != target {
			t.Errorf("wanting %d gave the target %d, not %d", wanted, got, target)
		}
	}
}

func TestSeparateDividesAlongComponents(t *testing.T) {
	got := count.New(barbellAndPair(t, 1), 0).Separate(graph.Partition{5, 5, 5, 2, 2, 5, 5, 2})
	if want := (graph.Partition{0, 0, 0, 1, 1, 0, 2, 3}); !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestACrumbDoesNotUseUpTheCount(t *testing.T) {
	plan := count.New(barbellAndPair(t, 0.1), 2)
	got, notices := plan.Finish(graph.Partition{0, 0, 0, 1, 1, 1, 2, 2})
	if plan.Target != 3 || got.Count() != 2 || got[0] == got[5] || len(notices) != 1 {
		t.Errorf("target %d, partition %v, notices %q", plan.Target, got, notices)
	}
	got, notices = plan.Finish(graph.Partition{0, 1, 0, 1, 0, 1, 2, 2})
	if !slices.Equal(got, plan.Components) || notices != nil {
		t.Errorf("a worthless division gave %v and %q", got, notices)
	}
}
