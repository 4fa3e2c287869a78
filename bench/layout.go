//go:build linux

package main

import (
	"context"
	"encoding/xml"
	"errors"
	"fmt"
	"math"
	"os"
	"slices"
)

// drawing holds the nodes of a GEXF file whose first attribute is the planted group.
type drawing struct {
	Nodes []struct {
		ID     int `xml:"id,attr"`
		Values []struct {
			Value string `xml:"value,attr"`
		} `xml:"attvalues>attvalue"`
		Position struct {
			X float64 `xml:"x,attr"`
			Y float64 `xml:"y,attr"`
		} `xml:"position"`
	} `xml:"graph>nodes>node"`
}

func (b *bench) layout(ctx context.Context, t *table) error {
	t.header("Graph", "igraph DrL", "Coterie", "Ratio", "DrL purity", "Coterie purity")
	in := lfr(10_000, 0.1, 20, 50)
	drl, err := b.igraph(ctx, "drl", in)
	if err != nil {
		return err
	}
	gexf := b.path(in, ".gexf")
	whole, err := execute(ctx, b.coterie, "detect", b.path(in, ".txt"), "--nodes", b.path(in, ".nodes.csv"), "-o", gexf)
	if err != nil {
		return err
	}
	var d drawing
	content, err := os.ReadFile(gexf)
	if err := errors.Join(err, xml.Unmarshal(content, &d)); err != nil {
		return err
	}
	var ours, theirs [][2]float64
	var groups []string
	for _, node := range d.Nodes {
		ours, theirs = append(ours, [2]float64{node.Position.X, node.Position.Y}), append(theirs, drl[0].Points[node.ID])
		groups = append(groups, node.Values[0].Value)
	}
	t.row(in.title, seconds(drl[0].Seconds), seconds(whole.seconds), ratio(drl[0].Seconds, whole.seconds),
		fmt.Sprintf("%.1f%%", 100*purity(theirs, groups, 5)), fmt.Sprintf("%.1f%%", 100*purity(ours, groups, 5)))
	return nil
}

// purity is the share of each point's k nearest others that are in its own group.
func purity(points [][2]float64, groups []string, k int) float64 {
	same := 0
	for v, from := range points {
		distances, nearest := slices.Repeat([]float64{math.Inf(1)}, k), make([]int, k)
		for u, to := range points {
			dx, dy := to[0]-from[0], to[1]-from[1]
			if squared := dx*dx + dy*dy; squared < distances[k-1] && u != v {
				rank, _ := slices.BinarySearch(distances, squared)
				distances, nearest = slices.Insert(distances[:k-1], rank, squared), slices.Insert(nearest[:k-1], rank, u)
			}
		}
		for _, u := range nearest {
			if groups[u] == groups[v] {
				same++
			}
		}
	}
	return float64(same) / float64(k*len(points))
}
