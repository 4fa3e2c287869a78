package score_test

import (
	"math"
	"slices"
	"testing"

	"github.com/coterie-workbench/coterie/algo/graph"
	"github.com/coterie-workbench/coterie/algo/internal/algotest"
	"github.com/coterie-workbench/coterie/algo/score"
)

// digits reads a partition with one character a node, and - for none.
func digits(text string) (p graph.Partition) {
	for _, r := range text {
		p = append(p, max(r-'0', -1))
	}
	return p
}

func labelled(n int, label func(v int) int) graph.Partition {
	p := make(graph.Partition, n)
	for v := range p {
		p[v] = int32(label(v))
	}
	return p
}

func near(t interface{ Errorf(string, ...any) }, what string, tolerance float64, got []float64, want ...float64) {
	if !slices.EqualFunc(got, want, func(a, b float64) bool { return math.Abs(a-b) <= tolerance }) {
		t.Errorf("%s: got %v, want %v", what, got, want)
	}
}

// The partitions are those of igraph's fast greedy. NMI, F-measure and Rand are printed by Liu, Du
// and Lei (Entropy 21, 2019); ARI and AMI are scikit-learn's, and modularity is igraph's.
func TestPublishedValues(t *testing.T) {
	for _, c := range []struct {
		network, found string
		want           []float64 // NMI, F-measure, Rand, ARI, AMI, Q
		knownQ, knownD float64
	}{
		{"karate", "0111000121001122012021222222222222",
			[]float64{0.692467, 0.828011, 0.841355, 0.680256, 0.680765, 0.380671}, 0.371466, 6.833333},
		{"dolphins", "01022111210201020121021221111211100230030100020010020012110210",
			[]float64{0.572700, 0.786624, 0.713908, 0.450855, 0.559377, 0.495491}, 0.373482, 9.095238},
		{"polbooks", "000000000000000000000000000010110000000000000000223330000231111133133311111111111111131111111111111111133",
			[]float64{0.530814, 0.819664, 0.828205, 0.637897, 0.515858, 0.501974}, 0.414940, 10.902194},
		{"football", "0011112333114242354053331045100420405042135450325313134055552455255331541315533001011455301550055514201030213033553",
			[]float64{0.697732, 0.607997, 0.880702, 0.474098, 0.650132, 0.549741}, 0.553973, 27.428066},
	} {
		d := algotest.Network(t, c.network)
		known, _ := d.KnownGroups()
		s := score.Of(d.Graph, digits(c.found), known)
		near(t, c.network, 1e-6, []float64{s.NMI, s.FMeasure, s.Rand, s.ARI, s.AMI, s.Modularity}, c.want...)
		near(t, c.network+", known groups", 1e-6, []float64{score.Modularity(d.Graph, known), score.ModularityDensity(d.Graph, known)}, c.knownQ, c.knownD)
	}
}

func TestAgreementMatchesScikitLearn(t *testing.T) {
	const many = 100_000
	for name, c := range map[string]struct {
		a, b graph.Partition
		want []float64 // NMI, AMI, ARI and Rand from scikit-learn 1.2.1
	}{
		"two against three":  {digits("000111"), digits("001122"), []float64{0.515803743, 0.298792458, 0.242424242, 0.666666667}},
		"crossed":            {digits("0011"), digits("0101"), []float64{0, -0.5, -0.5, 0.333333333}},
		"whole against dust": {digits("00000"), digits("01234"), []float64{0, 0, 0, 0}},
		"one odd node each":  {digits("000000001"), digits("100000000"), []float64{0.039919738, -0.125, -0.125, 0.611111111}},
		"pairs against dust": {digits("00112233"), digits("01234567"), []float64{0.8, 0, 0, 0.857142857}},
		"shifted":            {digits("0001112223"), digits("0011223333"), []float64{0.718265944, 0.495399904, 0.444444444, 0.822222222}},
		"blanks left out":    {digits("-0001119"), digits("0001122-"), []float64{0.515803743, 0.298792458, 0.242424242, 0.666666667}},
		"many small groups": {
			labelled(many, func(v int) int { return v / 40 }), labelled(many, func(v int) int { return int(math.Sqrt(float64(v))) }),
			[]float64{0.823207533, 0.748641131, 0.163160866, 0.996162172},
		},
		"few huge groups": {
			labelled(many, func(v int) int { return v % 3 }), labelled(many, func(v int) int { return v * v / 7 % 5 }),
			[]float64{0.000000009, -0.000029925, -0.000025942, 0.595641129},
		},
	} {
		got := score.Compare(c.a, c.b)
		near(t, name, 1e-8, []float64{got.NMI, got.AMI, got.ARI, got.Rand}, c.want...)
	}
}

func TestFMeasureWeighsTheReferenceGroups(t *testing.T) {
	// The best F1 is 2·3/(4+3) for the group of four and 2·2/(2+3) for the group of two.
	near(t, "4+2 against 3+3", 1e-12, []float64{score.Compare(digits("000011"), digits("000111")).FMeasure}, (4*6.0/7+2*0.8)/6)
	near(t, "3+3 against 4+2", 1e-12, []float64{score.Compare(digits("000111"), digits("000011")).FMeasure}, (3*6.0/7+3*0.8)/6)
}

func TestQualityWithLoopsAndWeights(t *testing.T) {
	looped := algotest.Graph(t, 5, [][3]float64{{0, 0, 1}, {0, 1, 1}, {0, 2, 1}, {0, 3, 1}, {1, 3, 1}, {2, 4, 1}}...)
	near(t, "a loop, as in igraph", 1e-6, []float64{score.Modularity(looped, digits("00101"))}, 0.208333)

	g := algotest.Graph(t, 6, [][3]float64{{0, 1, 2}, {0, 2, 1}, {1, 2, 0.5}, {2, 3, 0.25}, {3, 4, 3}, {3, 5, 1}, {4, 5, 1}, {5, 5, 1.5}}...)
	totals := score.Tally(g, digits("000111"))
	near(t, "totals", 0, slices.Concat(totals.Internal, totals.Volume), 3.5, 6.5, 7.25, 13.25)
	near(t, "modularity, as in igraph", 1e-12, []float64{totals.Modularity(1)}, 0.4327781082688875)
	near(t, "resolution 2", 1e-12, []float64{totals.Modularity(2)}, 10/10.25-2*(7.25*7.25+13.25*13.25)/(20.5*20.5))
	near(t, "density, with a label unused", 1e-12, []float64{score.ModularityDensity(g, digits("000222"))}, (14-7.25)/3+(26-13.25)/3)
}

func TestNoEdgesAndNoGroups(t *testing.T) {
	for _, known := range []graph.Partition{nil, digits("---")} {
		if got := score.Of(algotest.Graph(t, 3), digits("012"), known); got != (score.Scores{Communities: 3}) {
			t.Errorf("known groups %v: got %+v", known, got)
		}
	}
}

func TestMatchPairsTheLargestOverlapsFirst(t *testing.T) {
	if got, want := score.Match(digits("00000222"), digits("33111000")), digits("11000222"); !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}
