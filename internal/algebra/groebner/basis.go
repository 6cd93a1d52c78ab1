// Package groebner computes reduced Gröbner bases over ℚ and 𝔽_p, and reduced
// strong Gröbner bases over ℤ. Every result is exact, and no step is random.
package groebner

import (
	"slices"

	"github.com/blowup/blowup/internal/algebra/poly"
)

// A Basis is the reduced Gröbner basis of an ideal, which depends only on the
// ideal and the order. Its members are sorted by increasing leading monomial.
// Over 𝔽_p they are monic. Over ℚ they are primitive integer polynomials with a
// positive leading coefficient. Over ℤ leading coefficients are positive, and
// every other coefficient lies in [0, c) for each leading term c·m whose
// monomial divides its own.
//
// A Basis is immutable and holds no budget. Its methods must be given a ring
// with the coefficients that it was computed over.
type Basis struct {
	order Order
	vars  poly.Vars
	polys []poly.Poly
	leads []poly.Term
}

func newBasis(o Order, capacity int) *Basis {
	return &Basis{order: o, polys: make([]poly.Poly, 0, capacity), leads: make([]poly.Term, 0, capacity)}
}

func (b *Basis) append(f poly.Poly, lead poly.Term) {
	b.polys, b.leads = append(b.polys, f), append(b.leads, lead)
	b.vars |= f.Vars()
}

// Compute returns the reduced basis of the ideal that gens generate.
func Compute(r *poly.Ring, gens []poly.Poly, o Order) *Basis {
	r.Spend(12)
	var buffer [8]poly.Poly
	vars, rest := SplitVariables(r, gens, buffer[:0])
	if len(rest) == 1 && r.IsUnit(rest[0]) {
		vars = 0
	}
	b := evident(r, rest, o, vars.Len())
	if b == nil {
		if b = solve(r, nil, rest, o, 0); b.IsUnit() {
			return b
		}
	}
	return b.withVariables(vars)
}

// Eliminate returns the members without vars of the basis for Block(vars). They
// are the reduced degrevlex basis of the elimination ideal.
func Eliminate(r *poly.Ring, gens []poly.Poly, vars poly.Vars) []poly.Poly {
	var buffer [8]poly.Poly
	bare, rest := SplitVariables(r, gens, buffer[:0])
	b := solve(r, nil, rest, Block(vars), vars)
	if b.IsUnit() {
		return b.Polys()
	}
	return b.withVariables(bare &^ vars).Polys()
}

// FromReduced returns the basis whose Polys are polys. The caller vouches for them.
func FromReduced(polys []poly.Poly, o Order) *Basis {
	b := newBasis(o, len(polys))
	for _, f := range polys {
		b.append(f, o.Lead(f))
	}
	return b
}

// Extend returns the reduced basis of the sum of the ideal and more.
func (b *Basis) Extend(r *poly.Ring, more []poly.Poly) *Basis {
	switch {
	case b.IsUnit():
		return b
	case len(b.polys) == 0:
		return Compute(r, more, b.order)
	}
	return solve(r, b, more, b.order, 0)
}

// solver returns a solver that knows b, and has room for more variables.
func (b *Basis) solver(r *poly.Ring, more poly.Vars) solver {
	s := newSolver(r, b.order, b.vars|more, false)
	s.assume(b)
	return s
}

// Polys returns the members, which the caller must not change. The zero ideal has none.
func (b *Basis) Polys() []poly.Poly { return slices.Clip(b.polys) }

// Leads returns the leading terms of the members, which the caller must not change.
func (b *Basis) Leads() []poly.Term { return slices.Clip(b.leads) }

// IsUnit reports whether the ideal is the whole ring.
func (b *Basis) IsUnit() bool { return len(b.polys) == 1 && b.polys[0].IsOne() }

// Reduce returns the normal form of f: it differs from f by a member of the
// ideal, and depends only on the class of f.
func (b *Basis) Reduce(r *poly.Ring, f poly.Poly) poly.Poly {
	f, done := b.reduceByTerms(r, f)
	if done {
		return f
	}
	s := b.solver(r, f.Vars())
	f = s.normalForm(f)
	s.release()
	return f
}

// Contains reports whether f is in the ideal.
func (b *Basis) Contains(r *poly.Ring, f poly.Poly) bool {
	if member, known := b.containsEvidently(r, f); known {
		return member
	}
	s := b.solver(r, f.Vars())
	member := s.contains(f)
	s.release()
	return member
}
