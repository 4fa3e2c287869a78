package algo

import "github.com/coterie-workbench/coterie/algo/graph"

// core is a graph without its isolated nodes, and the way back to the whole.
type core struct {
	graph *graph.Graph
	nodes []int32 // the position of each core node in the whole graph
	whole int
}

func withoutIsolated(g *graph.Graph) core {
	c := core{graph: g, whole: g.Nodes(), nodes: make([]int32, 0, g.Nodes())}
	for v := range int32(g.Nodes()) {
		if g.Strength(v) > 0 {
			c.nodes = append(c.nodes, v)
		}
	}
	if !c.isWhole() {
		c.graph = g.Subgraph(c.nodes)
	}
	return c
}

func (c core) isWhole() bool { return len(c.nodes) == c.whole }

func (c core) liftPartition(p graph.Partition) graph.Partition {
	if c.isWhole() {
		return p
	}
	lifted := make(graph.Partition, c.whole)
	fresh, next := int32(p.Bound()), 0
	for v := range lifted {
		if next < len(c.nodes) && int(c.nodes[next]) == v {
			lifted[v] = p[next]
			next++
		} else {
			lifted[v] = fresh
			fresh++
		}
	}
	return lifted
}

// liftDetail gives isolated nodes the value 0 and the point (0, 0).
func (c core) liftDetail(d Detail) Detail {
	if c.isWhole() {
		return d
	}
	marks := make(map[string][]int32, len(d.Marks))
	for key, nodes := range d.Marks {
		marks[key] = make([]int32, len(nodes))
		for i, v := range nodes {
			marks[key][i] = c.nodes[v]
		}
	}
	d.Marks, d.Values, d.Points = marks, spread(c, d.Values), spread(c, d.Points)
	return d
}

func spread[T any](c core, columns map[string][]T) map[string][]T {
	lifted := make(map[string][]T, len(columns))
	for key, column := range columns {
		lifted[key] = make([]T, c.whole)
		for v, value := range column {
			lifted[key][c.nodes[v]] = value
		}
	}
	return lifted
}

func (c core) observer(outer Observer) Observer {
	if outer == nil || c.isWhole() {
		return outer
	}
	return liftingObserver{outer, c}
}

type liftingObserver struct {
	Observer
	core core
}

func (o liftingObserver) Observe(step Step) {
	step.Partition, step.Detail = o.core.liftPartition(step.Partition), o.core.liftDetail(step.Detail)
	o.Observer.Observe(step)
}
