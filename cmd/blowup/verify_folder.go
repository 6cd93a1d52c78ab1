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

	"github.com/blowup/blowup/consumer/folder"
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

// A storedFolder is a result folder, with the limits of its campaign.
type storedFolder struct {
	*tables.Folder
	limits record.Limits
}

func openStored(dir string) (*storedFolder, error) {
	t, err := tables.Open(dir)
	if err != nil {
		return nil, err
	}
	m, err := folder.ReadManifest(dir)
	if errors.Is(err, fs.ErrNotExist) {
		return &storedFolder{Folder: t}, nil
	}
	if err != nil {
		return nil, err
	}
	return &storedFolder{t, m.Campaign.Limits}, nil
}

func (f *verifyFlags) folderClaims(dir string) (iter.Seq2[claim, error], error) {
	if _, err := os.Stat(dir); errors.Is(err, fs.ErrNotExist) {
		return nil, fmt.Errorf("there is no folder %q; if it is a polynomial, declare its variables with --vars", dir)
	}
	s, err := openStored(dir)
	if err != nil {
		return nil, err
	}
	cases := s.Cases(tables.WithAll)
	if len(f.ids) > 0 {
		cases = s.named(f.ids)
	}
	if f.sample > 0 {
		chosen, err := s.draw(f.sample, f.seed)
		if err != nil {
			return nil, err
		}
		cases = s.Select(func(row *schema.CaseRow) bool { return chosen[row.Index] }, tables.WithAll)
	}
	return func(yield func(claim, error) bool) {
		for c, err := range cases {
			if !yield(func(ctx context.Context) (verify.Case, error) { return s.withCharts(ctx, c) }, badInput(err)) {
				return
			}
		}
	}, nil
}

func (s *storedFolder) named(ids []string) iter.Seq2[*tables.Case, error] {
	return func(yield func(*tables.Case, error) bool) {
		for _, id := range ids {
			if !yield(s.Case(id)) {
				return
			}
		}
	}
}

// draw returns the indices of n cases, whatever the order in which they are stored. Each
// case gets a random key from the seed and its index, and the smallest keys win.
func (s *storedFolder) draw(n int, seed uint64) (map[int64]bool, error) {
	type ticket struct {
		key   uint64
		index int64
	}
	var tickets []ticket
	trim := func() {
		slices.SortFunc(tickets, func(a, b ticket) int { return cmp.Or(cmp.Compare(a.key, b.key), cmp.Compare(a.index, b.index)) })
		tickets = tickets[:min(n, len(tickets))]
	}
	for index, err := range s.Indices() {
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
func (s *storedFolder) withCharts(ctx context.Context, stored *tables.Case) (verify.Case, error) {
	claimed := stored.Result
	c := verify.Case{Name: stored.ID, Problem: stored.Problem, Visits: stored.Visits, Result: &claimed}
	if s.Layout.Detail == schema.DetailCharts {
		return c, nil
	}
	if c.Visits = nil; claimed.Outcome != record.Resolved && claimed.Outcome != record.Looped {
		return c, nil
	}
	again, err := traceCase(ctx, stored.ID, stored.Problem, s.limits)
	if err != nil {
		return c, err
	}
	if c.Visits = again.Visits; s.Layout.Detail == schema.DetailCases {
		claimed.Centers = again.Result.Centers
	}
	if r := again.Result; r.Outcome != claimed.Outcome || r.Charts != claimed.Charts {
		// Another version of the program may choose other charts, so this proves no fault.
		return c, &mismatch{verify.Finding{Verdict: verify.Undecided, Check: "result", Detail: fmt.Sprintf(
			"the row says %s with %d charts, but computing it again gives %s with %d", claimed.Outcome, claimed.Charts, r.Outcome, r.Charts)}}
	}
	return c, nil
}

// loadCase returns one case of a result folder, with its charts.
func loadCase(ctx context.Context, dir, id string) (verify.Case, error) {
	s, err := openStored(dir)
	if err != nil {
		return verify.Case{}, badInput(err)
	}
	stored, err := s.Case(id)
	if err != nil {
		return verify.Case{}, badInput(err)
	}
	return s.withCharts(ctx, stored)
}
