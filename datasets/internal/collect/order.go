package collect

import (
	"cmp"
	"strings"
)

// CompareIDs is the order that datasets.CompareIDs describes.
func CompareIDs(a, b string) int {
	aDigits, bDigits := allDigits(a), allDigits(b)
	switch {
	case aDigits && bDigits && len(a) != len(b):
		return cmp.Compare(len(a), len(b))
	case aDigits == bDigits:
		return strings.Compare(a, b)
	case aDigits:
		return -1
	default:
		return 1
	}
}

func allDigits(s string) bool {
	for i := range len(s) {
		if s[i] < '0' || s[i] > '9' {
			return false
		}
	}
	return s != ""
}
