package evolve_test

import (
	"testing"

	"github.com/coterie-workbench/coterie/algo/internal/evolve"
)

func TestASearchEndsAtItsLimitOrWhenPatienceRunsOut(t *testing.T) {
	best := []float64{-1, -1, 2, 2, 2 + 1e-15, 2, 3, 3, 3}
	for _, c := range []struct{ limit, patience, want int }{{8, 0, 8}, {8, 1, 1}, {8, 3, 5}, {4, 3, 4}, {0, 3, 0}} {
		h, progress := evolve.History{Limit: c.limit, Patience: c.patience}, 0.0
		for h.Record(best[0], 0); !h.Ended(); progress = h.Progress() {
			if h.Record(best[h.Round()+1], 0); h.Progress() < progress || h.Progress() > 1 {
				t.Errorf("%+v: progress went from %g to %g", c, progress, h.Progress())
			}
		}
		if h.Round() != c.want || len(h.Series()[evolve.BestKey].X) != c.want+1 {
			t.Errorf("%+v: ended after round %d", c, h.Round())
		}
	}
}
