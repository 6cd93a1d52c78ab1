package resolve_test

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/blowup/blowup/resolve"
)

var builtIn = []string{"hilbert-samuel", "directrix", "polyhedron", "delta", "residual-order"}

func measure(t *testing.T, p resolve.Problem, limits resolve.Limits, names ...string) []*resolve.Visit {
	t.Helper()
	result, visits, err := resolve.New(resolve.Options{Limits: limits, Charts: true, Invariants: names}).Trace(t.Context(), p)
	if err != nil || len(visits) == 0 {
		t.Fatal(result, err)
	}
	return visits
}

// changes returns the comparisons with one trend, each as "image value > point value at point".
func changes(t *testing.T, name string, visits []*resolve.Visit, trend resolve.Trend) (lines []string) {
	t.Helper()
	all, err := resolve.Compare(t.Context(), name, visits, resolve.Limits{})
	if err != nil {
		t.Fatal(err)
	}
	for _, c := range all {
		if c.Trend == trend {
			lines = append(lines, fmt.Sprint(c.Image.Value, c.Image.Point, " > ", c.Point.Value, c.Point.Point))
		}
	}
	return lines
}

func TestHilbertSamuelRisesInThePapersExample(t *testing.T) {
	p := resolve.Problem{Ring: "Z", Ideal: []string{"x^2-y^17", "5^5-y^2*z^6"}}
	got := changes(t, "hilbert-samuel", measure(t, p, resolve.Limits{Depth: 1}, "hilbert-samuel"), resolve.Rose)
	if want := "[1 4 9 16 25 35 45] [0 0 0] > [1 4 9 16 25 36 48] [0 0 0 0]"; !slices.Contains(got, want) {
		t.Errorf("the rises are %q, without %q", got, want)
	}
}

func TestResidualOrderRisesInTheExampleOfHauserAndPerlega(t *testing.T) {
	p := resolve.Problem{
		Ring: "F2", Variables: []string{"x", "y", "w", "z"}, Boundary: []string{"x", "y", "w"},
		Ideal: []string{"z^4+x^2*y^2*w^3*(w*(x+y)^4+x^13)"},
	}
	for _, names := range [][]string{{"residual-order"}, nil} { // with stored points, and without
		got := changes(t, "residual-order", measure(t, p, resolve.Limits{Depth: 1}, names...), resolve.Rose)
		if want := []string{"[5] [0 0 0 0] > [7] [0 1 0 0]", "[5] [0 0 0 0] > [6] [0 1 1 0]"}; !slices.Equal(got, want) {
			t.Errorf("the rises are %q, want %q", got, want)
		}
	}
}

// Blowing up a point of a plane curve lowers δ by one, as long as the order stays.
func TestDeltaDropsByOneForPlaneCurves(t *testing.T) {
	for _, p := range []resolve.Problem{
		{Ring: "Q", Ideal: []string{"(2*y-3*x^2-1)^2-(3*x-1)^7"}},
		{Ring: "F3", Ideal: []string{"(y-x^2+1)^2-(x-1)^7"}},
		{Ring: "Z", Ideal: []string{"(x-31)^2-5^7"}},
	} {
		p.Goal = resolve.Regular
		all, err := resolve.Compare(t.Context(), "delta", measure(t, p, resolve.Limits{}), resolve.Limits{})
		var got []string
		for _, c := range all {
			got = append(got, fmt.Sprint(c.Image.Value, c.Point.Value, c.Trend))
		}
		if want := []string{"[7/2] [5/2]dropped", "[5/2] [3/2]dropped"}; err != nil || !slices.Equal(got, want) {
			t.Errorf("%v gives %q and %v, want %q", p.Ideal, got, err, want)
		}
	}
}

func TestChosenPoints(t *testing.T) {
	for _, c := range []struct{ ring, f, boundary, want string }{
		{"Q", "z^2+x^2*y", "", "0,0,0"},
		{"Q", "z^2+x^2*y", "2*y-1", "0,0,0 0,1/2,0"},
		{"F3", "z^2+x^2*y", "", "0,0,0 0,1,0 0,2,0"},
		{"F17", "z^2+x^2*y", "", "0,0,0"},
		{"Q", "z^3+x^2*y^2", "", "0,0,0"},       // the axes are bad, but of lower order
		{"Q", "z^2+(x*y-1)^3", "", "1,1,0"},     // no coordinate vanishes
		{"Q", "z^2+(x^2+1)^3+y^3", "", ""},      // not rational
		{"Z", "z^2+x^3+x*y*z+y^3", "", "0,0,0"}, // a horizontal curve
		{"Z", "x*y+7*z", "", "0,0,0 mod 7"},
	} {
		p := resolve.Problem{Ring: c.ring, Variables: []string{"x", "y", "z"}, Ideal: []string{c.f}, Boundary: strings.Fields(c.boundary)}
		p.Goal, p.Strategy = resolve.Regular, resolve.Newest // under which no point is split off
		var got []string
		for _, at := range measure(t, p, resolve.Limits{Charts: 1}, "directrix")[0].Chart.Invariants {
			got = append(got, strings.TrimSuffix(strings.Join(at.Point, ",")+" mod "+at.Prime, " mod "))
		}
		if strings.Join(got, " ") != c.want {
			t.Errorf("%s over %s has the points %q, want %s", c.f, c.ring, got, c.want)
		}
	}
}

func TestInvariantsChangeNothingElse(t *testing.T) {
	for _, p := range []resolve.Problem{
		{Ring: "Z", Ideal: []string{"x^2+y^4+2^5"}},
		{Ring: "F2", Ideal: []string{"z^2+x^3*y+y^5*(x+1)"}},
		{Ring: "Q", Ideal: []string{"x^2-y^2*z^2"}, Strategy: resolve.Unlabelled},
	} {
		plain, measured := measure(t, p, resolve.Limits{Charts: 30}), measure(t, p, resolve.Limits{Charts: 30}, builtIn...)
		points := 0
		for _, v := range slices.Concat(plain, measured) {
			points += len(v.Chart.Invariants)
			v.Seconds, v.Chart.Invariants = 0, nil
			for i := 0; v.Loop != nil && i < len(v.Loop.Cycle); i++ {
				v.Loop.Cycle[i].Invariants = nil
			}
		}
		if points == 0 || !reflect.DeepEqual(plain, measured) {
			t.Errorf("%v has %d points, or other visits than without invariants", p.Ideal, points)
		}
	}
}

type custom struct {
	name string
	at   func(*resolve.Germ) ([]*big.Rat, error)
}

func (c custom) Name() string { return c.name }

func (c custom) At(_ context.Context, g *resolve.Germ) ([]*big.Rat, error) { return c.at(g) }

var customs = map[string]custom{
	"unfinished: work: it takes more than 20000000 units": {"greedy", func(g *resolve.Germ) ([]*big.Rat, error) {
		for {
			g.Spend(1000)
		}
	}},
	"error: panic: broken": {"broken", func(*resolve.Germ) ([]*big.Rat, error) { panic("broken") }},
	"error: the invariant gave neither numbers nor a reason": {"mute", func(*resolve.Germ) ([]*big.Rat, error) { return nil, nil }},
	"0 false [x y] [[{1 [3 0]} {-1 [0 2]}]]": {"echo", func(g *resolve.Germ) ([]*big.Rat, error) {
		return nil, errors.New(fmt.Sprint(g.Characteristic, g.Mixed, g.Variables, g.Ideal))
	}},
}

func init() {
	for _, c := range customs {
		if err := resolve.RegisterInvariant(c); err != nil {
			panic(err)
		}
	}
}

func TestAnInvariantThatFailsGivesAReason(t *testing.T) {
	for want, c := range customs {
		p := resolve.Problem{Ring: "Q", Ideal: []string{"x^3-y^2"}, Goal: resolve.Regular}
		values := measure(t, p, resolve.Limits{}, c.name, "delta")[0].Chart.Invariants[0].Values
		if values[0].Tuple != nil || values[0].Reason != want || !slices.Equal(values[1].Tuple, []string{"3/2"}) {
			t.Errorf("got %q, want the reason %q and then 3/2", values, want)
		}
	}
}

func TestBadNamesAreRefused(t *testing.T) {
	for _, name := range []string{"delta", "", "Two Words", "a_b"} {
		if resolve.RegisterInvariant(custom{name: name}) == nil {
			t.Errorf("%q was registered", name)
		}
	}
	for _, names := range [][]string{{"detla"}, {"delta", "delta"}} {
		if _, err := resolve.New(resolve.Options{Invariants: names}).Resolve(t.Context(), resolve.Problem{}); err == nil {
			t.Errorf("%q was accepted", names)
		}
	}
}
