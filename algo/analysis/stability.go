package analysis

import "github.com/coterie-workbench/coterie/algo/graph"

// Stability says how much of a partition comes back when its detector is run again.
type Stability struct {
	Runs int `json:"runs"`
	// Nodes holds, for each node, the mean Jaccard overlap between its community in the partition
	// and its community in each repeat.
	Nodes []float64 `json:"nodes"`
	// Communities holds the mean of Nodes over each community, and Mean over all nodes with edges.
	Communities []float64 `json:"communities"`
	Mean        float64   `json:"mean"`
	// Perturbed counts the edges left out of each repeat. It is 0 unless the detector has no randomness.
	Perturbed int `json:"perturbed"`
	// Consensus is the partition that the repeats agree on, numbered canonically.
	Consensus graph.Partition `json:"consensus"`
	// Verdict is a few words, such as "Very stable", and Sentence the finding in one sentence.
	Verdict  string `json:"verdict"`
	Sentence string `json:"sentence"`
	// Notes say how the repeats were made.
	Notes []string `json:"notes"`
}
