// Package vec holds the dense kernels of the map, the learning machine and k-means.
//
// Each kernel has an AVX2 form and a portable one, and the matrix product has one for AVX-512 too.
// All round after every operation and add in the same order, so they give identical bits. The
// build tag purego leaves the assembly out.
package vec

// Lanes is the number of values in a vector register. Every slice given to a kernel must have a
// multiple of it as its length.
const Lanes = 8

// Pad rounds n up to a multiple of Lanes.
func Pad(n int) int { return (n + Lanes - 1) / Lanes * Lanes }

// Matrix is stored row by row. Rows are padded with zeros to Stride values.
type Matrix struct {
	Rows, Columns, Stride int
	Data                  []float32
}

// NewMatrix returns a matrix of zeros.
func NewMatrix(rows, columns int) Matrix {
	return Matrix{rows, columns, Pad(columns), make([]float32, rows*Pad(columns))}
}

// Row returns row i with its padding.
func (m Matrix) Row(i int) []float32 { return m.Data[i*m.Stride : (i+1)*m.Stride] }

// Combine sets dst[j] = Σ_k factors[k]·m[rows[k]][from+j]: a sparse vector times part of a matrix.
func Combine(dst []float32, m Matrix, from int, rows []int32, factors []float32) {
	m.check(from, len(dst), rows)
	combine(dst, m.Data[min(from, len(m.Data)):], m.Stride, rows, factors[:len(rows)])
}

// Accumulate adds to dst what Combine computes, in double precision.
func Accumulate(dst []float64, m Matrix, from int, rows []int32, factors []float32) {
	m.check(from, len(dst), rows)
	accumulate(dst, m.Data[min(from, len(m.Data)):], m.Stride, rows, factors[:len(rows)])
}

// Prefetch asks for the given rows to be brought into cache, so that waiting for one overlaps with
// waiting for the others. It changes nothing.
func Prefetch(m Matrix, rows []int32) { prefetch(m.Data, m.Stride, rows) }

// AddScaled adds factor·a to dst.
func AddScaled(dst, a []float32, factor float32) { addScaled(whole(dst), a[:len(dst)], factor) }

// AddProduct adds the element-wise product of a and b to dst.
func AddProduct(dst, a, b []float32) { addProduct(whole(dst), a[:len(dst)], b[:len(dst)]) }

// ScaledGap sets dst[j] = (a[j] − b[j])·scale[j].
func ScaledGap(dst, a, b, scale []float32) {
	scaledGap(whole(dst), a[:len(dst)], b[:len(dst)], scale[:len(dst)])
}

// ArgMax returns the first position of the highest value. a must not be empty or hold a NaN.
func ArgMax(a []float32) int {
	_ = a[0]
	return argMax(whole(a))
}

func whole(a []float32) []float32 {
	if len(a)%Lanes != 0 {
		panic("vec: the length is no multiple of Lanes")
	}
	return a
}

// check stands in for the bounds checks that assembly lacks.
func (m Matrix) check(from, width int, rows []int32) {
	if width%Lanes != 0 || from < 0 || from+width > m.Stride || len(m.Data) < m.Rows*m.Stride {
		panic("vec: the columns are outside the matrix or no multiple of Lanes")
	}
	for _, row := range rows {
		if uint(row) >= uint(m.Rows) {
			panic("vec: a row is outside the matrix")
		}
	}
}
