package primes

import (
	"slices"

	"github.com/blowup/blowup/internal/algebra/groebner"
	"github.com/blowup/blowup/internal/algebra/ideal"
	"github.com/blowup/blowup/internal/algebra/num"
	"github.com/blowup/blowup/internal/algebra/poly"
)

// The general algorithm follows Gianni, Trager and Zacharias. Let u be a largest
// set of variables that are independent modulo I, and X the others. Then
// A = k(u)[X]/I has finite dimension D over k(u). A basis for an order with
// X ≫ u is a basis over k(u), and if h is the product of its leading coefficients
// in k[u], then V(I) is the union of V(I + h) and the closure of Spec A, which is
// V(I : h^∞).
//
// An element of A whose minimal polynomial factors splits V(I). One whose minimal
// polynomial is irreducible of degree D shows that A is a field. If the variables
// have separable, irreducible minimal polynomials, A is a product of separable
// fields, and all but finitely many of the forms Σ λⁱ·Xᵢ do one or the other.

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
	switch factors, isField := a.examine(); {
	case factors != nil:
		return s.branchOn(b, factors)
	case isField:
		closure := a.closure()
		s.emit(b, slices.Clone(closure))
		if !slices.ContainsFunc(closure, func(f poly.Poly) bool { return !b.basis.Contains(s.k, f) }) {
			return finished
		}
	default:
		for _, core := range a.inseparableComponents() {
			s.emit(b, core)
		}
	}
	return s.branchOn(b, a.denominators)
}

// computeBasis replaces the generators of b by their reduced basis.
func (s *solver) computeBasis(b *branch) outcome {
	gens := b.polys()
	if s.records(b) {
		gens = s.flatten(b)
	}
	basis := groebner.Compute(s.k, gens, groebner.DegRevLex)
	if basis.IsUnit() || b.isLocated() && isFinite(basis.Leads(), b.vars()) {
		return finished
	}
	if slices.ContainsFunc(b.avoid, func(f poly.Poly) bool { return basis.Contains(s.k, f) }) {
		return finished
	}
	old := b.gens
	b.gens, b.basis = newBranch(s.k, basis.Polys()).gens, basis
	for i := range b.gens {
		f := s.k.Normalize(b.gens[i].Poly)
		b.gens[i].irreducible = slices.ContainsFunc(old, func(g generator) bool { return g.irreducible && g.Equal(f) })
	}
	return changed
}

// A fibre is the algebra k(u)[X]/I, of finite dimension.
type fibre struct {
	k     *poly.Ring
	gens  []poly.Poly
	u, x  poly.Vars
	basis *groebner.Basis // for an order with X ≫ u
	leads []poly.Term     // the parts in X of its leading monomials

	degree       int         // the dimension over k(u)
	denominators []poly.Poly // the irreducible factors of h

	inseparable []Link // minimal polynomials that examine has found to be inseparable
}

func newFibre(k *poly.Ring, gens []poly.Poly, u poly.Vars) *fibre {
	a := &fibre{k: k, gens: gens, u: u, x: poly.VarsOf(gens) &^ u}
	a.basis = groebner.Compute(k, gens, groebner.Block(a.x))
	mask := a.x.Mask()
	for _, t := range a.basis.Leads() {
		a.leads = append(a.leads, poly.Term{Mono: t.Mono.Only(&mask)})
	}
	if !isMultiple(&poly.Monomial{}, a.leads) {
		a.degree, a.denominators = len(standardMonomials(k.Budget, a.leads, a.x)), a.leadingFactors()
	}
	return a
}

// examine returns polynomials outside I such that each point of V(I) is a zero
// of one. If it finds none, it reports whether it has shown the algebra to be a
// field; if not, some variable is inseparable.
func (a *fibre) examine() (factors []poly.Poly, isField bool) {
	if a.degree == 1 || a.k.IsQ() && a.x.Len() > 1 && a.specializesToField(0) {
		return nil, true
	}
	for _, v := range slices.Backward(slices.Collect(a.x.All())) {
		f := a.eliminant(a.gens, v)
		if factors := irreducibleFactors(a.k, f); isProper(factors, f) {
			return factors, false
		}
		if f.DegreeIn(v) == a.degree {
			return nil, true
		}
		if a.k.Derivative(f, v).IsZero() {
			a.inseparable = append(a.inseparable, Link{v, f})
		}
	}
	if len(a.inseparable) > 0 {
		return nil, false
	}
	for n := range specializations {
		if a.specializesToField(n) {
			return nil, true
		}
	}
	return a.examineLinearForms()
}

func (a *fibre) examineLinearForms() (factors []poly.Poly, isField bool) {
	for n := int64(1); ; n++ {
		t, form := spareVar(a.u|a.x), a.linearForm(n)
		f := a.eliminant(append(slices.Clip(a.gens), a.k.Sub(poly.Var(t), form)), t)
		if factors := irreducibleFactors(a.k, f); isProper(factors, f) {
			return factorsAt(a.k, factors, t, form), false
		}
		if f.DegreeIn(t) == a.degree {
			return nil, true
		}
	}
}

// factorsAt returns the distinct irreducible factors of the fs with value in place of x_t.
func factorsAt(k *poly.Ring, fs []poly.Poly, t int, value poly.Poly) []poly.Poly {
	var all []poly.Poly
	for _, f := range fs {
		all = append(all, irreducibleFactors(k, k.Subst(f, t, value))...)
	}
	slices.SortFunc(all, compareGens)
	return slices.CompactFunc(all, poly.Poly.Equal)
}

// eliminant returns an element of (gens) ∩ k[u, x_v] that no proper divisor of it shares.
func (a *fibre) eliminant(gens []poly.Poly, v int) poly.Poly {
	basis := a.basis
	if a.x != 1<<v {
		basis = groebner.Compute(a.k, gens, groebner.Block(a.x&^(1<<v)))
	}
	var least poly.Poly
	for _, f := range basis.Polys() {
		if f.Vars()&^a.u == 1<<v && (least.IsZero() || f.Degree() < least.Degree()) {
			least = f
		}
	}
	return least
}

// linearForm returns Σ λⁱ·Xᵢ, for a λ in k[u] that is different for each n.
func (a *fibre) linearForm(n int64) poly.Poly {
	lambda := a.k.Int(n)
	if p, small := a.k.Char().Int64(); small && p > 0 {
		lambda = poly.Poly{}
		for e := 0; n > 0; n, e = n/p, e+1 {
			lambda = a.k.Add(lambda, a.k.Term(num.Of(n%p), poly.Power(a.u.First(), e)))
		}
	}
	var form poly.Poly
	for v := range a.x.All() {
		form = a.k.Add(a.k.Mul(form, lambda), poly.Var(v))
	}
	return form
}

// leadingFactors returns the irreducible factors of the leading coefficients in k[u] of a minimal basis over k(u).
func (a *fibre) leadingFactors() []poly.Poly {
	var all []poly.Poly
	mask := a.x.Mask()
	for i, f := range a.basis.Polys() {
		if a.isRedundant(i) {
			continue
		}
		var terms []poly.Term
		for _, t := range f.Terms() {
			if t.Mono.Only(&mask) == a.leads[i].Mono {
				terms = append(terms, poly.Term{Mono: t.Mono.Div(a.leads[i].Mono), Coef: t.Coef})
			}
		}
		all = append(all, irreducibleFactors(a.k, poly.FromSorted(terms))...)
	}
	slices.SortFunc(all, compareGens)
	return slices.CompactFunc(all, poly.Poly.Equal)
}

// isRedundant reports whether element i of the basis is not needed over k(u).
func (a *fibre) isRedundant(i int) bool {
	a.k.Spend(len(a.leads))
	return isMultiple(&a.leads[i].Mono, a.leads[:i])
}

// closure returns generators of the contraction of I from k(u)[X] to k[u, X].
func (a *fibre) closure() []poly.Poly {
	gens := a.gens
	for _, h := range a.denominators {
		gens = ideal.Saturate(a.k, gens, h)
	}
	return gens
}
