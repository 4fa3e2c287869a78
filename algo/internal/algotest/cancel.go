package algotest

import (
	"context"
	"encoding/json"
	"errors"
	"testing"

	"github.com/coterie-workbench/coterie/algo"
)

// CancelAtEachStep runs d on karate with each set of parameters, cancelled before it starts, then at
// its first step, its second and so on. Each run must end within a few steps, with a result fit to export.
func CancelAtEachStep(t *testing.T, d algo.Detector, variants []algo.Params) {
	t.Helper()
	g := Network(t, "karate").Graph
	for _, params := range variants {
		for stop, finished := 0, false; !finished; stop++ {
			ctx, cancel := context.WithCancel(t.Context())
			if stop == 0 {
				cancel()
			}
			steps := 0
			observer := EveryStep(func(s algo.Step) {
				if s.Phase != algo.PhaseResult {
					if steps++; steps == stop {
						cancel()
					}
				}
			})
			result, err := algo.Run(ctx, d, g, algo.Settings{Params: params, Seed: 1, Threads: 2, Observer: observer})
			cancel()
			finished = steps < stop
			if _, bad := json.Marshal(result.Detail); bad != nil || finished == errors.Is(err, context.Canceled) || len(result.Partition) != g.Nodes() || steps > stop+3 {
				t.Fatalf("%v, cancelled at step %d: %d steps, %d nodes, error %v, JSON error %v", params, stop, steps, len(result.Partition), err, bad)
			}
		}
	}
}
