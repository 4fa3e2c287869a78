package elm

import (
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/mat"

	"github.com/coterie-workbench/coterie/algo"
	"github.com/coterie-workbench/coterie/algo/internal/algotest"
	"github.com/coterie-workbench/coterie/algo/internal/vec"
)

func widen(m vec.Matrix) *mat.Dense {
	wide := mat.NewDense(m.Rows, m.Columns, nil)
	wide.Apply(func(i, j int, _ float64) float64 { return float64(m.Row(i)[j]) }, wide)
	return wide
}

// The paper's problem is (I + λ·HᵀLH)·v = γ·HᵀH·v. For e = H·v it follows that
// e + λ·HHᵀL·e = γ·HHᵀ·e, whether H is tall or wide.
func TestTheEmbeddingSolvesThePrintedEigenproblem(t *testing.T) {
	g := algotest.Network(t, "karate").Graph
	n := g.Nodes()
	laplacian := mat.NewDense(n, n, nil)
	g.EachEdge(func(u, v int32, _ float64) {
		for _, end := range [][2]int32{{u, v}, {v, u}} {
			laplacian.Set(int(end[0]), int(end[1]), -1)
			laplacian.Set(int(end[0]), int(end[0]), g.Strength(end[0]))
		}
	})
	for _, hidden := range []int{13, 100} {
		s := algotest.Resolved(t, Detector{}, g, algo.Params{"variant": "paper", "hidden": hidden, "lambda": 0.7}, 1)
		layer := newMachine(g, s)
		layer.activate(t.Context())
		h := widen(layer.hidden)
		e, err := newMachine(g, s).embed(t.Context())
		if err != nil {
			t.Fatal(err)
		}
		var kernel, left, right mat.Dense
		kernel.Mul(h, h.T())
		columns := widen(e.take(0, 5))
		right.Mul(&kernel, columns)
		left.Product(&kernel, laplacian, columns)
		left.Scale(0.7, &left)
		left.Add(&left, columns)
		var gammas []float64
		for j := range 5 {
			l, r := left.ColView(j), right.ColView(j)
			gammas = append(gammas, mat.Dot(l, r)/mat.Dot(r, r))
			var residual mat.VecDense
			residual.AddScaledVec(l, -gammas[j], r)
			if length := mat.Norm(columns.ColView(j), 2); residual.Norm(2) > 1e-3*mat.Norm(l, 2) || math.Abs(length-1) > 1e-4 {
				t.Errorf("%d units, column %d: residual %v, length %v", hidden, j, residual.Norm(2), length)
			}
		}
		if !slices.IsSorted(gammas) {
			t.Errorf("%d units: the eigenvalues are %v", hidden, gammas)
		}
	}
}
