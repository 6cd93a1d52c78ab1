package work

import (
	"context"
	"errors"
	"testing"
)

func kindOf(err error) Kind {
	if e, ok := errors.AsType[*Exceeded](err); ok {
		return e.Kind
	}
	return ""
}

func TestBudgetAllowsExactlyItsLimit(t *testing.T) {
	for _, limit := range []int64{1, 10, pollInterval, 3*pollInterval + 7} {
		b := New(t.Context(), limit)
		var allowed int64
		err := Guard(func() {
			for ; ; allowed++ {
				b.Spend(1)
			}
		})
		if kindOf(err) != Work || allowed != limit {
			t.Errorf("limit %d: allowed %d, then %v", limit, allowed, err)
		}
	}
}

func TestUnlimitedBudgets(t *testing.T) {
	var none *Budget
	zero := New(t.Context(), 0)
	err := Guard(func() {
		none.Spend(1 << 40)
		zero.Spend(1 << 40)
	})
	if err != nil || none.Spent() != 0 || zero.Spent() != 1<<40 {
		t.Errorf("spent %d and %d, error %v", none.Spent(), zero.Spent(), err)
	}
}

func TestCancellationIsSeenWithinOneInterval(t *testing.T) {
	ctx, cancel := context.WithCancelCause(t.Context())
	cancel(errors.New("interrupted"))
	err := Guard(func() { New(ctx, 0).Spend(pollInterval + 1) })
	if kindOf(err) != Cancelled || err.Error() != "cancelled: interrupted" {
		t.Errorf("got %v", err)
	}
}

func TestGuardPassesOtherPanics(t *testing.T) {
	defer func() {
		if v := recover(); v != "bug" {
			t.Errorf("recovered %v", v)
		}
	}()
	t.Errorf("Guard returned %v", Guard(func() { panic("bug") }))
}
