package resolve_test

import (
	"context"
	"errors"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/blowup/blowup/internal/algebra/ideal"
	"github.com/blowup/blowup/internal/algebra/parse"
	"github.com/blowup/blowup/internal/algebra/poly"
	"github.com/blowup/blowup/internal/testtool"
	"github.com/blowup/blowup/resolve"
)

// walk takes the algorithm's steps in every chart, and returns the centres whose generic points the charts own.
func (p place) walk() (centers []resolve.Center) {
	b := p.step(resolve.StepOptions{})
	if b.Center == nil {
		return nil
	}
	d := b.Center
	if slices.ContainsFunc(p.Focus, func(part []string) bool { return ideal.Contains(p.ring(), p.read(d.Ideal), p.read(part)) }) {
		centers = append(centers, resolve.Center{
			Dimension: d.Dimension, Characteristic: d.Characteristic, Invariant: *d.Invariant, Discrepancy: d.Discrepancy,
		})
	}
	for _, c := range b.Charts {
		centers = append(centers, p.enter(c).walk()...)
	}
	return centers
}

// Steps find everything anew in each chart, and neither split the focus nor take a fast path.
func TestStepsFindTheCentersOfResolve(t *testing.T) {
	resolver, walked := resolve.New(resolve.Options{Limits: resolve.Limits{Charts: 15, Work: 100_000}}), 0
	for trial := range testtool.Trials(60) {
		problem := drawBad(t, rand.New(rand.NewPCG(6, uint64(trial))), kinds[trial%len(kinds)], trial%3).problem()
		want, err := resolver.Resolve(t.Context(), problem)
		if err != nil || want.Outcome != resolve.Resolved {
			continue
		}
		for i := range want.Centers {
			want.Centers[i].Degree, want.Centers[i].Multiplicity = nil, nil
		}
		got := resolve.Result{Outcome: resolve.Resolved, Centers: begin(t, problem).walk()}
		if walked++; intrinsic(got) != intrinsic(want) {
			t.Errorf("%s\nsteps: %s\nresolve: %s", asJSON(problem), intrinsic(got), intrinsic(want))
		}
	}
	if walked < 30 {
		t.Errorf("only %d trees were walked", walked)
	}
}

// Stored states have a shrunk focus, perhaps with exceptions, and their centre has been chosen already.
func TestStepsGoOnFromStoredStates(t *testing.T) {
	resolver, states := resolve.New(resolve.Options{Charts: true, Limits: resolve.Limits{Charts: 20, Work: 100_000}}), 0
	for trial := range testtool.Trials(40) {
		problem := drawBad(t, rand.New(rand.NewPCG(9, uint64(trial))), kinds[trial%len(kinds)], trial%3).problem()
		_, visits, err := resolver.Trace(t.Context(), problem)
		if err != nil {
			t.Fatal(err)
		}
		for _, v := range visits {
			if v.Chart == nil || v.Chart.Choice == nil {
				continue
			}
			states++
			if got := (place{T: t}).enter(v.Chart).step(resolve.StepOptions{}).Center; got == nil || *got.Invariant != v.Chart.Choice.Invariant {
				t.Errorf("the centre of %s is %s", asJSON(v.Chart), asJSON(got))
			}
		}
	}
	if states < 80 {
		t.Errorf("only %d states had a centre", states)
	}
}

// A named centre may miss X, cut it, or lie in it with ν jumping. Each whole chart must hold the saturated pull-back of X.
func TestNamedCentersGiveStrictTransforms(t *testing.T) {
	restarts := map[bool]int{}
	for trial := range testtool.Trials(120) {
		rng := rand.New(rand.NewPCG(7, uint64(trial)))
		in := drawBad(t, rng, kinds[trial%len(kinds)], trial%3)
		p, center := begin(t, in.problem()), slices.Clone(in.params[rng.IntN(len(in.params)):])
		center[0] = in.moved(center[0])
		b, err := resolve.Step(t.Context(), p.State, resolve.StepOptions{Center: poly.FormatAll(center, p.Variables), Whole: true}, resolve.Limits{})
		if failure, ok := errors.AsType[*resolve.Failure](err); ok && failure.Outcome == resolve.Invalid {
			continue
		} else if err != nil {
			t.Fatalf("%v along %v: %v", asJSON(p.State), center, err)
		}
		restarts[b.Center.Restarts]++
		for _, c := range b.Charts {
			child := p.enter(c)
			total := child.read(child.Ambient)
			for _, f := range p.read(p.Ideal) {
				total = append(total, in.r.Map(f, child.read(c.Origin.Map)))
			}
			divisor := child.read(child.Boundary[len(child.Boundary)-1].Equations)[0]
			if !ideal.Equal(in.r, ideal.Saturate(in.r, total, divisor), child.inZ(child.Ideal)) {
				t.Errorf("%s is no strict transform in %s", asJSON(c), asJSON(b))
			}
			child.step(resolve.StepOptions{})
		}
	}
	if restarts[true] < 20 || restarts[false] < 20 {
		t.Errorf("the centres restart or not in the numbers %v", restarts)
	}
}

func TestWhatANamedCenterLeavesOfTheHistory(t *testing.T) {
	lines := begin(t, over("Q", "x y z", "x^2 - y^2*z^2"))
	// The algorithm's own centre, named, changes nothing.
	if named, own := lines.step(resolve.StepOptions{Center: []string{"x+y", "y", "z"}}), lines.step(resolve.StepOptions{}); asJSON(named) != asJSON(own) {
		t.Errorf("named: %s\nchosen: %s", asJSON(named), asJSON(own))
	}
	// Another point of a component gives a new label, and a whole component passes its label on.
	cusps := begin(t, over("Q", "x y z", "x^2 - y^4*z^2"))
	cusps.blowUp("x, y, z - 1", "z - 1").hasLabels("x, y | x, z + 1", "x, z")
	cusps.blowUp("x, y", "y").hasLabels("x, y | x, z")
	if got := cusps.blowUp("x, y", "y").Boundary[0]; asJSON(got) != `{"equations":["y"],"births":[[3,2]],"discrepancy":1,"multiplicity":2}` {
		t.Errorf("the divisor is %s", asJSON(got))
	}
	// X is regular along most of the first centre, and the second only cuts it.
	for center, multiplicity := range map[string]int64{"x, y": 1, "y, z": 0} {
		p := begin(t, over("Q", "x y z", "x^2 - y*z")).blowUp(center, "y")
		if d := p.Boundary[0]; len(p.Levels) > 0 || len(d.Births) > 0 || d.Multiplicity != multiplicity {
			t.Errorf("after V(%s) the state is %s", center, asJSON(p.State))
		}
	}
}

func wantFailure(t *testing.T, err error, outcome resolve.Outcome, reason string) {
	t.Helper()
	if failure, ok := errors.AsType[*resolve.Failure](err); !ok || failure.Outcome != outcome || !strings.Contains(failure.Reason, reason) {
		t.Errorf("got %v, want %s: %s", err, outcome, reason)
	}
}

func TestCentersAreRefusedWithTheReason(t *testing.T) {
	problem := over("Z", "x y", "x^2 - 4*y^3")
	problem.Boundary = []string{"y"}
	p := begin(t, problem)
	for center, reason := range map[string]string{
		"x, y*(y - 1)":  "not irreducible: it is V(x, y-1) ∪ V(x, y)",
		"x^2, y":        "not reduced along V(x, y)",
		"x^2, x*y":      "not regular along V(x, y)",
		"y, x^2 + 3":    "not regular along V(2, y, x+1)",
		"y - x^2, 3":    "normal crossings with the boundary along V(3, x, y)",
		"x, y - 4":      "normal crossings with the boundary along V(2, x, y)",
		"2, 3":          "empty, or misses the focus",
		"0":             "whole component of the ambient space",
		"x, nameless^2": "centre, polynomial 2",
	} {
		_, err := resolve.Step(t.Context(), p.State, resolve.StepOptions{Center: parse.Generators(center)}, resolve.Limits{})
		wantFailure(t, err, resolve.Invalid, reason)
	}
	// Regular is not smooth, and only the focus matters.
	p.step(resolve.StepOptions{Center: []string{"y", "x^2 + 1"}})
	p.Focus = [][]string{{"5"}}
	p.step(resolve.StepOptions{Center: []string{"y", "x^2 + 3"}})
}

func TestEditedStatesAreChecked(t *testing.T) {
	cone := begin(t, over("Q", "x y z", "x^2 - y*z"))
	for edit, reason := range map[[2]string]string{
		{`"version":1`, `"version":2`}:                              "format version 2",
		{`"x^2-y*z"`, `"x^2"`}:                                      "X is not reduced along V(x)",
		{`"x","y","z"],"goal"`, `"x","y","y"],"goal"`}:              "y",
		{`"ambient":[]`, `"ambient":["x^2-y*z"]`}:                   "ambient space is not regular along V(x, y, z)",
		{`"boundary":[]`, `"boundary":[{"equations":["x*y"]}]`}:     "boundary does not have normal crossings",
		{`"boundary":[]`, `"boundary":[{"equations":["0"]}]`}:       "divisor 1 of the boundary vanishes",
		{`"focus":[[]]`, `"focus":[["x-1","y"]]`}:                   "holds no point of X",
		{`"levels":[]`, `"levels":[{"components":[{"ideal":[]}]}]`}: "V(0) does not lie in X",
	} {
		s, err := resolve.ParseState([]byte(strings.Replace(asJSON(cone.State), edit[0], edit[1], 1)))
		if err == nil {
			_, err = resolve.Step(t.Context(), s, resolve.StepOptions{}, resolve.Limits{})
		}
		wantFailure(t, err, resolve.Invalid, reason)
	}
}

func TestStepsEndAtLimits(t *testing.T) {
	s := begin(t, over("Z", "x y", "225 + 5*x*y + x^3*y^3")).State
	_, err := resolve.Step(t.Context(), s, resolve.StepOptions{}, resolve.Limits{Work: 100})
	wantFailure(t, err, resolve.Limit, "work:")
	ended, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := resolve.Locus(ended, s, 0, resolve.Limits{}); !errors.Is(err, context.Canceled) {
		t.Errorf("after the context ended: %v", err)
	}
}

func FuzzStepOfAParsedState(f *testing.F) {
	s, _ := resolve.Start(f.Context(), over("Z", "x y", "225 + 5*x*y + x^3*y^3"), resolve.Limits{})
	b, _ := resolve.Step(f.Context(), s, resolve.StepOptions{Chart: "y"}, resolve.Limits{})
	for _, seed := range []any{s, b, b.Parent} {
		f.Add([]byte(asJSON(seed)))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		s, err := resolve.ParseState(data)
		if err != nil {
			return
		}
		_, err = resolve.Step(t.Context(), s, resolve.StepOptions{}, resolve.Limits{Work: 1_000_000})
		if failure, ok := errors.AsType[*resolve.Failure](err); ok && failure.Outcome == resolve.Error {
			t.Error(err)
		}
	})
}
