package engine_test

import (
	"context"
	"errors"
	"strings"
	"testing"

	"github.com/blowup/blowup/internal/geometry/engine"
	"github.com/blowup/blowup/internal/geometry/record"
)

func TestEachLimitIsNamed(t *testing.T) {
	const dense = "(x+y+z+1)^9+(x-y)^7*(z+2)^5+(x*y-z+3)^4"
	for _, c := range []struct {
		ring, f string
		limits  record.Limits
		want    string
	}{
		{"Q", "x^2+y^21", record.Limits{Depth: 3}, "depth:"},
		{"Z", "x^2+5^21", record.Limits{Depth: 3}, "depth:"},
		{"Q", "x^2+y^21", record.Limits{Charts: 3}, "charts:"},
		{"Q", "x^2+y^21", record.Limits{Work: 5}, "work:"},
		{"Q", dense, record.Limits{Work: 100_000}, "work:"},
		{"Q", dense, record.Limits{Seconds: 1e-9}, "wall-clock:"},
		{"Q", "x^2+y^3+z^30000", record.Limits{}, "size:"},
	} {
		result, _ := walk(t, engine.New(), record.Problem{Ring: c.ring, Ideal: []string{c.f}}, engine.Options{Limits: c.limits})
		if result.Outcome != record.Limit || !strings.HasPrefix(result.Reason, c.want) {
			t.Errorf("%s under %+v: %s, %q", c.f, c.limits, result.Outcome, result.Reason)
		}
	}
}

func TestALoopAtTheDepthLimitIsFound(t *testing.T) {
	result, _ := walk(t, engine.New(), corpus(t, "paper")["loop-unlabelled"], engine.Options{Limits: record.Limits{Depth: 2}})
	if result.Outcome != record.Looped {
		t.Errorf("%s: %s", result.Outcome, result.Reason)
	}
}

func TestACancelledStageCanBeRunAgain(t *testing.T) {
	p, e := record.Problem{Ring: "Q", Ideal: []string{"x^2+y^3"}}, engine.New()
	n, err := e.Start(t.Context(), p, engine.Options{})
	if err != nil {
		t.Fatal(err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if v, err := e.Center(ctx, n, engine.Options{}); v != nil || !errors.Is(err, context.Canceled) {
		t.Fatalf("%+v, %v", v, err)
	}
	if v, err := e.Center(t.Context(), n, engine.Options{}); v != nil || err != nil || !n.Centered() {
		t.Fatalf("%+v, %v", v, err)
	}
}
