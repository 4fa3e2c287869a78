package vec

// The kernels in use. They are replaced at start-up where the processor has faster ones.
var (
	combine    = combinePortable
	accumulate = accumulatePortable
	multiply   = multiplyPortable
	prefetch   = func([]float32, int, []int32) {}
	addScaled  = addScaledPortable
	addProduct = addProductPortable
	scaledGap  = scaledGapPortable
	argMax     = argMaxPortable
)

// The conversions round each product, which keeps the compiler from fusing it with the addition.

func combinePortable(dst, data []float32, stride int, rows []int32, factors []float32) {
	clear(dst)
	for k, row := range rows {
		addScaledPortable(dst, data[int(row)*stride:][:len(dst)], factors[k])
	}
}

func accumulatePortable(dst []float64, data []float32, stride int, rows []int32, factors []float32) {
	for k, row := range rows {
		factor := float64(factors[k])
		for j, value := range data[int(row)*stride:][:len(dst)] {
			dst[j] += float64(factor * float64(value))
		}
	}
}

// multiplyPortable multiplies the Lanes rows in a by the depth rows in b.
func multiplyPortable(dst, a, b []float32, depth, stride int) {
	clear(dst)
	width := len(dst) / Lanes
	for i := range Lanes {
		for k, factor := range a[i*len(a)/Lanes:][:depth] {
			addScaledPortable(dst[i*width:][:width], b[k*stride:], factor)
		}
	}
}

func addScaledPortable(dst, a []float32, factor float32) {
	for j, value := range a[:len(dst)] {
		dst[j] += float32(factor * value)
	}
}

func addProductPortable(dst, a, b []float32) {
	for j := range dst {
		dst[j] += float32(a[j] * b[j])
	}
}

func scaledGapPortable(dst, a, b, scale []float32) {
	for j := range dst {
		dst[j] = (a[j] - b[j]) * scale[j]
	}
}

func argMaxPortable(a []float32) int {
	best := 0
	for j, value := range a {
		if value > a[best] {
			best = j
		}
	}
	return best
}
