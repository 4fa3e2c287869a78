// Package evolve holds what the population methods share: a record of fitness that says when to stop.
package evolve

import (
	"math"

	"github.com/coterie-workbench/coterie/algo"
)

// The keys under which a population's fitness is reported, as Figures and as Series.
const (
	BestKey = "best_fitness"
	MeanKey = "mean_fitness"
)

// rounding is the relative rise in fitness below which a round counts as without gain.
const rounding = 1e-12

// History records the best and the mean fitness at the start, which is round 0, and after each round.
type History struct {
	// Limit is the most rounds. Patience, if above 0, ends the search after that many without gain.
	Limit, Patience int

	best, mean []float64
	lastGain   int
}

// Record adds a round.
func (h *History) Record(best, mean float64) {
	if len(h.best) > 0 && best-h.best[h.lastGain] > rounding*math.Abs(best) {
		h.lastGain = len(h.best)
	}
	h.best, h.mean = append(h.best, best), append(h.mean, mean)
}

// Round returns the number of the last round recorded.
func (h *History) Round() int { return len(h.best) - 1 }

// Ended reports whether the search should stop.
func (h *History) Ended() bool {
	return h.Round() >= h.Limit || h.Patience > 0 && h.Round()-h.lastGain >= h.Patience
}

// Progress estimates the share of the rounds that is done. It never falls.
func (h *History) Progress() float64 {
	planned := h.Limit
	if h.Patience > 0 {
		planned = min(planned, h.Round()+h.Patience)
	}
	return float64(h.Round()) / float64(max(planned, 1))
}

// Figures returns the fitness of the last round in a new map.
func (h *History) Figures() map[string]float64 {
	return map[string]float64{BestKey: h.best[h.Round()], MeanKey: h.mean[h.Round()]}
}

// Series returns fitness against the round.
func (h *History) Series() map[string]algo.Series {
	rounds := make([]float64, len(h.best))
	for i := range rounds {
		rounds[i] = float64(i)
	}
	return map[string]algo.Series{BestKey: {X: rounds, Y: h.best}, MeanKey: {X: rounds, Y: h.mean}}
}
