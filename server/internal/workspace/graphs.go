package workspace

import (
	"context"
	"fmt"

	"github.com/coterie-workbench/coterie/algo"
	"github.com/coterie-workbench/coterie/datasets"
	"github.com/coterie-workbench/coterie/server/internal/store"
)

// Size returns the size of g.
func Size(g store.Graph) algo.Size { return algo.Size{Nodes: g.Nodes, Edges: g.Edges} }

func datasetKey(g store.Graph) string { return fmt.Sprint("dataset ", g.ID, " ", g.Revision) }

func datasetBytes(g store.Graph) int { return 24*g.Edges + g.Nodes*(64+24*len(g.Attributes)) }

// Dataset returns the dataset of g.
func (w *Workspace) Dataset(ctx context.Context, g store.Graph) (*datasets.Dataset, error) {
	d, err := cached(ctx, w, datasetKey(g), func(ctx context.Context) (*datasets.Dataset, int, error) {
		d, err := w.Store.Dataset(ctx, g)
		return d, datasetBytes(g), err
	})
	if err != nil {
		return nil, err
	}
	return g.Dress(d), nil
}

// SetTruth chooses the attribute with the known groups, and scores the graph's runs against it.
func (w *Workspace) SetTruth(ctx context.Context, id, name string) (store.Graph, error) {
	w.editing.Lock()
	defer w.editing.Unlock()
	g, d, err := w.Load(ctx, id)
	if err != nil {
		return g, err
	}
	if d, err = d.WithTruth(name); err != nil {
		return g, err
	}
	if g, err = w.Store.UpdateGraph(ctx, g.ID, nil, func(g *store.Graph) { g.SetTruth(d.Truth) }); err != nil {
		return g, err
	}
	return g, w.rescore(context.WithoutCancel(ctx), g)
}

// AddNodes replaces a graph's dataset by what extend makes of it. Stored partitions list nodes by
// position, so once there are runs, nodes that are new to the graph are left out.
func (w *Workspace) AddNodes(ctx context.Context, id string, arguments []string, extend func(*datasets.Dataset) (*datasets.Dataset, error)) (store.Graph, error) {
	w.editing.Lock()
	defer w.editing.Unlock()
	g, before, err := w.Load(ctx, id)
	if err != nil {
		return g, err
	}
	runs, err := w.Store.Runs(ctx, id)
	if err != nil {
		return g, err
	}
	after, err := extend(before)
	if err != nil {
		return g, err
	}
	if added := len(after.IDs) - len(before.IDs); added > 0 && len(runs) > 0 {
		after = keepOnly(after, before.IDs)
		after.Notices = append(after.Notices, fmt.Sprintf("The graph already had runs, so the node table's new nodes (%d) were left out. "+
			"To include them, import the graph again and add the table before running a detector.", added))
	}
	g, err = w.Store.UpdateGraph(ctx, id, after, func(g *store.Graph) { g.Arguments = append(g.Arguments, arguments...) })
	if err != nil {
		return g, err
	}
	if g.Nodes != len(before.IDs) {
		w.cancelLayout(store.Owner{Graph: id})
	}
	return g, w.rescore(context.WithoutCancel(ctx), g)
}

func keepOnly(d *datasets.Dataset, ids []string) *datasets.Dataset {
	nodes := make([]int32, len(ids))
	for i, id := range ids {
		nodes[i], _ = d.Find(id)
	}
	return d.Subset(nodes)
}

// DeleteGraph removes a graph with its runs, and stops all work on it.
func (w *Workspace) DeleteGraph(ctx context.Context, id string) error {
	if err := w.Store.DeleteGraph(ctx, id); err != nil {
		return err
	}
	w.abandon(ctx, store.Owner{Graph: id})
	return nil
}

// Load returns the record of a graph and its dataset.
func (w *Workspace) Load(ctx context.Context, graphID string) (store.Graph, *datasets.Dataset, error) {
	g, err := w.Store.Graph(ctx, graphID)
	if err != nil {
		return g, nil, err
	}
	d, err := w.Dataset(ctx, g)
	return g, d, err
}
