package primes

import (
	"slices"

	"github.com/blowup/blowup/internal/algebra/groebner"
	"github.com/blowup/blowup/internal/algebra/num"
	"github.com/blowup/blowup/internal/algebra/poly"
)

// Over ℤ the horizontal components are those over ℚ. The solver that finds them
// enters in a ledger each integer that it divides by, so all its steps hold over
// ℤ[1/N], where N is their product. A branch ends as one primitive equation, or
// with a strong Gröbner basis whose leading coefficients are entered too, and
// either way it is flat over ℤ[1/N]. So every vertical component lies over a
// prime factor of N, and is found by solving modulo that prime.

// A ledger lists integers that have been inverted.
type ledger struct {
	z       *poly.Ring
	entries []num.Int
}

// records reports whether divisions in b have to be entered in the ledger.
func (s *solver) records(b *branch) bool { return s.ledger != nil && !b.flat }

// invert notes that b is valid only where the non-zero n is a unit.
func (s *solver) invert(b *branch, n num.Int) {
	if n = n.Abs(); s.records(b) && !n.IsOne() && !slices.ContainsFunc(s.ledger.entries, n.Equal) {
		s.ledger.entries = append(s.ledger.entries, n)
	}
}

// flatten replaces the generators of b by a strong basis over ℤ and inverts its leading coefficients.
func (s *solver) flatten(b *branch) []poly.Poly {
	strong := groebner.Compute(s.ledger.z, b.polys(), groebner.DegRevLex)
	for _, lead := range strong.Leads() {
		s.invert(b, lead.Coef)
	}
	b.flat = true
	return strong.Polys()
}

// nearOverZ is Near over ℤ.
func nearOverZ(z *poly.Ring, gens []poly.Poly, ideals [][]poly.Poly) []*Prime {
	f, ok := newFocus(z, ideals)
	n := integerIn(gens)
	bound := num.GCD(n, f.integerOn(z, gens))
	if !ok || bound.IsOne() {
		return nil
	}
	var found []*Prime
	numbers := []num.Int{bound}
	if bound.IsZero() {
		account := ledger{z: z}
		found = horizontalPrimes(z, gens, f, &account)
		numbers = account.entries
	} else if n.IsZero() {
		found = horizontalPrimes(z, gens, f, nil)
	}
	horizontal := len(found)
	candidates := sieve{z: z, gens: gens, focus: f, horizontal: found}
	for _, p := range candidates.chars(numbers) {
		for _, q := range nearOver(z.PrimeField(p), gens, ideals) {
			contract(z, q)
			if !slices.ContainsFunc(found[:horizontal], func(h *Prime) bool { return q.Includes(z, h) }) {
				found = append(found, q)
			}
		}
	}
	slices.SortFunc(found, Compare)
	return found
}

// horizontalPrimes returns the horizontal minimal primes that meet the focus. The ledger may be nil.
func horizontalPrimes(z *poly.Ring, gens []poly.Poly, f focus, account *ledger) []*Prime {
	s := solver{k: poly.Q(z.Budget), focus: f, ledger: account}
	found := s.solve(gens)
	for _, p := range found {
		contract(z, p)
	}
	return f.filter(z, found)
}

// integerOn returns an integer that vanishes on the part of V(gens) in the
// focus. It looks only at the generators that are constant there, so it may be zero.
func (f focus) integerOn(z *poly.Ring, gens []poly.Poly) num.Int {
	if f == nil {
		return num.Int{}
	}
	n := num.One
	for i := range f {
		c := f[i].char
		for _, g := range gens {
			if !g.ConstCoef().IsZero() && f[i].isConstant(z, g, 0) {
				c = num.GCD(c, g.ConstCoef())
			}
		}
		if c.IsZero() {
			return c
		}
		n = num.LCM(n, c)
	}
	return n
}
