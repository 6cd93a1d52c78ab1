package engine

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/blowup/blowup/internal/algebra/work"
	"github.com/blowup/blowup/internal/geometry/record"
)

// A backstop is a context that also ends after some seconds. Budgets poll it, so it needs no timer.
type backstop struct {
	context.Context
	start   time.Time
	seconds float64
}

func (b *backstop) Err() error {
	if time.Since(b.start).Seconds() > b.seconds {
		return context.DeadlineExceeded
	}
	return b.Context.Err()
}

// run runs one stage within the limits, and adds its cost to the node. It returns
// the limit or the fault that ended it, or an error if ctx ended.
func (e *Engine) run(ctx context.Context, n *Node, limits record.Limits, stage func(*work.Budget)) (*record.Failure, error) {
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	limits = limits.WithDefaults()
	clock := &e.clock
	*clock = backstop{ctx, time.Now(), limits.Seconds}
	budget := work.New(clock, limits.Work)
	err := work.Protect(func() { stage(budget) })
	if err != nil && ctx.Err() != nil {
		return nil, ctx.Err()
	}
	n.work += budget.Spent()
	e.Stats.Work += budget.Spent()
	n.seconds += time.Since(clock.start).Seconds()
	return FailureOf(err, limits), nil
}

// FailureOf returns the limit or the fault that an error of a computation stands for, or nil for none.
func FailureOf(err error, limits record.Limits) *record.Failure {
	if err == nil {
		return nil
	}
	exceeded, ok := errors.AsType[*work.Exceeded](err)
	if !ok {
		return &record.Failure{Outcome: record.Error, Reason: err.Error()}
	}
	reason := exceeded.Error()
	switch exceeded.Kind {
	case work.Work:
		reason = fmt.Sprintf("work: one stage of a chart needs more than %d units", limits.Work)
		if exceeded.Task != "" {
			reason += ", to " + exceeded.Task
		}
	case work.Cancelled:
		reason = fmt.Sprintf("wall-clock: one stage of a chart took more than %g s", limits.Seconds)
	}
	return &record.Failure{Outcome: record.Limit, Reason: reason}
}
