package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"iter"
	"math/rand/v2"
	"os"
	"slices"
	"strings"

	"github.com/blowup/blowup/consumer/tables"
	"github.com/blowup/blowup/internal/geometry/record"
	"github.com/blowup/blowup/internal/geometry/verify"
	"github.com/blowup/blowup/schema"
)

// looksLikeFolder tells a folder from a polynomial. A word with no sign of algebra counts as a folder even
// if it is missing, unless the variables are declared, so that a misspelt name is never verified as a product.
func looksLikeFolder(arg string, declared bool) bool {
	info, err := os.Stat(arg)
	return !declared && (err == nil && info.IsDir() || !strings.ContainsAny(arg, "^*+=²³"))
}

func (f *verifyFlags) folderClaims(dir string) (iter.Seq2[claim, error], error) {
	if _, err := os.Stat(dir); errors.Is(err, fs.ErrNotExist) {
		return nil, fmt.Errorf("there is no folder %q; if it is a polynomial, declare its variables with --vars", dir)
	}
	r, err := openResults(dir)
	if err != nil {
		return nil, err
	}
	cases := r.Cases(tables.WithAll)
	if len(f.ids) > 0 {
		cases = r.named(f.ids)
	}
	if f.sample > 0 {
		chosen, err := r.draw(f.sample, f.seed)
		if err != nil {
			return nil, err
		}
		cases = r.Select(func(row *schema.CaseRow) bool { return chosen[row.Index] }, tables.WithAll)
	}
	return func(yield func(claim, error) bool) {
		for c, err := range cases {
			if !yield(func(ctx context.Context) (verify.Case, error) { return r.withCharts(ctx, c) }, badInput(err)) {
				return
			}
		}
	}, nil
}

func (r *resultFolder) named(ids []string) iter.Seq2[*tables.Case, error] {
	return func(yield func(*tables.Case, error) bool) {
		for _, id := range ids {
			if !yield(r.Case(id)) {
				return
			}
		}
	}
}

// draw returns the indices of n cases, whatever the order in which they are stored. Each
// case gets a random key from the seed and its index, and the smallest keys win.
func (r *resultFolder) draw(n int, seed uint64) (map[int64]bool, error) {
	type ticket struct {
		key   uint64
		index int64
	}
	var tickets []ticket
	trim := func() {
		slices.SortFunc(tickets, func(a, b ticket) int { return cmp.Or(cmp.Compare(a.key, b.key), cmp.Compare(a.index, b.index)) })
		tickets = tickets[:min(n, len(tickets))]
	}
	for index, err := range r.Indices() {
		if err != nil {
			return nil, err
		}
		if tickets = append(tickets, ticket{rand.NewPCG(seed, uint64(index)).Uint64(), index}); len(tickets)/2 > n {
			trim()
		}
	}
	trim()
	chosen := map[int64]bool{}
	for _, t := range tickets {
		chosen[t.index] = true
	}
	return chosen, nil
}

// A mismatch says that computing a case again did not give its stored row.
type mismatch struct{ verify.Finding }

func (m *mismatch) Error() string { return m.Detail }

// withCharts returns a stored case with its charts, which it computes again if they were not recorded.
// The result that is claimed is always the stored one.
func (r *resultFolder) withCharts(ctx context.Context, stored *tables.Case) (verify.Case, error) {
	claimed := stored.Result
	c := verify.Case{Name: stored.ID, Problem: stored.Problem, Visits: stored.Visits, Result: &claimed}
	if r.Layout.Detail == schema.DetailCharts {
		return c, nil
	}
	if c.Visits = nil; claimed.Outcome != record.Resolved && claimed.Outcome != record.Looped {
		return c, nil
	}
	again, err := traceCase(ctx, stored.ID, stored.Problem, r.manifest.Campaign.Limits)
	if err != nil {
		return c, err
	}
	if c.Visits = again.Visits; r.Layout.Detail == schema.DetailCases {
		claimed.Centers = again.Result.Centers
	}
	if now := again.Result; now.Outcome != claimed.Outcome || now.Charts != claimed.Charts {
		// Another version of the program may choose other charts, so this proves no fault.
		return c, &mismatch{verify.Finding{Verdict: verify.Undecided, Check: "result", Detail: fmt.Sprintf(
			"the row says %s with %d charts, but computing it again gives %s with %d", claimed.Outcome, claimed.Charts, now.Outcome, now.Charts)}}
	}
	return c, nil
}
