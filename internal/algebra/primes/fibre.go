package primes

import (
	"slices"

	"github.com/blowup/blowup/internal/algebra/groebner"
	"github.com/blowup/blowup/internal/algebra/ideal"
	"github.com/blowup/blowup/internal/algebra/num"
	"github.com/blowup/blowup/internal/algebra/poly"
)

// Let A be the algebra k(u)[X]/I of generic.go, of dimension D.
// An element of A whose minimal polynomial factors splits V(I). One whose minimal
// polynomial is irreducible of degree D shows that A is a field. If the variables
// have separable, irreducible minimal polynomials, A is a product of separable
// fields, and all but finitely many of the forms Σ λⁱ·Xᵢ do one or the other.

// A fibre is the algebra k(u)[X]/I, of finite dimension.
type fibre struct {
	k     *poly.Ring
	gens  []poly.Poly
	u, x  poly.Vars
	basis *groebner.Basis // for an order with X ≫ u
	leads []poly.Term     // the parts in X of its leading monomials

	degree int // the dimension over k(u)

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
		a.degree = len(standardMonomials(k.Budget, a.leads, a.x))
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
			for i := range factors {
				factors[i] = a.k.Subst(factors[i], t, form)
			}
			return distinctFactors(a.k, factors), false
		}
		if f.DegreeIn(t) == a.degree {
			return nil, true
		}
	}
}

// distinctFactors returns the irreducible polynomials that divide one of fs.
func distinctFactors(k *poly.Ring, fs []poly.Poly) []poly.Poly {
	var all []poly.Poly
	for _, f := range fs {
		all = append(all, irreducibleFactors(k, f)...)
	}
	slices.SortFunc(all, compareGens)
	return slices.CompactFunc(all, poly.Poly.Equal)
}

// eliminant returns an element of (gens) ∩ k[u, x_v] that has no proper divisor in (gens).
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

// leadingCoef returns the leading coefficient in k[u] of element i of the basis.
func (a *fibre) leadingCoef(i int) poly.Poly {
	var terms []poly.Term
	f, lead, mask := a.basis.Polys()[i], a.leads[i].Mono, a.x.Mask()
	a.k.Spend(f.Len())
	for _, t := range f.Terms() {
		if t.Mono.Only(&mask) == lead {
			terms = append(terms, poly.Term{Mono: t.Mono.Div(lead), Coef: t.Coef})
		}
	}
	return poly.FromSorted(terms)
}

// denominators returns the leading coefficients of a minimal basis over k(u).
func (a *fibre) denominators() []poly.Poly {
	var all []poly.Poly
	for i := range a.leads {
		if a.k.Spend(i); !isMultiple(&a.leads[i].Mono, a.leads[:i]) {
			all = append(all, a.leadingCoef(i))
		}
	}
	return all
}

// verticalLocus returns polynomials in u outside whose zeros V(I) has finite
// fibres: for each variable of X, the coefficient of a leading power of it.
func (a *fibre) verticalLocus() []poly.Poly {
	var all []poly.Poly
	for v := range a.x.All() {
		var least poly.Poly
		for i := range a.leads {
			if a.leads[i].Mono.Vars() != 1<<v {
				continue
			}
			if c := a.leadingCoef(i); least.IsZero() || c.Degree() < least.Degree() {
				least = c
			}
		}
		all = append(all, least)
	}
	return all
}

// saturate returns the saturation of gens by the product of the hs.
func saturate(k *poly.Ring, gens, hs []poly.Poly) []poly.Poly {
	for _, h := range hs {
		gens = ideal.Saturate(k, gens, h)
	}
	return gens
}
