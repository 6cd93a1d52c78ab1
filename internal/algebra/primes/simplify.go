package primes

import (
	"slices"

	"github.com/blowup/blowup/internal/algebra/num"
	"github.com/blowup/blowup/internal/algebra/poly"
)

// simplify takes the steps that need no branching, until the generators are
// tidy and none is linear. It reports whether the branch may have a component.
func (s *solver) simplify(b *branch) bool {
	for {
		zero, alive := s.tidy(b)
		switch {
		case !alive:
			return false
		case zero != 0:
			alive = b.setZero(s.k, zero)
		default:
			i := s.findLinear(b)
			if i < 0 {
				return true
			}
			alive = s.solveGraph(b, i)
		}
		if !alive {
			return false
		}
	}
}

// findLinear returns the index of a linear generator to solve, or -1. Over ℤ a
// resultant is left to deal with a·x + b and other polynomials in x, as it does not invert a.
func (s *solver) findLinear(b *branch) int {
	return slices.IndexFunc(b.gens, func(g generator) bool {
		if g.Degree() != 1 {
			return false
		}
		return !s.records(b) || g.vars.Len() > 1 || g.Lead().Coef.BitLen() <= smallBits ||
			!slices.ContainsFunc(b.gens, func(h generator) bool { return h.vars == g.vars && !h.Equal(g.Poly) })
	})
}

// smallBits is the size of an integer that costs little to invert.
const smallBits = 16

// tidy makes each generator tidy and drops those that are zero or repeated.
// It also drops, and returns, those that are variables.
func (s *solver) tidy(b *branch) (zero poly.Vars, alive bool) {
	if n := s.constant(b); !n.IsZero() {
		s.invert(b, n)
		return 0, false
	}
	if zero = b.nilpotentVars(); zero != 0 {
		return zero, true
	}
	kept := b.gens[:0]
	for _, g := range b.gens {
		if g.IsZero() {
			continue
		}
		if !g.tidy {
			g = s.tidied(b, g)
		}
		if g.Len() == 1 && g.Degree() == 1 {
			zero |= g.vars
		} else if !slices.ContainsFunc(kept, func(h generator) bool { return h.vars == g.vars && h.Equal(g.Poly) }) {
			kept = append(kept, g)
		}
	}
	b.gens = kept
	return zero, true
}

// nilpotentVars returns the variables of which a power is a generator. Setting
// them to zero first saves tidying terms that are about to vanish.
func (b *branch) nilpotentVars() (zero poly.Vars) {
	for i := range b.gens {
		if g := &b.gens[i]; g.Len() == 1 && g.vars.Len() == 1 && g.Lead().Coef.IsOne() {
			zero |= g.vars
		}
	}
	return zero
}

// constant returns the gcd of the coefficients of the generators that are a
// single term in variables that do not vanish.
func (s *solver) constant(b *branch) num.Int {
	s.k.Spend(2 + len(b.gens))
	var n num.Int
	for i := range b.gens {
		if g := &b.gens[i]; g.Len() == 1 && g.vars&^b.nonzero == 0 {
			n = num.GCD(n, g.Terms()[0].Coef)
		}
	}
	return n
}

func (s *solver) tidied(b *branch, g generator) generator {
	s.k.Spend(2 + g.Len())
	if m := g.MonomialContent(); !m.IsOne() {
		for v := range (m.Vars() &^ b.nonzero).All() {
			m = m.With(v, m.Exp(v)-1)
		}
		if !m.IsOne() {
			g, b.basis = newGenerator(g.DivMonomial(m)), nil
		}
	}
	if s.records(b) {
		s.invert(b, g.Content())
	}
	g.Poly, g.tidy = s.k.Normalize(g.Poly), true
	return g
}

// solveGraph uses generator i to remove one of its GraphVars.
func (s *solver) solveGraph(b *branch, i int) bool {
	f := b.gens[i].Poly
	candidates := f.GraphVars()
	v := candidates.First()
	if s.records(b) {
		for w := range candidates.All() {
			if f.LinearCoef(w).Abs().Cmp(f.LinearCoef(v).Abs()) < 0 {
				v = w
			}
		}
		s.invert(b, f.LinearCoef(v))
	}
	b.remove(i)
	return b.assign(s.k, solveFor(s.k, f, v))
}
