package collect

import (
	"strconv"
	"testing"

	"github.com/coterie-workbench/coterie/algo/graph"
)

func TestOneWeightAmongSeveralChunks(t *testing.T) {
	const edges, heavy = 2*chunkSize + 5, chunkSize + 3
	var b Collector
	for i := range edges {
		if i == heavy {
			b.Edge(b.Node(strconv.Itoa(i)), b.Node(strconv.Itoa(i+1)), 4)
		} else {
			b.NumberedEdges([]int32{int32(i + 1), int32(i)})
		}
	}
	d := b.Drain()
	g, err := graph.Build(len(d.IDs), d.Edges)
	if err != nil {
		t.Fatal(err)
	}
	if g.Edges() != edges || g.TotalWeight() != edges+3 || g.Strength(heavy) != 5 || d.IDs[heavy] != strconv.Itoa(heavy) {
		t.Errorf("%d edges weigh %g, and %g at node %s", g.Edges(), g.TotalWeight(), g.Strength(heavy), d.IDs[heavy])
	}
}
