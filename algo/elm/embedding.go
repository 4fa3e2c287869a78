package elm

import (
	"math"

	"github.com/coterie-workbench/coterie/algo/graph"
	"github.com/coterie-workbench/coterie/algo/internal/vec"
)

// whisker is how many times smaller than the mean community a set of nodes must be, to be too
// small to stand for one.
const whisker = 20

// embedding has a row for each node. Its columns have unit length, and the smoothest comes first.
type embedding struct {
	vec.Matrix
	// reach is 1/Σx⁴ for each column: about the number of nodes on which it is not near zero.
	reach []float64
}

func newEmbedding(m vec.Matrix) embedding {
	reach := make([]float64, m.Columns)
	for v := range m.Rows {
		for j, x := range m.Row(v)[:m.Columns] {
			square := float64(x) * float64(x)
			reach[j] += square * square
		}
	}
	for j := range reach {
		reach[j] = 1 / reach[j]
	}
	return embedding{m, reach}
}

// dimensions returns the number of columns needed to tell k communities apart: k, and one more for
// each that only tells a whisker from the rest. Such columns are very smooth, and so come early.
func (e embedding) dimensions(k int) int {
	count := k
	for j, reach := range e.reach {
		if j < count && reach*whisker*float64(k) < float64(e.Rows) {
			count++
		}
	}
	return count
}

// take returns up to count columns from the first given. Those that the embedding lacks are left out.
func (e embedding) take(first, count int) vec.Matrix {
	taken := vec.NewMatrix(e.Rows, max(1, min(count, e.Columns-first)))
	for v := range e.Rows {
		copy(taken.Row(v)[:taken.Columns], e.Row(v)[first:e.Columns])
	}
	return taken
}

// directions returns the first count columns with each row scaled to unit length.
func (e embedding) directions(count int) vec.Matrix {
	taken := e.take(0, count)
	for v := range taken.Rows {
		row, squares := taken.Row(v), 0.0
		for _, x := range row {
			squares += float64(x) * float64(x)
		}
		if squares > 1e-60 {
			scale := float32(1 / math.Sqrt(squares))
			for j := range row {
				row[j] *= scale
			}
		}
	}
	return taken
}

// roughness returns eᵀLe for the first count columns e, with the normalised Laplacian of g. Its mean
// over k columns is about the share of the weight that a division into k parts cuts.
func (e embedding) roughness(g *graph.Graph, count int) []float64 {
	sums := make([]float64, min(count, e.Columns))
	g.EachEdge(func(u, v int32, weight float64) {
		a, b := e.Row(int(u)), e.Row(int(v))
		scaleA, scaleB := math.Sqrt(weight/g.Strength(u)), math.Sqrt(weight/g.Strength(v))
		for j := range sums {
			gap := scaleA*float64(a[j]) - scaleB*float64(b[j])
			sums[j] += gap * gap
		}
	})
	return sums
}

// plane returns columns first and first+1 of m, to be drawn.
func plane(m vec.Matrix, first int) [][2]float32 {
	points := make([][2]float32, m.Rows)
	for v := range points {
		copy(points[v][:], m.Row(v)[first:])
	}
	return points
}
