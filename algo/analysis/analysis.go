// Package analysis describes a partition and says how far to trust it: figures for each community
// and node, comparison with another partition, significance, stability and the resolution sweep.
// Time and memory are close to linear in the size of the graph, apart from the detector's own runs.
package analysis
