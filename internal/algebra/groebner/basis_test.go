package groebner

import (
	"context"
	"errors"
	"math"
	"slices"
	"testing"

	"github.com/blowup/blowup/internal/algebra/ideal/idealtest"
	"github.com/blowup/blowup/internal/algebra/num"
	"github.com/blowup/blowup/internal/algebra/poly"
	"github.com/blowup/blowup/internal/algebra/work"
	"github.com/blowup/blowup/internal/testtool"
)

func sameBasis(a, b *Basis) bool { return slices.EqualFunc(a.Polys(), b.Polys(), poly.Poly.Equal) }

// forRandomIdeals runs check on random ideals in every ring and order. It leaves out the few that exhaust a budget.
func forRandomIdeals(t *testing.T, trials int, check func(s *idealtest.Source, r *poly.Ring, gens []poly.Poly, o Order)) {
	t.Helper()
	for _, r := range idealtest.Rings() {
		skipped, trials := 0, testtool.Trials(trials)
		for trial := range trials {
			s := idealtest.NewSource(r, uint64(trial))
			s.Vars, s.Terms = 2+trial%3, 1+min(2, trial%7)
			limited := r.WithBudget(work.New(t.Context(), 200_000))
			if work.Guard(func() { check(s, limited, s.Ideal(4), orders[trial%len(orders)].order) }) != nil {
				skipped++
			}
		}
		if skipped > trials/10 {
			t.Errorf("%v: %d of %d ideals ran out of work", r, skipped, trials)
		}
	}
}

// alone runs one strategy without shortcuts, with room for more variables.
func alone(r *poly.Ring, start *Basis, gens []poly.Poly, o Order, more poly.Vars, homogeneous bool) *Basis {
	c := newRace(r, start, gens, o, more)
	s := c.enter(gens, homogeneous)
	s.run(math.MaxInt)
	return s.result(0)
}

func TestEveryRouteGivesTheSameBasis(t *testing.T) {
	forRandomIdeals(t, 200, func(s *idealtest.Source, r *poly.Ring, gens []poly.Poly, o Order) {
		want := Compute(r, gens, o)
		checkReduced(t, r, want)
		agree := func(route string, got *Basis) {
			if !sameBasis(got, want) {
				t.Errorf("%v %v %v, %s: got %v, want %v", r, o, gens, route, got.Polys(), want.Polys())
			}
		}
		cut := s.IntN(len(gens))
		part, mixed := Compute(r, gens[:cut], o), slices.Clone(gens)
		mixed[0] = r.Add(mixed[0], r.Mul(s.Poly(), slices.Concat([]poly.Poly{{}}, gens[1:])[cut]))
		slices.Reverse(mixed)
		agree("homogeneous", alone(r, nil, gens, o, 0, true))
		agree("four words", alone(r, nil, gens, o, poly.FirstVars(11), true))
		agree("seven words", alone(r, nil, gens, o, poly.FirstVars(poly.MaxVars), true))
		agree("extended", part.Extend(r, gens[cut:]))
		agree("extended homogeneously", alone(r, part, gens[cut:], o, 0, true))
		agree("restored", FromReduced(want.Polys(), o).Extend(r, gens))
		agree("other generators", Compute(r, mixed, o))
		if s.Terms < 3 || r.IsFp() { // otherwise the coefficients often swell
			agree("affine", alone(r, nil, gens, o, 0, false))
		}
	})
}

// TestCertificate needs no outside judge, so it reaches ideals on which Singular is too slow.
func TestCertificate(t *testing.T) {
	forRandomIdeals(t, 150, func(_ *idealtest.Source, r *poly.Ring, gens []poly.Poly, o Order) {
		certify(t, r, gens, Compute(r, gens, o))
	})
}

// certify proves that b is a strong basis of the ideal, by Buchberger's criterion and by cofactors.
func certify(t *testing.T, r *poly.Ring, gens []poly.Poly, b *Basis) {
	t.Helper()
	members := slices.Clone(gens)
	for i, f := range b.Polys() {
		for j, g := range b.Polys()[:i] {
			u, v := b.leads[i], b.leads[j]
			m := u.Mono.LCM(v.Mono)
			d, x, y := num.ExtGCD(u.Coef, v.Coef)
			combine := func(x, y num.Int) poly.Poly { return r.AddMul(r.MulTerm(f, x, m.Div(u.Mono)), y, m.Div(v.Mono), g) }
			members = append(members, combine(v.Coef.Quo(d), u.Coef.Quo(d).Neg()), combine(x, y))
		}
	}
	for _, f := range members {
		if !dividesOut(r, b, f) {
			t.Fatalf("%v %v: %v does not reduce to zero by %v", r, gens, f, b.Polys())
		}
	}
	for _, f := range b.Polys() {
		cofactors, ok := Lift(r, gens, f)
		for i, c := range cofactors {
			f = r.Sub(f, r.Mul(c, gens[i]))
		}
		if !ok || !f.IsZero() {
			t.Fatalf("%v %v: the cofactors leave %v", r, gens, f)
		}
	}
}

// dividesOut is textbook division, with nothing of the engine.
func dividesOut(r *poly.Ring, b *Basis, f poly.Poly) bool {
	for f = r.Normalize(f); !f.IsZero(); f = r.Normalize(f) {
		t := b.order.Lead(f)
		i := slices.IndexFunc(b.leads, func(l poly.Term) bool { return l.Mono.Divides(&t.Mono) && (!r.IsZ() || l.Coef.Divides(t.Coef)) })
		if i < 0 {
			return false
		}
		f = r.Sub(f, r.DivInt(r.MulTerm(b.polys[i], t.Coef, t.Mono.Div(b.leads[i].Mono)), b.leads[i].Coef))
	}
	return true
}

func TestMembershipRoutesAgree(t *testing.T) {
	forRandomIdeals(t, 200, func(s *idealtest.Source, r *poly.Ring, gens []poly.Poly, o Order) {
		b := Compute(r, gens, o)
		s.Vars++
		f, member := s.Poly(), r.Mul(s.Poly(), gens[0])
		if f.IsZero() {
			return
		}
		rest := b.Reduce(r, f)
		if general := b.solver(r, f.Vars()).normalForm(f); !rest.Equal(general) || !rest.Equal(b.Reduce(r, r.Add(f, member))) {
			t.Errorf("%v %v: the normal form of %v is not unique", r, gens, f)
		}
		if in, known := Decide(r, gens, []poly.Poly{member, f}, Unlimited); !known || in != rest.IsZero() || b.Contains(r, f) != in {
			t.Errorf("%v %v: membership of %v is disputed", r, gens, f)
		}
	})
}

func TestDecideStopsEarly(t *testing.T) {
	r := poly.Z(work.New(t.Context(), 50_000)) // the whole basis takes twenty times as much
	gens := withDerivatives(r, idealtest.Parse(r, "xyz", surface)[0])
	if in, known := Decide(r, gens, []poly.Poly{r.Add(r.Mul(poly.Var(0), gens[1]), gens[2])}, Unlimited); !in || !known {
		t.Error("a combination of the generators is not a member")
	}
	if in, known := Decide(r, gens, []poly.Poly{poly.One()}, 1000); in || known {
		t.Error("an incomplete basis refuted membership")
	}
}

func TestHardIdeals(t *testing.T) {
	var judge idealtest.Judge
	for _, r := range idealtest.Rings()[:5] {
		for _, gens := range [][]poly.Poly{idealtest.Parse(r, "xyzuv", cyclic5), withDerivatives(r, idealtest.Parse(r, "xyz", surface)[0])} {
			b := Compute(r, gens, DegRevLex)
			checkReduced(t, r, b)
			// The generators of the ideal over ℤ must generate its image in every field.
			for _, k := range idealtest.Rings()[1:5] {
				if r.IsZ() && !sameBasis(Compute(k, images(k, b.Polys()), DegRevLex), Compute(k, images(k, gens), DegRevLex)) {
					t.Errorf("%v: the basis over Z has the wrong image over %v", gens, k)
				}
			}
			if !r.IsZ() {
				judge.Ring(r, poly.IndexedNames()[:5], "dp")
				claimBasis(&judge, r.String(), gens, b)
			}
		}
	}
	judge.Check(t)
}

func images(k *poly.Ring, gens []poly.Poly) []poly.Poly {
	out := make([]poly.Poly, len(gens))
	for i, f := range gens {
		out[i] = k.Reduce(f)
	}
	return out
}

func TestWorkIsRepeatable(t *testing.T) {
	var first int64
	for round := range 3 {
		r := poly.Q(work.New(t.Context(), 0))
		Compute(r, idealtest.Parse(r, "xyzuv", cyclic5), DegRevLex)
		if round == 0 {
			first = r.Budget.Spent()
		} else if r.Budget.Spent() != first {
			t.Errorf("a reused engine spent %d, a new one %d", r.Budget.Spent(), first)
		}
	}
}

func TestLimits(t *testing.T) {
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	for _, c := range []struct {
		gens   string
		order  Order
		budget *work.Budget
		want   work.Kind
	}{
		{cyclic5, lex, work.New(t.Context(), 1000), work.Work},
		{cyclic5, lex, work.New(cancelled, 0), work.Cancelled},
		{"x-y^200,y-z^200", lex, nil, work.Size},
		{"x-y^200*z^100,x^200-1", Block(1), nil, work.Size},
		{"x^20000*y-1,x*y^20000-1", DegRevLex, nil, work.Size},
	} {
		r := poly.Z(nil)
		err := work.Guard(func() { Compute(r.WithBudget(c.budget), idealtest.Parse(r, "xyzuv", c.gens), c.order) })
		if stop, ok := errors.AsType[*work.Exceeded](err); !ok || stop.Kind != c.want {
			t.Errorf("%s: got %v, want a limit of %s", c.gens, err, c.want)
		}
	}
}

// A reused engine may bring a larger table, and must stop at the same size.
func TestSizeLimitIgnoresTheTable(t *testing.T) {
	var a accumulator[[2]uint64]
	a.resize(4 * maxNodes)
	if work.Guard(func() { a.reserve(maxNodes + 1) }) == nil {
		t.Error("a large table lifted the limit")
	}
}
