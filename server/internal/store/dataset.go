package store

import (
	"context"
	"fmt"

	"github.com/coterie-workbench/coterie/algo/graph"
	"github.com/coterie-workbench/coterie/datasets"
)

const partDataset = "dataset"

// flatDataset is a dataset as it is stored. What users can change lives in the record instead.
type flatDataset struct {
	IDs, Labels []string
	Attributes  []datasets.Attribute
	Edges       graph.EdgeList
}

func flatten(d *datasets.Dataset) flatDataset {
	flat := flatDataset{IDs: d.IDs, Labels: d.Labels, Attributes: d.Attributes}
	flat.Edges.From, flat.Edges.To = make([]int32, 0, d.Graph.Edges()), make([]int32, 0, d.Graph.Edges())
	d.Graph.EachEdge(flat.Edges.Add)
	return flat
}

// Dataset loads the dataset of g.
func (s *Store) Dataset(ctx context.Context, g Graph) (*datasets.Dataset, error) {
	var flat flatDataset
	if err := s.Get(ctx, Owner{Graph: g.ID}, partDataset, &flat); err != nil {
		return nil, err
	}
	built, err := graph.Build(len(flat.IDs), flat.Edges)
	if err != nil {
		return nil, fmt.Errorf("the stored graph %s is damaged: %w", g.ID, err)
	}
	return g.Dress(&datasets.Dataset{Graph: built, IDs: flat.IDs, Labels: flat.Labels, Attributes: flat.Attributes}), nil
}

// Dress returns d with the name, known groups, notices and credit of the record.
func (g Graph) Dress(d *datasets.Dataset) *datasets.Dataset {
	dressed := *d
	dressed.Name, dressed.Truth, dressed.Notices, dressed.Credit = g.Name, g.Truth, g.Notices, g.Credit
	return &dressed
}
