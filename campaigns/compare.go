package campaigns

import (
	"context"
	"fmt"
	"iter"

	"github.com/blowup/blowup/consumer/tables"
	"github.com/blowup/blowup/internal/results"
	"github.com/blowup/blowup/resolve"
	"github.com/blowup/blowup/schema"
)

// A Comparison holds what the blow-ups of one case did to an invariant.
type Comparison struct {
	Case    string
	Changes []resolve.Change
}

// Compare applies resolve.Compare to the cases of a result folder in stored order, or
// only to those with the given ids. The campaign need not have named the invariant,
// and charts that it did not record are computed again. An error ends the sequence.
func Compare(ctx context.Context, dir, invariant string, ids ...string) iter.Seq2[Comparison, error] {
	return func(yield func(Comparison, error) bool) {
		stored, limits, err := openForComparing(dir, invariant)
		if err != nil {
			yield(Comparison{}, err)
			return
		}
		resolver := resolve.New(resolve.Options{Limits: limits, Charts: true})
		for c, err := range casesNamed(stored, ids) {
			var visits []*resolve.Visit
			var result Comparison
			if err == nil {
				visits, err = chartsOf(ctx, c, stored.Layout.Detail, resolver)
			}
			if err == nil {
				result.Case = c.ID
				if result.Changes, err = resolve.Compare(ctx, invariant, visits, limits); err != nil {
					err = fmt.Errorf("case %q: %w", c.ID, err)
				}
			}
			if !yield(result, err) || err != nil {
				return
			}
		}
	}
}

func openForComparing(dir, invariant string) (*tables.Folder, resolve.Limits, error) {
	if err := resolve.CheckInvariants(invariant); err != nil {
		return nil, resolve.Limits{}, err
	}
	f, err := results.Open(dir)
	if err != nil {
		return nil, resolve.Limits{}, err
	}
	return f.Folder, f.Campaign.Limits, nil
}

func casesNamed(stored *tables.Folder, ids []string) iter.Seq2[*tables.Case, error] {
	if len(ids) == 0 {
		return stored.Cases(tables.WithVisits)
	}
	return func(yield func(*tables.Case, error) bool) {
		for _, id := range ids {
			if !yield(stored.Case(id)) {
				return
			}
		}
	}
}

func chartsOf(ctx context.Context, c *tables.Case, detail schema.Detail, resolver *resolve.Resolver) ([]*resolve.Visit, error) {
	if detail != schema.DetailCharts && c.Result.Charts > 1 {
		_, visits, err := resolver.Trace(ctx, c.Problem)
		return visits, err
	}
	visits := make([]*resolve.Visit, len(c.Visits))
	for i := range visits {
		visits[i] = &c.Visits[i]
	}
	return visits, ctx.Err()
}
