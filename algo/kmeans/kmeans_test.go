package kmeans

import (
	"testing"

	"github.com/coterie-workbench/coterie/algo"
	"github.com/coterie-workbench/coterie/algo/internal/algotest"
)

func TestQualityOnFootball(t *testing.T) {
	football := algotest.Network(t, "football")
	plain := algotest.MeanScores(t, Detector{}, football, algo.Params{"communities": 12}, 10)
	careful := algotest.MeanScores(t, Detector{}, football, algo.Params{"communities": 12, "seeding": "kmeans++", "restarts": 10}, 3)
	if plain.NMI < 0.8 || careful.NMI < 0.9 {
		t.Errorf("NMI is %v from one random start, and %v from ten spread ones", plain.NMI, careful.NMI)
	}
}

func TestClearGroupsAreFoundUnaided(t *testing.T) {
	if mean := algotest.MeanScores(t, Detector{}, algotest.Planted(t, "gn", algo.Params{"z_out": 1}), algo.Params{"restarts": 5}, 2); mean.NMI < 0.99 {
		t.Errorf("got %+v", mean)
	}
}

func TestAnyCountIsMet(t *testing.T) { algotest.MeetsAnyCount(t, Detector{}, nil) }
