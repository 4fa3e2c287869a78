package recording

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/coterie-workbench/coterie/algo"
	"github.com/coterie-workbench/coterie/algo/catalog"
	"github.com/coterie-workbench/coterie/algo/graph"
	"github.com/coterie-workbench/coterie/datasets/generate"
)

func recorderOn(nodes int) (*Recording, *Recorder) {
	g, _ := graph.Build(nodes, graph.EdgeList{From: []int32{0}, To: []int32{1}})
	r := New()
	return r, NewRecorder(r, g, nil)
}

func TestANodeChangesLabelOnlyWhenItChangesCompany(t *testing.T) {
	r, recorder := recorderOn(6)
	for _, p := range []graph.Partition{{0, 0, 0, 1, 1, 1}, {5, 5, 5, 2, 2, 2}, {1, 1, 0, 0, 0, 0}} {
		recorder.Observe(algo.Step{Partition: p})
	}
	steps := r.Steps()
	if len(steps[1].Nodes) != 0 || !slices.Equal(steps[2].Nodes, []int32{2}) {
		t.Errorf("the steps are %+v", steps)
	}
	if len(r.Moves(2)) != 1 || len(r.Moves(0)) != 0 || !slices.Equal(r.Numbers(), []int32{1, 0}) {
		t.Errorf("moves %v, numbers %v", r.Moves(2), r.Numbers())
	}
}

func TestBlankKnownGroupsGiveNoScore(t *testing.T) {
	g, _ := graph.Build(2, graph.EdgeList{From: []int32{0}, To: []int32{1}})
	r := New()
	NewRecorder(r, g, graph.Partition{-1, -1}).Observe(algo.Step{Partition: graph.Partition{0, 1}})
	if nmi, scored := r.Steps()[0].Scores["nmi"]; scored {
		t.Errorf("nmi is %v", nmi)
	}
}

// Viewers of any pace, begun at any time, must see true states however the recording is thinned.
func TestThinningNeverMisleadsAViewer(t *testing.T) {
	const nodes = 12
	rng := rand.New(rand.NewPCG(1, 2))
	r, recorder := recorderOn(nodes)
	type watcher struct {
		*Viewer
		seen graph.Partition
		pace int
	}
	var watchers []watcher
	var truth []graph.Partition
	advance := func(w watcher) bool {
		nothingMore := make(chan struct{})
		close(nothingMore)
		step, more := w.Next(nothingMore)
		if step.applyTo(w.seen); more && !slices.Equal(w.seen.Canonical(), truth[step.Number]) {
			t.Fatalf("a viewer of pace %d is wrong at step %d", w.pace, step.Number)
		}
		return more
	}
	p := make(graph.Partition, nodes)
	for i := range 3 * maxSteps {
		p[rng.IntN(nodes)] = rng.Int32N(3)
		truth = append(truth, p.Canonical())
		recorder.Observe(algo.Step{Partition: p})
		if i%200 == 0 {
			watchers = append(watchers, watcher{r.View(rng.IntN(i + 1)), make(graph.Partition, nodes), 1 + rng.IntN(5)})
		}
		for _, w := range watchers {
			if rng.IntN(w.pace) == 0 {
				advance(w)
			}
		}
	}
	r.End()
	for _, w := range watchers {
		for more := true; more; {
			more = advance(w)
		}
		if !slices.Equal(w.seen.Canonical(), p.Canonical()) {
			t.Error("a viewer missed the end")
		}
	}
	if steps := r.Steps(); len(steps) > maxSteps || steps[0].Number != 0 {
		t.Errorf("%d steps are kept, from number %d", len(steps), steps[0].Number)
	}
}

func TestMemoryIsBounded(t *testing.T) {
	r, recorder := recorderOn(2)
	bulk := algo.Detail{Figures: map[string]float64{strings.Repeat("x", 1<<20): 1}}
	for range 40 {
		recorder.Observe(algo.Step{Partition: graph.Partition{0, 1}, Detail: bulk})
	}
	if r.Bytes() > maxBytes {
		t.Errorf("the recording holds %d bytes", r.Bytes())
	}
}

// stopwatch adds up the time from each wanted step until it is recorded, building it included.
type stopwatch struct {
	*Recorder
	began time.Time
	spent time.Duration
}

func (s *stopwatch) Wants(progress float64) bool {
	wanted := s.Recorder.Wants(progress)
	if wanted {
		s.began = time.Now()
	}
	return wanted
}

func (s *stopwatch) Observe(step algo.Step) {
	if step.Phase == algo.PhaseResult {
		s.began = time.Now()
	}
	s.Recorder.Observe(step)
	s.spent += time.Since(s.began)
}

// BenchmarkOverhead times the steps within a run, since two runs differ by more than steps cost.
func BenchmarkOverhead(b *testing.B) {
	lfr, _ := generate.Find("lfr")
	for _, job := range []struct {
		detector string
		nodes    int
	}{{"leiden", 1_000_000}, {"louvain", 1_000_000}, {"label-propagation", 500_000}, {"som", 10_000}, {"sasp", 10_000}, {"emcd-som", 10_000}, {"scpso", 10_000}, {"elm-cd", 10_000}} {
		b.Run(job.detector, func(b *testing.B) {
			d, _ := catalog.Find(job.detector)
			data, err := lfr.Make(b.Context(), algo.Params{"nodes": job.nodes}, 1)
			if err != nil {
				b.Fatal(err)
			}
			known, _ := data.KnownGroups()
			var spent time.Duration
			for b.Loop() {
				watch := &stopwatch{Recorder: NewRecorder(New(), data.Graph, known)}
				if _, err := algo.Run(b.Context(), d, data.Graph, algo.Settings{Seed: 1, Observer: watch}); err != nil {
					b.Fatal(err)
				}
				spent += watch.spent
			}
			b.ReportMetric(100*spent.Seconds()/(b.Elapsed()-spent).Seconds(), "%added")
		})
	}
}
