package moves

import "github.com/coterie-workbench/coterie/algo/graph"

// level is the graph or one of its contractions. Loops count in strength only, since they move with
// their node and so change no gain.
type level struct {
	start, end []int32
	targets    []int32
	weights    []float64 // nil when all are 1
	strength   []float64
}

func levelOf(g *graph.Graph) level {
	offsets, targets, weights := g.Rows()
	l := level{start: offsets[:g.Nodes()], end: offsets[1:], targets: targets, weights: weights, strength: make([]float64, g.Nodes())}
	for v := range l.strength {
		l.strength[v] = g.Strength(int32(v))
	}
	return l
}

func (l *level) row(v int32) ([]int32, []float64) {
	start, end := l.start[v], l.end[v]
	if l.weights == nil {
		return l.targets[start:end], nil
	}
	return l.targets[start:end], l.weights[start:end]
}

// weightOutside returns the weight of the edges from v to nodes with another label.
func (l *level) weightOutside(v int32, labels []int32) float64 {
	nodes, weights := l.row(v)
	own, sum := labels[v], 0.0
	for i, u := range nodes {
		if labels[u] != own {
			if weights == nil {
				sum++
			} else {
				sum += weights[i]
			}
		}
	}
	return sum
}

type levelStore = level

// grouping lists nodes by label: those of label c are members[start[c]:start[c+1]], in rising order.
type grouping struct{ start, members []int32 }

func (g *grouping) sort(labels []int32, bound int) {
	next := resize(g.start, bound+2)
	clear(next)
	for _, c := range labels {
		next[c+2]++
	}
	for c := 2; c < len(next); c++ {
		next[c] += next[c-1]
	}
	g.members = resize(g.members, len(labels))
	for v, c := range labels {
		g.members[next[c+1]] = int32(v)
		next[c+1]++
	}
	g.start = next
}

func (g *grouping) of(c int) []int32 { return g.members[g.start[c]:g.start[c+1]] }
