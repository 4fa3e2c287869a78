package emcd

import (
	"fmt"
	"slices"

	"github.com/coterie-workbench/coterie/algo"
	"github.com/coterie-workbench/coterie/algo/internal/evolve"
)

// seedingShare is the part of the progress bar that seeding takes.
const seedingShare = 0.3

// fitness returns the highest and the mean density.
func fitness(objects []*object) (best, mean float64) {
	for _, o := range objects {
		mean += o.density / float64(len(objects))
	}
	return slices.MinFunc(objects, byFallingDensity).density, mean
}

func (sys *system) reportSeeded(objects []*object) {
	if progress := seedingShare * float64(len(objects)) / float64(len(sys.objects)); sys.Wants(progress) {
		best, mean := fitness(objects)
		sys.Observe(algo.Step{
			Phase: phasePopulation, Iteration: len(objects), Iterations: len(sys.objects), Progress: progress, Partition: sys.best().labels,
			Detail: algo.Detail{Figures: map[string]float64{evolve.BestKey: best, evolve.MeanKey: mean}},
		})
	}
}

func (sys *system) reportGeneration() {
	if progress := seedingShare + (1-seedingShare)*sys.history.Progress(); sys.Wants(progress) {
		sys.Observe(algo.Step{
			Phase: phaseEvolution, Iteration: sys.history.Round(), Progress: progress,
			Partition: sys.best().labels, Detail: sys.detail(),
		})
	}
}

// detail shows the fitness now, and the membranes as they were last formed.
func (sys *system) detail() algo.Detail {
	grid, figures := algo.Grid{Columns: sys.som.side}, sys.history.Figures()
	for _, m := range sys.membranes {
		grid.Counts, grid.Values = append(grid.Counts, len(m.members)), append(grid.Values, m.bestDensity)
		figures["membranes"] += float64(min(len(m.members), 1))
	}
	return algo.Detail{Figures: figures, Grids: map[string]algo.Grid{"map": grid}}
}

func (sys *system) result() algo.Result {
	result := algo.Result{Partition: sys.best().labels, Detail: sys.detail()}
	result.Detail.Series = sys.history.Series()
	if largest, n := slices.Max(result.Partition.Sizes()), sys.g.Nodes(); 10*largest >= 9*n {
		result.Notices = []string{fmt.Sprintf("One community holds %d of the %d nodes that have edges. EMCD-SOM maximises modularity density, "+
			"which counts every edge between communities against them, and met no split that scored higher. "+
			"Where about 40%% of the edges or more cross between groups, that score prefers a single community: try leiden.", largest, n)}
	}
	return result
}
