package analysis

// Significance compares a partition with what its detector finds in rewired copies of the graph.
// It tests the partition as a whole, not each community.
type Significance struct {
	Runs int `json:"runs"`
	// Modularity is that of the tested partition.
	Modularity float64 `json:"modularity"`
	// Null holds the modularity found in each rewiring, for a histogram.
	Null     []float64 `json:"null"`
	NullMean float64   `json:"null_mean"`
	// NullStd is the sample standard deviation.
	NullStd float64 `json:"null_std"`
	// Z is (Modularity − NullMean) / NullStd, and always finite.
	Z float64 `json:"z"`
	// P is (1 + the rewirings that did at least as well) / (1 + Runs).
	P float64 `json:"p"`
	// Significant reports that the partition is clearly better than chance.
	Significant bool `json:"significant"`
	// TwoMode reports that the rewirings were kept two-mode.
	TwoMode bool `json:"two_mode"`
	// Verdict is a few words, such as "Far above chance", and Sentence the finding in one sentence.
	Verdict  string `json:"verdict"`
	Sentence string `json:"sentence"`
	// Notes say what was tested, how weights were treated, and what weakens the test.
	Notes []string `json:"notes"`
}
