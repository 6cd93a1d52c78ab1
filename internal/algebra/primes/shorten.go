package primes

import (
	"slices"

	"github.com/blowup/blowup/internal/algebra/groebner"
	"github.com/blowup/blowup/internal/algebra/ideal"
	"github.com/blowup/blowup/internal/algebra/num"
	"github.com/blowup/blowup/internal/algebra/poly"
)

// shortTerms returns the length up to which a generator counts as short. They are sorted by length.
func (b *branch) shortTerms() int { return max(sparseTerms, 2*b.gens[0].Len()) }

// reduceLong replaces long generators by their normal forms modulo the short
// ones, where those are shorter. The generators are sorted by length.
func (s *solver) reduceLong(b *branch) outcome {
	short := slices.IndexFunc(b.gens, func(g generator) bool { return g.Len() > b.shortTerms() })
	if short < 0 || b.reduced || b.basis != nil {
		return stuck
	}
	b.reduced = true
	divisors := b.polys()[:short]
	if s.records(b) {
		divisors = divisors[:1]
		s.invert(b, revLexLead(divisors[0]).Coef)
	}
	result, basis := stuck, groebner.Compute(s.k, divisors, ideal.SuitedOrder(s.k, divisors))
	if basis.IsUnit() {
		return finished
	}
	for i := short; i < len(b.gens); i++ {
		if f := basis.Reduce(s.k, b.gens[i].Poly); f.Len() < b.gens[i].Len() {
			b.set(i, newGenerator(f))
			result = changed
		}
	}
	return result
}

// shorten cancels terms of a generator f against a monomial multiple of another
// that has no monomial outside f. This finds what a sparse polynomial and its
// derivatives say together.
func (s *solver) shorten(b *branch) outcome {
	if b.basis != nil {
		return stuck
	}
	n := min(len(b.gens), sparseGens)
	for i := range n {
		for j := range n {
			f, g := &b.gens[i], &b.gens[j]
			if i == j || g.Len() > f.Len() || f.Len() > sparseTerms || g.vars&^f.vars != 0 {
				continue
			}
			if shift, ok := s.placeInside(f.Terms(), g.Terms()); ok && s.cancel(b, i, shift, g.Poly) {
				return changed
			}
		}
	}
	return stuck
}

// cancel removes from generator i the leading monomial of shift·g, unless that would invert a large integer.
func (s *solver) cancel(b *branch, i int, shift poly.Monomial, g poly.Poly) bool {
	f, lead := b.gens[i].Poly, g.Lead()
	m := lead.Mono.Mul(shift)
	c := f.Terms()[slices.IndexFunc(f.Terms(), func(t poly.Term) bool { return t.Mono == m })].Coef
	common := num.GCD(lead.Coef, c)
	scale := lead.Coef.Quo(common)
	if s.records(b) && scale.BitLen() > smallBits {
		return false
	}
	s.invert(b, scale)
	b.set(i, newGenerator(s.k.AddMul(s.k.Scale(f, scale), c.Quo(common).Neg(), shift, g)))
	return true
}

const (
	sparseTerms = 12 // the length up to which a generator is worth shortening
	sparseGens  = 10 // how many of the shortest generators are tried
)

// placeInside returns a monomial that multiplies each monomial of g into one of f, if g has any.
func (s *solver) placeInside(f, g []poly.Term) (poly.Monomial, bool) {
	s.k.Spend(len(f))
	for start := 0; len(g) > 0 && start+len(g) <= len(f); start++ {
		if !g[0].Mono.Divides(&f[start].Mono) {
			continue
		}
		shift, placed := f[start].Mono.Div(g[0].Mono), 1
		for i := start + 1; i < len(f) && placed < len(g); i++ {
			if f[i].Mono == g[placed].Mono.Mul(shift) {
				placed++
			}
		}
		if placed == len(g) {
			return shift, true
		}
	}
	return poly.Monomial{}, false
}
