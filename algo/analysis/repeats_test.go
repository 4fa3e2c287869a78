package analysis

import (
	"context"
	"encoding/json"
	"errors"
	"strings"
	"testing"

	"github.com/coterie-workbench/coterie/algo"
	"github.com/coterie-workbench/coterie/algo/graph"
	"github.com/coterie-workbench/coterie/algo/internal/algotest"
	"github.com/coterie-workbench/coterie/algo/leiden"
	"github.com/coterie-workbench/coterie/algo/louvain"
)

// scripted is Leiden's description with a search of the test's own.
type scripted struct {
	leiden.Detector
	detect func(context.Context) (graph.Partition, error)
}

func (d scripted) Detect(ctx context.Context, _ *graph.Graph, _ algo.Settings) (algo.Result, error) {
	p, err := d.detect(ctx)
	return algo.Result{Partition: p}, err
}

func byLouvain(runs int) Repeats { return Repeats{Detector: louvain.Detector{}, Seed: 1, Runs: runs} }

func detect(t testing.TB, g *graph.Graph, r Repeats) graph.Partition {
	return algotest.Run(t, r.Detector, g, algo.Settings{Params: r.Params, Seed: r.Seed}).Partition
}

// must is used as must(f())(t).
func must[T any](value T, err error) func(testing.TB) T {
	return func(t testing.TB) T {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
		return value
	}
}

func mentions(t testing.TB, sentences []string, phrase string) {
	t.Helper()
	if !strings.Contains(strings.Join(sentences, " "), phrase) {
		t.Errorf("%q is not in %q", phrase, sentences)
	}
}

type analyse func(context.Context, Repeats) (any, error)

func eachAnalysis(t *testing.T, g *graph.Graph, test func(*testing.T, analyse)) {
	p := detect(t, g, byLouvain(0))
	for name, run := range map[string]analyse{
		"significance": func(ctx context.Context, r Repeats) (any, error) { return TestSignificance(ctx, g, p, nil, r) },
		"stability":    func(ctx context.Context, r Repeats) (any, error) { return MeasureStability(ctx, g, p, r) },
		"sweep":        func(ctx context.Context, r Repeats) (any, error) { return SweepResolution(ctx, g, r) },
	} {
		t.Run(name, func(t *testing.T) { test(t, run) })
	}
}

func TestResultsDependOnTheSeedAndNotOnThreads(t *testing.T) {
	eachAnalysis(t, algotest.RandomGraph(t, 100, 250, 1), func(t *testing.T, run analyse) {
		with := func(seed uint64, threads int) string {
			result := must(run(t.Context(), Repeats{Detector: louvain.Detector{}, Seed: seed, Runs: 8, Threads: threads}))(t)
			return string(must(json.Marshal(result))(t))
		}
		equal(t, with(1, 5), with(1, 1))
		if with(2, 1) == with(1, 1) {
			t.Error("another seed gave the same result")
		}
	})
}

func TestProgressRisesToOne(t *testing.T) {
	eachAnalysis(t, algotest.Network(t, "karate").Graph, func(t *testing.T, run analyse) {
		var shares []float64
		r := byLouvain(4)
		r.Threads, r.Progress = 3, func(share float64) { shares = append(shares, share) }
		must(run(t.Context(), r))(t)
		near(t, shares, 0.25, 0.5, 0.75, 1)
	})
}

// Each run waits for the cancellation, which comes only once two are under way.
func TestRunsGoSideBySideAndCanBeCancelled(t *testing.T) {
	eachAnalysis(t, algotest.Network(t, "karate").Graph, func(t *testing.T, run analyse) {
		ctx, cancel := context.WithCancel(t.Context())
		started := make(chan bool, 50)
		go func() {
			<-started
			<-started
			cancel()
		}()
		_, err := run(ctx, Repeats{Runs: 50, Threads: 2, Detector: scripted{detect: func(ctx context.Context) (graph.Partition, error) {
			started <- true
			<-ctx.Done()
			return nil, ctx.Err()
		}}})
		if !errors.Is(err, context.Canceled) || len(started) > 0 {
			t.Errorf("got %v, after %d further runs", err, len(started))
		}
	})
}

func TestFailuresAreReported(t *testing.T) {
	g := algotest.Network(t, "karate").Graph
	var usage *algo.UsageError
	eachAnalysis(t, g, func(t *testing.T, run analyse) {
		broken := errors.New("broken")
		if _, err := run(t.Context(), Repeats{Detector: scripted{detect: func(context.Context) (graph.Partition, error) { return nil, broken }}}); !errors.Is(err, broken) {
			t.Errorf("a failing detector gave %v", err)
		}
		for _, r := range []Repeats{{}, byLouvain(-1), byLouvain(MaxRuns + 1), {Detector: louvain.Detector{}, Params: algo.Params{"nonsense": 1}}} {
			if _, err := run(t.Context(), r); !errors.As(err, &usage) {
				t.Errorf("%+v gave %v", r, err)
			}
		}
	})
	whole := make(graph.Partition, g.Nodes())
	_, short := MeasureStability(t.Context(), g, digits("01"), byLouvain(1))
	_, oneMode := TestSignificance(t.Context(), g, whole, whole, byLouvain(1))
	if !errors.As(short, &usage) || !errors.As(oneMode, &usage) {
		t.Errorf("a short partition gave %v, and wrong modes %v", short, oneMode)
	}
}

// JSON has no NaN or infinity, so marshalling checks that every figure is finite.
func TestDegenerateGraphsGiveFiniteFigures(t *testing.T) {
	for _, g := range []*graph.Graph{
		algotest.Graph(t, 1), algotest.Graph(t, 3), algotest.Graph(t, 1, [3]float64{0, 0, 1}), algotest.Graph(t, 2, [3]float64{0, 1, 1}), cliques(t, 1, 5),
	} {
		eachAnalysis(t, g, func(t *testing.T, run analyse) {
			for _, runs := range []int{1, 3} {
				must(json.Marshal(must(run(t.Context(), byLouvain(runs)))(t)))(t)
			}
		})
	}
}
