package primes

import (
	"context"
	"errors"
	"slices"
	"strings"
	"testing"

	"github.com/blowup/blowup/internal/algebra/ideal"
	"github.com/blowup/blowup/internal/algebra/parse"
	"github.com/blowup/blowup/internal/algebra/poly"
	"github.com/blowup/blowup/internal/algebra/work"
	"github.com/blowup/blowup/internal/testtool"
)

var ringNames = []string{"Q", "F2", "F3", "F7", "F2147483659", "Z"}

func TestMinimal(t *testing.T) {
	for _, c := range []struct{ ring, ideal, want string }{
		{"Q", "", "()"},
		{"Z", "0", "()"},
		{"Q", "2", ""},
		{"Z", "12", "(2) (3)"},
		{"F2", "x^2+1, x*y, y*z+1", ""},
		{"Q", "x*y, x*z", "(x) (y,z)"},
		{"Q", "x^2/2-y^2/2", "(x-y) (x+y)"},
		{"Q", "x^2-2, y^2-2", "(x-y,y^2-2) (x+y,y^2-2)"},
		{"Q", "x^2-2, y^2-3", "(x^2-2,y^2-3)"},
		{"Q", "x^2-z^3, y^2-z^3", "(x-y,z^3-y^2) (x+y,z^3-y^2)"},
		{"F2", "x^2+x+1, y^2+y+1", "(x+y,y^2+y+1) (x+y+1,y^2+y+1)"},
		{"F2", "x^2+s*t, y^2+s*t", "(x+y,y^2+s*t)"},
		{"F3", "x^3-t, y^3-t", "(x+2*y,y^3+2*t)"},
		{"F3", "x^3-s, y^3-t", "(x^3+2*s,y^3+2*t)"},
		{"F2", "x^4+t, y^4+t^2", "(y^2+t,x^2+y)"},
		{"GF(2^89-1)", "x^2+1, y^2+1", "(x-y,y^2+1) (x+y,y^2+1)"},
		{"Z", "6*x, 4*y", "(2) (x,y) (3,y)"},
		{"Z", "5-x*y, x", "(5,x)"},
		{"Z", "2*x-1, 2*y-1", "(2*x-1,2*y-1,x+y-1)"},
		{"Z", "2*x-y, 2*z-y", "(x-z,y-2*z) (2,y)"},
		{"Z", "x^2+1, x^2+6", "(5,x+2) (5,x+3)"},
		{"Z", "y^2-x^3-1, 2*y, 3*x^2", "(2,x,y+1) (3,y,x+1)"},
	} {
		r := ringOf(c.ring)
		got := Minimal(r, idealOf(r, c.ideal))
		var want []*Prime
		for _, text := range strings.Fields(c.want) {
			want = append(want, Known(r, idealOf(r, strings.Trim(text, "()"))))
		}
		if slices.SortFunc(want, Compare); !samePrimes(got, want) {
			t.Errorf("(%s) over %s: got %s, want %s", c.ideal, c.ring, showAll(got), c.want)
		}
	}
}

// The product of two 40-digit primes is out of reach of factoring.
const hardInteger = "(10^39+3)*(10^40+121)"

func TestIntegersThatCannotMatterAreNotFactored(t *testing.T) {
	z := ringOf("Z")
	for _, c := range []struct {
		ideal, focus string
		want         int
	}{
		{"N*x-1, y^2-x", "", 1},
		{"N*x, x*y-2", "3", 0},
		{"N*x, x^2+x*y^2, x*y+3*x, x^2*y+x", "", 1},
		{"N*x, y", "2", 1},
	} {
		gens := idealOf(z, strings.ReplaceAll(c.ideal, "N", hardInteger))
		if got := Near(z, gens, [][]poly.Poly{idealOf(z, c.focus)}); len(got) != c.want {
			t.Errorf("(%s): got %s", c.ideal, showAll(got))
		}
	}
}

// Both traps are prime. In the second, on which Singular stalls, a is a 16th
// root of unity and b² = i(√2 - 1). That is no square in ℚ(a), since the square
// root of √2 - 1 lies in no abelian field.
func TestTraps(t *testing.T) {
	traps := testtool.Traps(t, "minimal-primes")
	if len(traps) != 2 {
		t.Errorf("found %d traps, and know the answers to 2", len(traps))
	}
	for _, trap := range traps {
		r := ringOf(trap.Ring)
		var gens []poly.Poly
		for _, text := range trap.Ideal {
			gens = append(gens, parse.Must(r, trap.Variables, text))
		}
		if got := Minimal(r, gens); !sameIdeals(r, got, [][]poly.Poly{gens}) || got[0].Height() != len(gens) {
			t.Errorf("%s: got %s", describe(r, gens), showAll(got))
		}
	}
}

// forRandomIdeals calls check on seeded random ideals over each ring.
func forRandomIdeals(t *testing.T, trials int, check func(s *source, gens []poly.Poly)) {
	t.Helper()
	for _, name := range ringNames {
		for seed := range testtool.Trials(trials) {
			s := newSource(ringOf(name), seed)
			gens := s.ideal()
			if err := work.Guard(func() { check(s, gens) }); err != nil {
				t.Errorf("%s: %v", describe(s.r, gens), err)
			}
		}
	}
}

func TestNearIsMinimalFiltered(t *testing.T) {
	forRandomIdeals(t, 200, func(s *source, gens []poly.Poly) {
		all := Minimal(s.r, gens)
		for range 3 {
			focus := s.focus()
			want := slices.DeleteFunc(slices.Clone(all), func(p *Prime) bool {
				return !slices.ContainsFunc(focus, func(f []poly.Poly) bool { return !ideal.IsUnit(s.r, slices.Concat(f, p.Gens())) })
			})
			if got := Near(s.r, gens, focus); !samePrimes(got, want) {
				t.Errorf("%s near %v: got %s, want %s", describe(s.r, gens), focus, showAll(got), showAll(want))
			}
		}
	})
}

// generalOnly finds the minimal primes over a field with no step but the general algorithm, on the first level.
func generalOnly(k *poly.Ring, gens []poly.Poly) []*Prime {
	s, b := solver{k: k}, newBranch(k, gens)
	if len(b.gens) == 0 {
		s.emit(&b, nil)
	} else if s.general(&b) != finished {
		s.general(&b)
	}
	return minimalAmong(k, s.found)
}

func TestShortcutsAgreeWithGeneralAlgorithm(t *testing.T) {
	forRandomIdeals(t, 200, func(s *source, gens []poly.Poly) {
		if s.r.IsZ() {
			return
		}
		if got, want := Minimal(s.r, gens), generalOnly(s.r, gens); !samePrimes(got, want) {
			t.Errorf("%s: got %s, want %s", describe(s.r, gens), showAll(got), showAll(want))
		}
	})
}

func TestWorkIsCountedAndRepeatable(t *testing.T) {
	forRandomIdeals(t, 20, func(s *source, gens []poly.Poly) {
		run := func(limit int64) (int64, error) {
			budget := work.New(context.Background(), limit)
			err := work.Guard(func() { Minimal(s.r.WithBudget(budget), gens) })
			return budget.Spent(), err
		}
		spent, _ := run(0)
		if again, err := run(spent); again != spent || err != nil {
			t.Errorf("%s: spent %d, then %d (%v)", describe(s.r, gens), spent, again, err)
		}
		var exceeded *work.Exceeded
		if _, err := run(spent / 2); spent > 1 && !errors.As(err, &exceeded) {
			t.Errorf("%s: half the work was enough", describe(s.r, gens))
		}
	})
}
