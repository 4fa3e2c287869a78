// Package unionfind keeps disjoint sets of nodes.
package unionfind

// Forest holds each node's parent. The root of a set is its smallest node.
type Forest []int32

// New returns n sets of one node each.
func New(n int) Forest {
	f := make(Forest, n)
	f.Reset()
	return f
}

// Reset makes every node a set of its own again.
func (f Forest) Reset() {
	for v := range f {
		f[v] = int32(v)
	}
}

// Find returns the smallest node in the set of v.
func (f Forest) Find(v int32) int32 {
	for f[v] != v {
		f[v] = f[f[v]]
		v = f[v]
	}
	return v
}

// Union joins the sets of u and v, and reports whether they were apart.
func (f Forest) Union(u, v int32) bool {
	u, v = f.Find(u), f.Find(v)
	f[max(u, v)] = min(u, v)
	return u != v
}

// Labels writes Find(v) to labels[v] for every node.
func (f Forest) Labels(labels []int32) {
	for v := range f {
		labels[v] = f.Find(int32(v))
	}
}
