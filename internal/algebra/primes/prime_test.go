package primes

import (
	"slices"
	"testing"

	"github.com/blowup/blowup/internal/algebra/groebner"
	"github.com/blowup/blowup/internal/algebra/ideal"
	"github.com/blowup/blowup/internal/algebra/num"
	"github.com/blowup/blowup/internal/algebra/poly"
)

func forRandomPrimes(t *testing.T, check func(s *source, p *Prime)) {
	t.Helper()
	forRandomIdeals(t, 60, func(s *source, gens []poly.Poly) {
		for _, p := range Minimal(s.r, gens) {
			check(s, p)
		}
	})
}

func TestConstructorsAreCanonical(t *testing.T) {
	forRandomPrimes(t, func(s *source, p *Prime) {
		r, f := s.r, s.poly(1+s.IntN(2), 0, 2)
		mixed, multiples := slices.Clone(p.Gens()), slices.Clone(p.Gens())
		for i := range mixed {
			if i > 0 {
				mixed[i-1] = r.Add(mixed[i-1], r.Mul(s.poly(1, 0, 1), mixed[i]))
			}
			multiples[i] = r.Mul(multiples[i], r.Pow(f, s.IntN(2)))
		}
		made := map[string]*Prime{"Restore": Restore(r, p.Gens()), "Known": Known(r, mixed), "Closure": Closure(r, multiples, f)}
		if p.Contains(r, f) {
			if delete(made, "Closure"); Closure(r, mixed, f) != nil {
				t.Errorf("%s: the saturation by %s is not the unit ideal", describe(r, mixed), f)
			}
		}
		if p.IsCoordinate() {
			made["OfVars"] = OfVars(r, p.Char(), p.Vars())
		}
		for name, q := range made {
			if q == nil || !samePrimes([]*Prime{p}, []*Prime{q}) {
				t.Errorf("%s: %s gives %v (f = %s)", describe(r, p.Gens()), name, q, f)
			}
		}
	})
}

func TestMethodsAgreeWithGroebnerBases(t *testing.T) {
	forRandomPrimes(t, func(s *source, p *Prime) {
		r, k := s.r, s.r.PrimeField(p.Char())
		basis := groebner.Compute(r, p.Gens(), groebner.DegRevLex)
		f, g := s.poly(3, 0, 3), s.poly(2, 0, 2)
		var member poly.Poly
		for _, h := range p.Gens() {
			member = r.Add(member, r.Mul(h, s.poly(2, 0, 1)))
		}
		n := len(names)
		for name, ok := range map[string]bool{
			"Contains": p.Contains(r, member) && p.Contains(r, g) == basis.Contains(r, g),
			"Reduce":   p.Reduce(r, r.Add(member, r.Add(f, g))).Equal(k.Add(p.Reduce(r, f), p.Reduce(r, g))),
			"normal":   p.Contains(r, k.Sub(k.Reduce(f), p.Reduce(r, f))),
			"Meets":    p.Meets(r, []poly.Poly{g, poly.Var(0)}) != basis.Extend(r, []poly.Poly{g, poly.Var(0)}).IsUnit(),
			"Height":   p.Height() == ideal.Dimension(r, nil, n)-ideal.Dimension(r, p.Gens(), n),
			"Vars":     p.Vars().Has(1) == basis.Contains(r, poly.Var(1)),
		} {
			if !ok {
				t.Errorf("%s: %s is wrong for %s and %s", describe(r, p.Gens()), name, f, g)
			}
		}
	})
}

func pseudoRemainder(k *poly.Ring, f poly.Poly, link Link) poly.Poly {
	v, g := link.Var, link.Poly
	for f.DegreeIn(v) >= g.DegreeIn(v) {
		shift := poly.Power(v, f.DegreeIn(v)-g.DegreeIn(v))
		f = k.AddMul(k.Mul(g.Initial(v), f), num.Of(-1), shift, k.Mul(f.Initial(v), g))
	}
	return f
}

// A triangular set in P whose initials lie in k[u] is a chain of minimal
// polynomials exactly when it generates P over k(u).
func TestChain(t *testing.T) {
	forRandomPrimes(t, func(s *source, p *Prime) {
		k, chain := s.r.PrimeField(p.Char()), p.Chain(s.r)
		var later poly.Vars
		for _, link := range chain {
			later |= 1 << link.Var
		}
		bound, degree := later, 1
		for _, link := range chain {
			later &^= 1 << link.Var
			lead := link.Poly.Initial(link.Var)
			if link.Poly.Vars()&later != 0 || lead.Vars()&bound != 0 || p.Contains(s.r, lead) || !p.Contains(s.r, link.Poly) {
				t.Errorf("%s: bad link %v", describe(s.r, p.Gens()), link)
			}
			degree *= link.Poly.DegreeIn(link.Var)
		}
		for _, f := range p.Gens() {
			f = k.Reduce(f)
			for _, link := range slices.Backward(chain) {
				f = pseudoRemainder(k, f, link)
			}
			if !f.IsZero() {
				t.Errorf("%s: the chain %v leaves %s", describe(s.r, p.Gens()), chain, f)
			}
		}
		if poly.VarsOf(p.Gens()) != bound {
			degree = 0
		}
		if p.Degree() != degree {
			t.Errorf("%s: degree %d, want %d", describe(s.r, p.Gens()), p.Degree(), degree)
		}
	})
}

func TestIncludesAcrossCharacteristics(t *testing.T) {
	z := ringOf("Z")
	curve := Known(z, idealOf(z, "2*x-y^2, 2*z-y*w, x*w-y*z"))
	for text, want := range map[string]bool{"2, y, z": false, "2, y, w": true, "3, x, y, z": true, "x, y, z": true} {
		if got := Known(z, idealOf(z, text)).Includes(z, curve); got != want {
			t.Errorf("(%s): got %v", text, got)
		}
	}
	if OfVars(z, num.Int{}, 0b111).Includes(z, OfVars(z, num.Of(2), 0)) {
		t.Error("a horizontal prime includes a vertical one")
	}
}
