// Package cluster is k-means: its seeding, Lloyd's passes, and the choice of k by modularity.
package cluster

import "github.com/coterie-workbench/coterie/algo/internal/vec"

// Points holds one point a row. Centres are kept one to a column, so that a single product rates
// a block of points against all of them.
type Points interface {
	// Times sets dst to the rows of points·centres that begin at row from.
	Times(dst vec.Matrix, from int, centres vec.Matrix)

	size() (points, dimensions int)
	// values returns the coordinates of point i, perhaps without its zeros.
	values(i int) []float32
	// addTo adds point i to a column of centres.
	addTo(centres vec.Matrix, column, i int)
	// summer returns what sets each column of centres to the sum of the points with that label.
	summer(centres vec.Matrix, labels []int32) func()
	pick(rows []int32) Points
}

// Dense returns the rows of m as points.
func Dense(m vec.Matrix) Points { return dense{m} }

type dense struct{ vec.Matrix }

func (d dense) size() (points, dimensions int) { return d.Rows, d.Columns }
func (d dense) values(i int) []float32         { return d.Row(i) }

func (d dense) addTo(centres vec.Matrix, column, i int) {
	for j, value := range d.Row(i)[:d.Columns] {
		centres.Data[j*centres.Stride+column] += value
	}
}

func (d dense) summer(centres vec.Matrix, labels []int32) func() {
	sums := vec.NewMatrix(centres.Columns, d.Columns)
	return func() {
		clear(sums.Data)
		for i, c := range labels {
			vec.AddScaled(sums.Row(int(c)), d.Row(i), 1)
		}
		sums.Transpose(centres)
	}
}

func (d dense) pick(rows []int32) Points {
	picked := vec.NewMatrix(len(rows), d.Columns)
	for i, row := range rows {
		copy(picked.Row(i), d.Row(int(row)))
	}
	return dense{picked}
}

// Sparse returns the rows of the square matrix m as points.
func Sparse(m vec.Sparse) Points { return sparse{m, len(m.Start) - 1} }

type sparse struct {
	vec.Sparse
	dimensions int
}

func (s sparse) size() (points, dimensions int) { return len(s.Start) - 1, s.dimensions }
func (s sparse) values(i int) []float32         { return s.Values[s.Start[i]:s.Start[i+1]] }

func (s sparse) addTo(centres vec.Matrix, column, i int) {
	columns, values := s.Row(i)
	for k, j := range columns {
		centres.Data[int(j)*centres.Stride+column] += values[k]
	}
}

func (s sparse) summer(centres vec.Matrix, labels []int32) func() {
	return func() {
		clear(centres.Data)
		for i, c := range labels {
			s.addTo(centres, int(c), i)
		}
	}
}

func (s sparse) pick(rows []int32) Points {
	picked := vec.Sparse{Start: []int{0}}
	for _, row := range rows {
		columns, values := s.Row(int(row))
		picked.Columns, picked.Values = append(picked.Columns, columns...), append(picked.Values, values...)
		picked.Start = append(picked.Start, len(picked.Columns))
	}
	return sparse{picked, s.dimensions}
}

// squaredLengths returns ‖x‖² for each point.
func squaredLengths(points Points) []float32 {
	n, _ := points.size()
	lengths := make([]float32, n)
	for i := range lengths {
		var sum float32
		for _, value := range points.values(i) {
			sum += value * value
		}
		lengths[i] = sum
	}
	return lengths
}
