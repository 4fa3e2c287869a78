package emcd

import (
	"github.com/coterie-workbench/coterie/algo"
	"github.com/coterie-workbench/coterie/algo/internal/declare"
	"github.com/coterie-workbench/coterie/algo/internal/evolve"
)

const (
	phaseSeeding    = "seeding"
	phasePopulation = "population"
	phaseEvolution  = "evolution"
)

// Info describes the detector.
func (Detector) Info() algo.Info {
	return algo.Info{
		Name: "emcd-som", Title: "EMCD-SOM",
		Summary:  "Evolves a population of partitions, sorted into membranes by a self-organizing map, toward high modularity density.",
		Citation: "Liu, Du and Lei, Entropy 21(5), 533, 2019",
		Params:   params(),
		Phases: []algo.Phase{
			{Name: phaseSeeding, Unit: "sweep", Sentence: "The first object, a candidate partition, takes shape: each node in turn adopts the commonest label among its neighbours."},
			{Name: phasePopulation, Unit: "object", Sentence: "More objects are made, each from its own random draws. The graph shows the one of highest modularity density."},
			{Name: phaseEvolution, Unit: "generation", Sentence: "The map sorts similar objects into membranes, differential evolution works within each, and a genetic algorithm then crosses them all. The graph shows the best object."},
		},
		Views: []algo.View{
			{
				Kind: algo.ViewGrid, Title: "Membranes on the map", Keys: []string{"map"}, XLabel: "objects", YLabel: "best modularity density",
				Help: "Each occupied cell is a membrane of similar partitions; cells side by side hold partitions that are alike.",
			},
			{
				Kind: algo.ViewTrace, Title: "Population fitness", Keys: []string{evolve.BestKey, evolve.MeanKey}, YLabel: "modularity density",
				Help: "The mean closes in on the best as good communities spread through the population.",
			},
			{Kind: algo.ViewFigure, Title: "Membranes", Keys: []string{"membranes"}, Help: "The map decides how many there are in each generation."},
		},
	}
}

func params() []algo.Param {
	rate := func(name, label string, value, most float64, help string) algo.Param {
		return algo.Param{Name: name, Label: label, Kind: algo.Float, Default: value, Max: most, Help: help, Advanced: true}
	}
	return []algo.Param{
		declare.Variant(),
		{
			Name: "population", Label: "Population", Kind: algo.Int, Default: 100, Min: 2, Max: 10_000,
			Adapt: evolve.Shrinking(100, 10, 100_000, 100),
			Help:  "How many partitions evolve together; improved lowers the default above 100,000 edges, down to 10.",
		},
		{
			Name: "generations", Label: "Generations", Kind: algo.Int, Default: 200, Min: 1, Max: 100_000,
			Adapt: evolve.Shrinking(200, 20, 100_000, 200),
			Help:  "The most generations; improved lowers the default above 100,000 edges, down to 20.",
		},
		{
			Name: "patience", Label: "Patience", Kind: algo.Int, Default: 30, Max: 100_000, Adapt: declare.ByVariant(30, 0), Advanced: true,
			Help: "Stop after this many generations without gain; 0, the default for paper, never stops early.",
		},
		{
			Name: "sweeps", Label: "Seeding sweeps", Kind: algo.Int, Default: 5, Max: 100, Adapt: declare.ByVariant(5, 0), Advanced: true,
			Help: "Sweeps of label propagation that make each first object; 0, the default for paper, draws random labels.",
		},
		{
			Name: "map_side", Label: "Map side", Kind: algo.Int, Default: 3, Min: 1, Max: 10, Advanced: true,
			Help: "Cells along each side of the square map; each occupied cell is a membrane.",
		},
		rate("de_weight", "Differential weight", 0.9, 2, "F: how strongly the difference between two objects changes the best one of their membrane."),
		rate("de_crossover", "DE crossover", 0.3, 1, "CR: the chance that a community of the mutant is copied into the trial."),
		rate("ga_crossover", "GA crossover", 0.8, 1, "The chance that two parents in the skin exchange a community."),
		rate("ga_mutation", "GA mutation", 0.2, 1, "The chance that one node of a child takes a neighbour's label."),
	}
}

// Cost counts the seeding sweeps, and two evaluations and a pass of the map for each object and generation.
func (Detector) Cost(size algo.Size, p algo.Params) algo.Cost {
	n, m, objects := float64(size.Nodes), float64(size.Edges), float64(p.Int("population"))
	weights := float64(p.Int("map_side")*p.Int("map_side")) * sampledEdges
	if declare.IsPaper(p) {
		weights *= n / sampledEdges
	}
	seeding := float64(p.Int("sweeps")) * (30*n + 12*m)
	generation := 20*n + 3*m + weights
	return algo.Cost{
		Seconds: 1e-9 * objects * (seeding + evolve.LikelyRounds(p.Int("generations"), p.Int("patience"))*generation),
		Bytes:   8*objects*n + 80*n + 8*weights,
	}
}
