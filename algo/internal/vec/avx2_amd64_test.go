//go:build !purego

package vec

import (
	"testing"

	"golang.org/x/sys/cpu"
)

// Where AVX-512 is in use, the other tests never reach the AVX2 product.
func TestTheAVX2ProductMatchesToo(t *testing.T) {
	if inUse := multiply; cpu.X86.HasAVX2 {
		multiply = multiplyAVX2
		defer func() { multiply = inUse }()
	}
	TestKernelsMatchThePortableFormsBitForBit(t)
}
