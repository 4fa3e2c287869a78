package algo_test

import (
	"context"
	"strings"
	"testing"

	"github.com/coterie-workbench/coterie/algo"
	"github.com/coterie-workbench/coterie/algo/graph"
	"github.com/coterie-workbench/coterie/algo/internal/algotest"
)

// faulty is a detector that returns whatever its function does.
type faulty func() graph.Partition

func (faulty) Info() algo.Info                       { return algo.Info{Name: "faulty"} }
func (faulty) Cost(algo.Size, algo.Params) algo.Cost { return algo.Cost{} }
func (f faulty) Detect(ctx context.Context, _ *graph.Graph, _ algo.Settings) (algo.Result, error) {
	return algo.Result{Partition: f()}, ctx.Err()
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
