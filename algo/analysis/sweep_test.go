package analysis

import (
	"errors"
	"slices"
	"testing"

	"github.com/coterie-workbench/coterie/algo"
	"github.com/coterie-workbench/coterie/algo/fastgreedy"
	"github.com/coterie-workbench/coterie/algo/internal/algotest"
	"github.com/coterie-workbench/coterie/algo/score"
)

// In a ring of 30 cliques of 5, neighbours merge below resolution 30/22, and a clique holds up to about 30.
func TestSweepFindsThePlateauOfARingOfCliques(t *testing.T) {
	s := must(SweepResolution(t.Context(), cliques(t, 30, 5), byLouvain(0)))(t)
	last := s.Plateaus[len(s.Plateaus)-1]
	if last.Communities != 30 || last.From < 30.0/22 || last.From > 1.7 || last.To != s.Points[len(s.Points)-1].Resolution {
		t.Errorf("got %+v", s.Plateaus)
	}
	mentions(t, []string{s.Sentence}, "about 30 communities")
}

func TestSweepFindsNoPlateauInNoise(t *testing.T) {
	equal(t, must(SweepResolution(t.Context(), noise(t, 200, 800, 1), byLouvain(0)))(t).Plateaus, []Plateau{})
}

func TestEachPointIsAPlainRun(t *testing.T) {
	g, r := algotest.Network(t, "dolphins").Graph, byLouvain(9)
	r.Params = algo.Params{"communities": 3, "resolution": 2}
	points := must(SweepResolution(t.Context(), g, r))(t).Points
	equal(t, r.Params, algo.Params{"communities": 3, "resolution": 2})
	if len(points) != 9 || !slices.ContainsFunc(points, func(p SweepPoint) bool { return p.Resolution == 1 }) {
		t.Fatalf("got %+v", points)
	}
	r.Params = algo.Params{"resolution": points[0].Resolution}
	before := detect(t, g, r)
	for _, point := range points[1:] {
		r.Params["resolution"] = point.Resolution
		p := detect(t, g, r)
		equal(t, point, SweepPoint{point.Resolution, p.Count(), score.Modularity(g, p), score.NMI(before, p)})
		before = p
	}
}

func TestSweepNeedsAResolution(t *testing.T) {
	var usage *algo.UsageError
	if _, err := SweepResolution(t.Context(), cliques(t, 2, 3), Repeats{Detector: fastgreedy.Detector{}}); !errors.As(err, &usage) {
		t.Errorf("got %v", err)
	}
}
