package infomap

import (
	"math"

	"github.com/coterie-workbench/coterie/algo/graph"
	"github.com/coterie-workbench/coterie/algo/score"
)

// rounding is the difference in bits below which two descriptions count as equally long.
const rounding = 1e-10

// codelength is the map equation, in bits for each step of a random walk:
//
//	L = f(Σ q_c) − 2 Σ f(q_c) + Σ f(q_c + p_c) − Σ f(p_v), with f(x) = x·log₂ x.
//
// On an undirected graph, the walker is at node v with probability p_v = strength/2M, in module c with
// p_c = volume/2M, and leaves it with q_c = cut/2M. No teleportation is needed.
func codelength(g *graph.Graph, p graph.Partition) float64 {
	totals, twoM := score.Tally(g, p), 2*g.TotalWeight()
	length, exits := 0.0, 0.0
	for c, volume := range totals.Volume {
		exit := (volume - 2*totals.Internal[c]) / twoM
		length, exits = length+moduleTerm(exit, volume/twoM), exits+exit
	}
	for v := range p {
		length -= xLogX(g.Strength(int32(v)) / twoM)
	}
	return (length + xLogX(exits)) / math.Ln2
}

// moduleTerm is one module's part of the map equation, in nats.
func moduleTerm(exit, flow float64) float64 { return xLogX(exit+flow) - 2*xLogX(exit) }

// xLogX is 0 at 0, and also for the tiny negative numbers that rounding leaves of 0.
func xLogX(x float64) float64 {
	if x <= 0 {
		return 0
	}
	return x * math.Log(x)
}
