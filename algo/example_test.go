package algo_test

import (
	"context"
	"fmt"
	"log"
	"strings"

	"github.com/coterie-workbench/coterie/algo"
	"github.com/coterie-workbench/coterie/algo/analysis"
	"github.com/coterie-workbench/coterie/algo/catalog"
	"github.com/coterie-workbench/coterie/algo/graph"
	"github.com/coterie-workbench/coterie/algo/leiden"
	"github.com/coterie-workbench/coterie/algo/score"
	"github.com/coterie-workbench/coterie/datasets"
	"github.com/coterie-workbench/coterie/datasets/format"
)

// Read a file in any format, and find its communities.
func Example() {
	ctx := context.Background()
	file := strings.NewReader("from,to\nant,bee\nbee,cat\ncat,ant\ncat,dog\ndog,eel\neel,fox\nfox,dog\n")
	data, _, err := format.Read(ctx, file, "animals.csv", format.Options{})
	if err != nil {
		log.Fatal(err)
	}
	result, err := algo.Run(ctx, leiden.Detector{}, data.Graph, algo.Settings{Seed: 1})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(data.IDs, result.Partition)
	fmt.Printf("modularity %.4f\n", score.Modularity(data.Graph, result.Partition))
	// Output:
	// [ant bee cat dog eel fox] [0 0 0 1 1 1]
	// modularity 0.3571
}

// Build a graph in code, and choose a detector and its parameters by name.
func ExampleRun() {
	var edges graph.EdgeList
	edges.Add(0, 1, 5)
	edges.Add(1, 2, 1)
	edges.Add(2, 3, 5)
	g, err := graph.Build(4, edges)
	if err != nil {
		log.Fatal(err)
	}
	detector, err := catalog.Find("fast-greedy")
	if err != nil {
		log.Fatal(err)
	}
	result, err := algo.Run(context.Background(), detector, g, algo.Settings{Params: algo.Params{"communities": 2}})
	fmt.Println(result.Partition, err)
	// Output: [0 0 1 1] <nil>
}

type lastStep struct{ communities int }

func (*lastStep) Wants(float64) bool       { return true }
func (l *lastStep) Observe(step algo.Step) { l.communities = step.Partition.Count() }

// Watch the steps of a run, and test its result against chance.
func ExampleObserver() {
	ctx := context.Background()
	karate, err := datasets.Builtin("karate")
	if err != nil {
		log.Fatal(err)
	}
	var watcher lastStep
	result, err := algo.Run(ctx, leiden.Detector{}, karate.Graph, algo.Settings{Seed: 1, Observer: &watcher})
	if err != nil {
		log.Fatal(err)
	}
	test, err := analysis.TestSignificance(ctx, karate.Graph, result.Partition, nil, analysis.Repeats{Detector: leiden.Detector{}, Seed: 1})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(watcher.communities, "communities, significant:", test.Significant)
	// Output: 4 communities, significant: true
}
