//go:build linux

package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestPasteReplacesOneSectionOfTheManualAndNothingElse(t *testing.T) {
	manual, err := os.ReadFile("../docs/performance.md")
	if err != nil {
		t.Fatal(err)
	}
	page := filepath.Join(t.TempDir(), "page.md")
	if err := os.WriteFile(page, manual, 0o644); err != nil {
		t.Fatal(err)
	}
	for _, text := range []string{"first", "second"} {
		for _, s := range sections {
			if err := paste(page, s.name, text+" of "+s.name+"\n"); err != nil {
				t.Fatal(err)
			}
		}
	}
	pasted, _ := os.ReadFile(page)
	for _, s := range sections {
		if !strings.Contains(string(pasted), "<!-- bench "+s.name+" -->\nsecond of "+s.name+"\n<!-- /bench -->") {
			t.Errorf("%s was not replaced", s.name)
		}
	}
	if strings.Count(string(pasted), "\n#") != strings.Count(string(manual), "\n#") {
		t.Error("headings were lost")
	}
	if paste(page, "unheard-of", "") == nil {
		t.Error("a section without markers gave no error")
	}
}

// On a line at 0, 1, 3 and 7 the two nearest are {1, 3}, {0, 3}, {0, 1} and {1, 3}.
func TestPurityOfPointsOnALine(t *testing.T) {
	if got := purity([][2]float64{{0, 0}, {1, 0}, {3, 0}, {7, 0}}, []string{"a", "a", "b", "b"}, 2); got != 3.0/8 {
		t.Errorf("got %v, want 3/8", got)
	}
}
