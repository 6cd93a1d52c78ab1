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
	chosen, err := f.choose(r)
	if err != nil {
		return nil, err
	}
	return func(yield func(claim, error) bool) {
		var last schema.CaseRow
		keep := func(row *schema.CaseRow) bool {
			last = *row
			return chosen == nil || chosen[row.Index]
		}
		for c, err := range r.Select(keep, tables.WithAll) {
			row := last
			if !yield(func(ctx context.Context) (verify.Case, error) { return r.withCharts(ctx, c, row) }, badInput(err)) {
				return
			}
		}
	}, nil
}

// choose returns the indices of the cases to check, or nil for all.
func (f *verifyFlags) choose(r *resultFolder) (map[int64]bool, error) {
	if f.sample > 0 {
		return r.draw(f.sample, f.seed)
	}
	if len(f.ids) == 0 {
		return nil, nil
	}
	chosen, found := map[int64]bool{}, map[string]bool{}
	for c, err := range r.Select(func(row *schema.CaseRow) bool { return slices.Contains(f.ids, row.ID) }, 0) {
		if err != nil {
			return nil, err
		}
		chosen[c.Index], found[c.ID] = true, true
	}
	if k := slices.IndexFunc(f.ids, func(id string) bool { return !found[id] }); k >= 0 {
		return nil, fmt.Errorf("%s: %w: %q", r.Dir, tables.ErrNoCase, f.ids[k])
	}
	return chosen, nil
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

// A mismatch says that the row of a case does not fit its charts.
type mismatch struct{ verify.Finding }

func (m *mismatch) Error() string { return m.Detail }

// withCharts returns a stored case with its charts. The result that is claimed is always the stored one.
func (r *resultFolder) withCharts(ctx context.Context, stored *tables.Case, row schema.CaseRow) (verify.Case, error) {
	c := verify.Case{Name: stored.ID, Problem: stored.Problem, Visits: stored.Visits, Result: &stored.Result}
	if !isAnswer(row.Outcome) {
		return c, nil
	}
	if r.Layout.Detail != schema.DetailCharts {
		if err := r.recompute(ctx, &c); err != nil {
			return c, err
		}
	}
	want := stored.Row()
	if row.Centers != want.Centers || row.Sequence != want.Sequence || !slices.Equal(row.BadPrimes, want.BadPrimes) {
		return c, &mismatch{verify.Finding{Verdict: verify.Rejected, Check: "result",
			Detail: "the number of centres, their invariants or the bad primes in the row do not fit the centres"}}
	}
	return c, nil
}

// recompute supplies the charts of a case, and its centres if they were not recorded either.
func (r *resultFolder) recompute(ctx context.Context, c *verify.Case) error {
	now, visits, err := traceCharts(ctx, c.Problem, r.manifest.Campaign.Limits)
	if err != nil {
		return err
	}
	if now.Outcome != c.Result.Outcome || now.Charts != c.Result.Charts {
		// Another version of the program may choose other charts, so this proves no fault.
		return &mismatch{verify.Finding{Verdict: verify.Undecided, Check: "result", Detail: fmt.Sprintf(
			"the row says %s with %d charts, but computing it again gives %s with %d", c.Result.Outcome, c.Result.Charts, now.Outcome, now.Charts)}}
	}
	if c.Visits = visits; r.Layout.Detail == schema.DetailCases {
		c.Result.Centers, c.Result.Counts = now.Centers, nil
	}
	return nil
}
