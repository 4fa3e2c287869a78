//go:build !purego

package vec

import "golang.org/x/sys/cpu"

func init() {
	if cpu.X86.HasAVX2 {
		combine = combineAVX2
		accumulate = accumulateAVX2
		multiply = multiplyAVX2
		prefetch = prefetchAVX2
		addScaled = addScaledAVX2
		addProduct = addProductAVX2
		scaledGap = scaledGapAVX2
		argMax = argMaxAVX2
		if cpu.X86.HasAVX512F {
			multiply = multiplyAVX512
		}
	}
}

//go:noescape
func combineAVX2(dst, data []float32, stride int, rows []int32, factors []float32)

//go:noescape
func accumulateAVX2(dst []float64, data []float32, stride int, rows []int32, factors []float32)

//go:noescape
func multiplyAVX2(dst, a, b []float32, depth, stride int)

//go:noescape
func multiplyAVX512(dst, a, b []float32, depth, stride int)

//go:noescape
func prefetchAVX2(data []float32, stride int, rows []int32)

//go:noescape
func addScaledAVX2(dst, a []float32, factor float32)

//go:noescape
func addProductAVX2(dst, a, b []float32)

//go:noescape
func scaledGapAVX2(dst, a, b, scale []float32)

//go:noescape
func argMaxAVX2(a []float32) int
