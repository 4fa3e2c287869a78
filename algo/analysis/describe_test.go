package analysis

import (
	"math"
	"reflect"
	"slices"
	"testing"

	"github.com/coterie-workbench/coterie/algo/graph"
	"github.com/coterie-workbench/coterie/algo/internal/algotest"
	"github.com/coterie-workbench/coterie/algo/score"
	"pgregory.net/rapid"
)

// digits reads a partition with one character a node, and - for none.
func digits(text string) (p graph.Partition) {
	for _, r := range text {
		p = append(p, max(r-'0', -1))
	}
	return p
}

func equal(t testing.TB, got, want any) {
	t.Helper()
	if !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v, want %+v", got, want)
	}
}

func near(t testing.TB, got []float64, want ...float64) {
	t.Helper()
	if !slices.EqualFunc(got, want, func(a, b float64) bool { return math.Abs(a-b) <= 1e-9 }) {
		t.Errorf("got %v, want %v", got, want)
	}
}

// worked has a triangle, a path with a loop, a node with edges to both, and a node with none.
// Its strengths are 4, 3, 4, 4, 4, 4, 3 and 0, so the volumes are 11, 12, 3 and 0.
func worked(t *testing.T) (*graph.Graph, graph.Partition) {
	return algotest.Graph(t, 8, [][3]float64{
		{0, 1, 2}, {0, 2, 1}, {1, 2, 1}, {3, 4, 2}, {4, 5, 2}, {5, 5, 1}, {2, 3, 1}, {0, 6, 1}, {2, 6, 1}, {3, 6, 1},
	}...), digits("00011123")
}

func TestCommunitiesByHand(t *testing.T) {
	g, p := worked(t)
	equal(t, Communities(g, p), []Community{
		{Size: 3, Internal: 4, External: 3, Density: 1, Conductance: 3.0 / 11, Central: []int32{0, 1, 2}},
		{Size: 3, Internal: 5, External: 2, Density: 2.0 / 3, Conductance: 2.0 / 12, Central: []int32{4, 5, 3}},
		{Size: 1, External: 3, Conductance: 1, Central: []int32{6}},
		{Size: 1, Central: []int32{7}},
	})
	// With a volume of 22 out of 26, the rest is the smaller side.
	large := Communities(g, digits("00000100"))[0]
	equal(t, large.Conductance, 2.0/4)
	equal(t, large.Central, []int32{0, 2, 3, 1, 6})
	equal(t, Members(g, p, 1), []Member{{4, 4, 0}, {5, 4, 0}, {3, 2, 2}})
}

func TestTiesAndParticipationByHand(t *testing.T) {
	g, p := worked(t)
	equal(t, Ties(g, p, 3), []Tie{{1, 2}, {0, 1}, {2, 1}})
	equal(t, Ties(g, p, 5), []Tie{{1, 4}})
	equal(t, Ties(g, p, 7), []Tie{})
	equal(t, Neighbors(g, p, 0), []Tie{{2, 2}, {1, 1}})
	near(t, Participation(g, p), 1-10.0/16, 0, 1-6.0/16, 1-6.0/16, 0, 0, 1-5.0/9, 0)
}

func TestFiguresAddUp(t *testing.T) {
	rapid.Check(t, func(rt *rapid.T) {
		const n = 20
		g := algotest.RandomGraph(t, n, rapid.IntRange(0, 60).Draw(rt, "edges"), rapid.Uint64().Draw(rt, "seed"))
		p := graph.Partition(rapid.SliceOfN(rapid.Int32Range(0, 5), n, n).Draw(rt, "partition"))
		total := 0.0
		for c, community := range Communities(g, p) {
			total += community.Internal + community.External/2
			leaving := 0.0
			for _, tie := range Neighbors(g, p, int32(c)) {
				leaving += tie.Weight
			}
			if math.Abs(leaving-community.External) > 1e-9 || community.Density > 1 || community.Conductance > 1 {
				rt.Errorf("community %d is %+v, with ties of %g", c, community, leaving)
			}
		}
		if math.Abs(total-g.TotalWeight()) > 1e-9 {
			rt.Errorf("the communities weigh %g, the graph %g", total, g.TotalWeight())
		}
	})
}

func TestTraitsByHand(t *testing.T) {
	// Five of five from five of ten is one draw in C(10, 5) = 252. Blanks count for nothing.
	traits := Traits(digits("000001111100"), digits("0000011111--"))
	if len(traits) != 2 {
		t.Fatalf("got %+v", traits)
	}
	near(t, []float64{traits[1].P}, 1.0/252)
	traits[1].P = 0
	equal(t, traits[1], Trait{Community: 1, Value: 1, Count: 5, Share: 1, Overall: 0.5})

	for name, values := range map[string]string{"four of five, p = 26/252": "0000110111", "one value": "0000000000", "all distinct": "0123456789", "blank": "----------"} {
		if traits := Traits(digits("0000011111"), digits(values)); len(traits) > 0 {
			t.Errorf("%s: got %+v", name, traits)
		}
	}
}

func TestHypergeometricTailMatchesSciPy(t *testing.T) {
	near(t, []float64{hypergeometricTail(8, 10, 10, 40) / 2.3448065992757892e-05, hypergeometricTail(600, 10_000, 5000, 100_000) / 1.3392226968195867e-06}, 1, 1)
}

func TestCompareByHand(t *testing.T) {
	c := Compare(digits("00001111-"), digits("111002221"))
	equal(t, c.Nodes, 8)
	equal(t, c.Flows, []score.Overlap{{A: 0, B: 1, Nodes: 3}, {A: 1, B: 2, Nodes: 3}, {A: 0, B: 0, Nodes: 1}, {A: 1, B: 0, Nodes: 1}})
	equal(t, c.Partners, []int32{-1, 0, 1})
	equal(t, c.Differing, []int32{3, 4})
	// Of 28 pairs, 6 are together in both and 15 apart in both.
	near(t, []float64{c.Scores.Rand, c.Scores.FMeasure}, 21.0/28, 6.0/7)

	equal(t, Compare(digits("0011"), digits("1100")).Differing, []int32{})
	equal(t, Compare(digits("--"), digits("01")), Comparison{Flows: []score.Overlap{}, Partners: []int32{-1, -1}, Differing: []int32{}})
}
