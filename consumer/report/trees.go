package report

import (
	"context"
	"errors"
	"time"

	"github.com/blowup/blowup/consumer/render"
	"github.com/blowup/blowup/consumer/tables"
	"github.com/blowup/blowup/internal/geometry/record"
	"github.com/blowup/blowup/schema"
)

const (
	treeCharts = 120 // of one tree, besides the path to its loop
	factLength = 600 // characters of one formula
	// A loop is replayed to its end if it took no more work than this, about a second.
	replayWork = 50_000_000
)

// A chartTree is the part of a case's tree that the page holds.
type chartTree struct {
	Roots []*render.Node `json:"roots"`
	// Replayed is set if the charts were computed again.
	Replayed bool `json:"replayed,omitempty"`
}

// shown keeps the first charts of a case, and the path to its loop.
func shown(c *tables.Case, v *record.Visit) bool {
	return len(c.Visits) < treeCharts || c.Result.Loop != nil && render.OnPath(v.ID, c.Result.Loop.EndID)
}

// addTrees gives the cycles their paths, and the first cases of the table their trees.
func addTrees(ctx context.Context, f *tables.Folder, d *data, o Options) error {
	var rows []*caseRow
	cases := map[int64]*tables.Case{}
	for _, row := range d.Cases {
		if len(rows) < o.Trees && row.Charts > 0 {
			rows, cases[row.index] = append(rows, row), nil
		}
	}
	wanted := func(r *schema.CaseRow) bool {
		_, ok := cases[r.Index]
		return ok || d.Cycles.byExample[r.Index] != nil
	}
	for c, err := range f.Excerpts(wanted, tables.WithLoop|tables.WithVisits, shown) {
		if err := errors.Join(err, ctx.Err()); err != nil {
			return err
		}
		d.Cycles.illustrate(c)
		cases[c.Index] = c
	}
	d.Cycles.fit()
	replayed, left := f.Layout.Detail != schema.DetailCharts, budget(treeBytes)
	deadline := time.Now().Add(o.ReplayTime)
	for _, row := range rows {
		if c := cases[row.index]; !replayed || replay(ctx, c, o, deadline) {
			if t := (&chartTree{clipFacts(render.Tree(c.Visits)), replayed}); len(t.Roots) > 0 && afford(&left, t) {
				row.Tree = t
			}
		}
		delete(cases, row.index)
	}
	return ctx.Err()
}

// replay computes the shown charts of a case, and reports whether it did so in time.
// One case gets at most a fifth of the time, so that the hardest cannot take it all.
func replay(ctx context.Context, c *tables.Case, o Options, deadline time.Time) bool {
	ctx, cancel := context.WithTimeout(ctx, min(time.Until(deadline), o.ReplayTime/5))
	defer cancel()
	charts := min(c.Result.Charts, treeCharts)
	if c.Result.Loop != nil && c.Result.Work <= replayWork {
		charts = c.Result.Charts
	}
	if o.Replay == nil || ctx.Err() != nil || o.Replay(ctx, c, charts) != nil {
		return false
	}
	all := c.Visits
	c.Visits = nil
	for _, v := range all {
		if shown(c, &v) {
			c.Visits = append(c.Visits, v)
		}
	}
	return true
}

func clipFacts(roots []*render.Node) []*render.Node {
	render.Walk(roots, func(n *render.Node) {
		n.Caption = render.Clip(n.Caption, factLength)
		for _, f := range n.Facts {
			for i, part := range f.Phrase {
				f.Phrase[i] = render.Clip(part, factLength)
			}
		}
	})
	return roots
}
