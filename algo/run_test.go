package algo_test

import (
	"context"
	"strings"
	"testing"

	"github.com/coterie-workbench/coterie/algo"
	"github.com/coterie-workbench/coterie/algo/graph"
	"github.com/coterie-workbench/coterie/algo/internal/algotest"
	"github.com/coterie-workbench/coterie/algo/internal/declare"
)

// faulty is a detector that returns whatever its function does.
type faulty func() graph.Partition

func (faulty) Info() algo.Info                       { return algo.Info{Name: "faulty"} }
func (faulty) Cost(algo.Size, algo.Params) algo.Cost { return algo.Cost{} }
func (f faulty) Detect(ctx context.Context, _ *graph.Graph, _ algo.Settings) (algo.Result, error) {
	return algo.Result{Partition: f()}, ctx.Err()
}

// counted takes a number of communities, and ignores it.
type counted struct{ faulty }

func (counted) Info() algo.Info { return algo.Info{Params: []algo.Param{declare.Communities()}} }

func TestAMissedCountIsGivenOnlyAReasonThatExplainsIt(t *testing.T) {
	g := algotest.Graph(t, 4, [3]float64{0, 1, 1}, [3]float64{2, 3, 1})
	for _, c := range []struct {
		wanted int
		found  graph.Partition
		reason string
	}{
		{9, graph.Partition{0, 1, 2, 3}, "only 4 nodes"},
		{9, graph.Partition{0, 0, 1, 1}, "nearest"},
		{1, graph.Partition{0, 0, 1, 1}, "2 separate components"},
		{1, graph.Partition{0, 0, 1, 2}, "nearest"},
	} {
		d := counted{func() graph.Partition { return c.found }}
		notices := algotest.Run(t, d, g, algo.Settings{Params: algo.Params{"communities": c.wanted}}).Notices
		if len(notices) != 1 || !strings.Contains(notices[0], c.reason) {
			t.Errorf("%d wanted, %v found: %q", c.wanted, c.found, notices)
		}
	}
}

func TestAFaultyDetectorGivesAnErrorAndNoResult(t *testing.T) {
	g := algotest.Graph(t, 3, [3]float64{0, 1, 1}, [3]float64{1, 2, 1})
	stopped, stop := context.WithCancel(t.Context())
	stop()
	for name, d := range map[string]faulty{
		"too few nodes":  func() graph.Partition { return graph.Partition{0, 0} },
		"too many nodes": func() graph.Partition { return graph.Partition{0, 0, 1, 1} },
		"negative label": func() graph.Partition { return graph.Partition{0, -1, 1} },
		"panic":          func() graph.Partition { panic("out of neurons") },
	} {
		for _, ctx := range []context.Context{t.Context(), stopped} {
			result, err := algo.Run(ctx, d, g, algo.Settings{})
			if err == nil || !strings.Contains(err.Error(), "internal error") || result.Partition != nil {
				t.Errorf("%s, context %v: partition %v, error %v", name, ctx.Err(), result.Partition, err)
			}
		}
	}
}
