package som

import (
	"github.com/coterie-workbench/coterie/algo"
	"github.com/coterie-workbench/coterie/algo/graph"
	"github.com/coterie-workbench/coterie/algo/internal/merge"
)

// everyJoinUpTo is the number of communities down from which each single join is a step.
const everyJoinUpTo = 64

// watcher reports the steps of one map. With empty Settings it reports nothing.
type watcher struct {
	algo.Settings
	inputs *inputs
	// The map's work takes progress from from to from + share.
	from, share float64
}

func (w watcher) epoch(phase string, epoch int, s schedule, winners graph.Partition) {
	if progress := w.from + w.share*float64(epoch)/float64(s.epochs); w.Wants(progress) {
		detail := w.inputs.membership(winners)
		detail.Figures = map[string]float64{keyRate: s.rate(epoch)}
		w.Observe(algo.Step{Phase: phase, Iteration: epoch, Iterations: s.epochs, Progress: progress, Partition: winners, Detail: detail})
	}
}

// join reports a step each time the communities have become a few percent fewer.
func (w watcher) join(joins int, m *merge.Merger) {
	if progress := w.from + w.share; joins%(1+m.Count()/everyJoinUpTo*4) == 0 && w.Wants(progress) {
		p := m.Partition()
		w.Observe(algo.Step{Phase: phaseMerge, Iteration: joins, Progress: progress, Partition: p, Detail: w.inputs.membership(p)})
	}
}
