package factor

// If gᵉ is the exact power of an irreducible g in f, then gcd(f, ∂f/∂x) contains
// gᵉ⁻¹, unless e·∂g/∂x = 0, when it contains all of gᵉ. So a repeated factor either
// divides both that gcd and its cofactor, or is repeated in the gcd. A polynomial
// whose derivatives are all zero is a p-th power.

import "github.com/blowup/blowup/internal/algebra/poly"

// IsSquarefree reports whether f is not zero and no square of a non-constant polynomial divides it.
func IsSquarefree(r *poly.Ring, f poly.Poly) bool {
	if f.IsZero() {
		return false
	}
	k, m := fieldOf(r), f.MonomialContent()
	return m.Degree() == m.Vars().Len() && isSquarefreeOffAxes(k, k.Normalize(f.DivMonomial(m)))
}

// isSquarefreeOffAxes is IsSquarefree for a polynomial that no variable divides.
func isSquarefreeOffAxes(r *poly.Ring, f poly.Poly) bool {
	if f.IsConst() {
		return true
	}
	var s shape
	switch s.measure(r, f); {
	case s.separable == 0:
		return false
	case f.Len() == 2 || s.linear()&s.primitive() != 0 || isSimplex(r, f, s.vars):
		return true
	}
	if _, n := linearRoot(r, f, &s); n > 0 {
		return n == 1
	}
	x := s.bestVariable(s.separable)
	if !s.primitive().Has(x) {
		c := content(r, f, x)
		if !isSquarefreeOffAxes(r, c) {
			return false
		}
		f = quotient(r, f, c)
	}
	repeated := repeatedPart(r, f, x)
	return gcd(r, quotient(r, f, repeated), repeated).IsConst() && isSquarefreeOffAxes(r, repeated)
}

// repeatedPart returns gcd(f, ∂f/∂x), for an f without content in x, where that derivative is not zero.
func repeatedPart(r *poly.Ring, f poly.Poly, x int) poly.Poly {
	if newSolver(r, 0).ProvesSeparable(f, x) {
		return poly.One()
	}
	return gcd(r, f, r.Derivative(f, x))
}
