package bfs_test

import (
	"slices"
	"testing"

	"github.com/coterie-workbench/coterie/algo/graph"
	"github.com/coterie-workbench/coterie/algo/internal/algotest"
	"github.com/coterie-workbench/coterie/algo/internal/bfs"
)

func TestDepthsOnAPathBesideALoneNode(t *testing.T) {
	type e = [3]float64
	search := bfs.New(algotest.Graph(t, 6, e{0, 1, 1}, e{1, 2, 9}, e{2, 3, 1}, e{3, 4, 1}))
	for _, c := range []struct {
		sources, depth []int32
		within         graph.Partition
	}{
		{sources: []int32{0}, depth: []int32{0, 1, 2, 3, 4, -1}},
		{sources: []int32{4, 0, 4}, depth: []int32{0, 1, 2, 1, 0, -1}},
		{sources: []int32{1}, depth: []int32{1, 0, 1, -1, -1, -1}, within: graph.Partition{0, 0, 0, 1, 0, 0}},
	} {
		search.Reset()
		for _, v := range c.sources {
			search.Add(v)
		}
		search.Finish(c.within)
		if !slices.Equal(search.Depth, c.depth) {
			t.Errorf("from %v: depths %v, want %v", c.sources, search.Depth, c.depth)
		}
		for _, v := range search.Order {
			if parent := search.Parent[v]; c.depth[parent] != max(c.depth[v]-1, 0) {
				t.Errorf("from %v: the parent of %d is %d", c.sources, v, parent)
			}
		}
	}
}
