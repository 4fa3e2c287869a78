package vec

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/coterie-workbench/coterie/internal/random"
)

// scattered returns values of very different sizes, whose sums depend on the order of adding.
func scattered(rng *rand.Rand, n int) []float32 {
	values := make([]float32, n)
	for i := range values {
		values[i] = float32(math.Ldexp(rng.NormFloat64(), rng.IntN(24)-12))
	}
	return values
}

func sameBits[T float32 | float64](t *testing.T, kernel string, start []T, inUse, portable func(dst []T)) {
	t.Helper()
	got, want := slices.Clone(start), slices.Clone(start)
	inUse(got)
	portable(want)
	if !slices.EqualFunc(got, want, func(a, b T) bool { return math.Float64bits(float64(a)) == math.Float64bits(float64(b)) }) {
		t.Fatalf("%s of %d values gave %v; the portable form gave %v", kernel, len(start), got, want)
	}
}

func TestKernelsMatchThePortableFormsBitForBit(t *testing.T) {
	rng := random.New(1)
	for width := 0; width <= 200; width += Lanes {
		m := NewMatrix(30, width+3)
		m.Data = scattered(rng, len(m.Data))
		rows, factors := make([]int32, width%7*5), scattered(rng, 30)
		for k := range rows {
			rows[k] = rng.Int32N(30)
		}
		start, a, b, c := scattered(rng, width), m.Row(0), m.Row(1), m.Row(2)
		wide := make([]float64, width)
		for j := range wide {
			wide[j] = rng.NormFloat64()
		}
		sameBits(t, "Combine", start, func(d []float32) { Combine(d, m, 3, rows, factors) },
			func(d []float32) { combinePortable(d, m.Data[3:], m.Stride, rows, factors) })
		sameBits(t, "Accumulate", wide, func(d []float64) { Accumulate(d, m, 3, rows, factors) },
			func(d []float64) { accumulatePortable(d, m.Data[3:], m.Stride, rows, factors) })
		sameBits(t, "AddScaled", start, func(d []float32) { AddScaled(d, a, 0.3) }, func(d []float32) { addScaledPortable(d, a, 0.3) })
		sameBits(t, "AddProduct", start, func(d []float32) { AddProduct(d, a, b) }, func(d []float32) { addProductPortable(d, a, b) })
		sameBits(t, "ScaledGap", start, func(d []float32) { ScaledGap(d, a, b, c) }, func(d []float32) { scaledGapPortable(d, a, b, c) })
		a[rng.IntN(len(a))], a[rng.IntN(len(a))] = slices.Max(a), float32(math.Inf(-1))
		if want := slices.Index(a, slices.Max(a)); ArgMax(a) != want || argMaxPortable(a) != want {
			t.Fatalf("the first maximum of %v is at %d, not %d or %d", a, want, ArgMax(a), argMaxPortable(a))
		}
	}
}

func TestCombineByHand(t *testing.T) {
	m := NewMatrix(3, 2)
	copy(m.Row(0), []float32{1, 2})
	copy(m.Row(2), []float32{10, 20})
	got := make([]float32, Lanes)
	Combine(got, m, 0, []int32{2, 0}, []float32{0.5, -1})
	if want := []float32{4, 8, 0, 0, 0, 0, 0, 0}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestKernelsRefuseToLeaveTheirSlices(t *testing.T) {
	m, dst := NewMatrix(2, Lanes), make([]float32, Lanes)
	for name, call := range map[string]func(){
		"a row past the end":   func() { Combine(dst, m, 0, []int32{2}, dst) },
		"a negative row":       func() { Combine(dst, m, 0, []int32{-1}, dst) },
		"columns past the end": func() { Combine(dst, m, 1, []int32{1}, dst) },
		"a partial vector":     func() { AddScaled(dst[:3], dst, 1) },
		"a short operand":      func() { AddProduct(dst, dst, make([]float32, 4)) },
	} {
		t.Run(name, func(t *testing.T) {
			defer func() {
				if recover() == nil {
					t.Error("no panic")
				}
			}()
			call()
		})
	}
}

func BenchmarkCombine(b *testing.B) {
	m, dst, rows := NewMatrix(256, 64), make([]float32, 64), make([]int32, 256)
	for k := range rows {
		rows[k] = int32(k)
	}
	factors := scattered(random.New(1), len(rows))
	b.Run("in use", func(b *testing.B) {
		for b.Loop() {
			Combine(dst, m, 0, rows, factors)
		}
	})
	b.Run("portable", func(b *testing.B) {
		for b.Loop() {
			combinePortable(dst, m.Data, m.Stride, rows, factors)
		}
	})
}
