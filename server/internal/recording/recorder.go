package recording

import (
	"encoding/json"
	"math"
	"sync/atomic"
	"time"

	"github.com/coterie-workbench/coterie/algo"
	"github.com/coterie-workbench/coterie/algo/graph"
	"github.com/coterie-workbench/coterie/algo/score"
)

const (
	// A recording over maxSteps or maxBytes is thinned, but never below minSteps.
	maxSteps = 1000
	maxBytes = 32 << 20
	minSteps = 8
	// Steps are taken freely until their estimated cost reaches freeTime, so that a short run is
	// recorded in full however busy the machine is. After that they may take timeShare of the run.
	freeTime  = 60 * time.Millisecond
	timeShare = 0.1
	// Where freeTime buys only a few steps, the detector works this many times a step's cost
	// between two of them, so that they do not all show its first moments.
	fewSteps = 30
	spacing  = 3
	// Above maxDrawnNodes nobody can see a value for each node.
	maxDrawnNodes = 100_000
)

// Recorder is the observer that writes a Recording.
type Recorder struct {
	recording *Recording
	graph     *graph.Graph
	known     graph.Partition
	previous  graph.Partition
	progress  atomic.Uint64

	offered, stride, number, bytes int
	began, stepBegan               time.Time
	estimated, spent, lastCost     time.Duration
}

// NewRecorder returns an observer that records a run on g into r. known may be nil.
func NewRecorder(r *Recording, g *graph.Graph, known graph.Partition) *Recorder {
	if known.Bound() == 0 {
		known = nil // A column that is blank for every node agrees with anything.
	}
	recorder := &Recorder{recording: r, graph: g, known: known, stride: 1}
	if cost := recorder.stepCost(); cost > freeTime {
		// Not even the first step is free.
		recorder.estimated, recorder.lastCost = cost, cost
	}
	return recorder
}

// stepCost estimates the time to score and match one partition.
func (r *Recorder) stepCost() time.Duration {
	return time.Duration(100*r.graph.Nodes() + 5*r.graph.Edges())
}

// Progress returns the detector's latest estimate. It may be called from any goroutine.
func (r *Recorder) Progress() float64 { return math.Float64frombits(r.progress.Load()) }

// Wants implements algo.Observer.
func (r *Recorder) Wants(progress float64) bool {
	if progress > r.Progress() {
		r.progress.Store(math.Float64bits(min(progress, 1)))
	}
	r.offered++
	if (r.offered-1)%r.stride != 0 {
		return false
	}
	now := time.Now()
	if r.began.IsZero() {
		r.began = now
	}
	if !r.affords(now) {
		return false
	}
	r.stepBegan = now
	return true
}

func (r *Recorder) affords(now time.Time) bool {
	if r.estimated > freeTime {
		// Room is left for this step and for the last, which is always recorded.
		return float64(r.spent+2*r.lastCost) <= timeShare*float64(now.Sub(r.began))
	}
	cheap := r.estimated*fewSteps <= freeTime*time.Duration(r.number)
	return cheap || now.Sub(r.stepBegan) >= (1+spacing)*r.lastCost
}

// Observe implements algo.Observer.
func (r *Recorder) Observe(s algo.Step) {
	step := Step{
		Number: r.number, Phase: s.Phase, Iteration: s.Iteration, Iterations: s.Iterations, Progress: r.Progress(),
		Scores: r.scores(s.Partition), Detail: r.encode(s.Detail),
	}
	if s.Phase == algo.PhaseResult {
		step.Progress = 1
	}
	step.Nodes, step.Communities = r.changes(s.Partition)
	r.number++
	r.bytes += step.bytes()
	steps := append(r.recording.Steps(), step)
	if len(steps) > maxSteps || r.bytes > maxBytes && len(steps) >= 2*minSteps {
		steps, r.bytes = thin(steps)
		r.stride *= 2
	}
	r.recording.publish(steps, false)

	r.estimated += r.stepCost() + time.Duration(10*len(step.Detail))
	r.lastCost = time.Since(r.stepBegan)
	r.spent += r.lastCost
}

func (r *Recorder) scores(p graph.Partition) map[string]float64 {
	totals := score.Tally(r.graph, p)
	scores := map[string]float64{
		"communities": float64(p.Count()), "modularity": totals.Modularity(1), "modularity_density": totals.ModularityDensity(),
	}
	if r.known != nil {
		scores["nmi"] = score.NMI(r.known, p)
	}
	return scores
}

// changes matches p to the step before, so that a node changes label only when it changes company.
func (r *Recorder) changes(p graph.Partition) (nodes, communities []int32) {
	if r.previous == nil {
		r.previous = p.Canonical()
		return graph.Singletons(len(p)), r.previous
	}
	matched := score.Match(r.previous, p)
	for v, c := range matched {
		if c != r.previous[v] {
			nodes, communities = append(nodes, int32(v)), append(communities, c)
		}
	}
	r.previous = matched
	return nodes, communities
}

func (r *Recorder) encode(detail algo.Detail) json.RawMessage {
	if r.graph.Nodes() > maxDrawnNodes {
		detail.Marks, detail.Values, detail.Points = nil, nil, nil
	}
	text, err := json.Marshal(detail)
	if err != nil || string(text) == "{}" {
		return nil // a figure that is not finite costs this step its panels, not the run
	}
	return text
}
