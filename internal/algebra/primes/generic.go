package primes

import (
	"slices"

	"github.com/blowup/blowup/internal/algebra/groebner"
	"github.com/blowup/blowup/internal/algebra/ideal"
	"github.com/blowup/blowup/internal/algebra/poly"
)

// The general algorithm follows Gianni, Trager and Zacharias. Let u be a largest
// set of variables that are independent modulo I, and X the others. Then
// A = k(u)[X]/I has finite dimension D over k(u). A basis for an order with
// X ≫ u is a basis over k(u), and if h is the product of its leading coefficients
// in k[u], then V(I) is the union of V(I + h) and the closure of Spec A, which is
// V(I : h^∞).
//
// By Krull's theorem, a branch with m equations has no component of height over
// m. If it has height m, a smaller h will do: a component that misses Spec A has
// fibres of positive dimension over the space of the u. It is then unmixed too.

// general takes a step on a branch that needs a Gröbner basis.
func (s *solver) general(b *branch) outcome {
	if b.basis == nil {
		return s.computeBasis(b)
	}
	vars := b.vars()
	u := independentSet(s.k, b.basis.Leads(), vars)
	if u == 0 {
		return s.splitPoints(b)
	}
	a := newFibre(s.k, b.polys(), u)
	factors, isField := a.examine()
	if factors != nil {
		return s.branchOn(b, factors)
	}
	hidden, junk := s.exceptions(b, a)
	if !isField {
		for _, core := range a.inseparableComponents() {
			s.emit(b, core)
		}
		return s.branchOn(b, hidden)
	}
	closure := saturate(s.k, a.gens, junk)
	s.emit(b, slices.Clone(closure))
	if len(junk) > 0 && slices.ContainsFunc(closure, func(f poly.Poly) bool { return !b.basis.Contains(s.k, f) }) {
		s.branchOn(b, hidden)
	}
	return finished
}

// exceptions returns irreducible polynomials in u that cover what the fibre does
// not show. One of hidden vanishes on each such component that b answers for,
// and one of junk on each such associated prime.
func (s *solver) exceptions(b *branch, a *fibre) (hidden, junk []poly.Poly) {
	if !slices.ContainsFunc(b.basis.Leads(), func(t poly.Term) bool { return t.Mono.Vars()&a.u != 0 }) {
		return nil, nil // the quotient is free over k[u]
	}
	if !b.unmixed {
		if junk = distinctFactors(s.k, a.denominators()); b.removed()+a.x.Len() < b.maxHeight {
			return junk, junk
		}
	}
	hidden = slices.DeleteFunc(distinctFactors(s.k, a.verticalLocus()), func(h poly.Poly) bool {
		cut := b.basis.Extend(s.k, []poly.Poly{h})
		return cut.IsUnit() || independentSet(s.k, cut.Leads(), a.u|a.x).Len() < a.u.Len()
	})
	if b.unmixed {
		return hidden, hidden
	}
	return hidden, junk
}

// computeBasis replaces the generators of b by their reduced basis.
func (s *solver) computeBasis(b *branch) outcome {
	gens := b.polys()
	if s.records(b) {
		gens = s.flatten(b)
	}
	basis := groebner.Compute(s.k, gens, ideal.SuitedOrder(s.k, gens))
	if basis.IsUnit() || s.ignoresPoints(b) && isFinite(basis.Leads(), b.vars()) {
		return finished
	}
	vars := b.vars()
	height := b.removed() + (vars &^ independentSet(s.k, basis.Leads(), vars)).Len()
	b.unmixed = height == b.removed()+len(b.gens)
	if b.maxHeight = min(b.maxHeight, b.removed()+len(b.gens)); height > b.maxHeight {
		return finished
	}
	if slices.ContainsFunc(b.avoid, func(f poly.Poly) bool { return basis.Contains(s.k, f) }) {
		return finished
	}
	old := b.gens
	b.gens, b.basis = make([]generator, len(basis.Polys())), basis
	for i, f := range basis.Polys() {
		f = s.k.Normalize(f)
		b.gens[i] = newGenerator(f)
		b.gens[i].irreducible = slices.ContainsFunc(old, func(g generator) bool { return g.irreducible && g.Equal(f) })
	}
	return changed
}
