package primes

import (
	"math/rand/v2"

	"github.com/blowup/blowup/internal/algebra/groebner"
	"github.com/blowup/blowup/internal/algebra/num"
	"github.com/blowup/blowup/internal/algebra/poly"
)

// When A = k[X]/I has finite dimension D, minimal polynomials come from linear
// algebra on normal forms. Since k is perfect, A is a product of fields once the
// variables have irreducible minimal polynomials. Further elements are then tried
// until one splits A or has degree D. Over ℚ some linear form does. Over a small
// field perhaps none does, but a fixed share of all elements do, so they are drawn
// from a fixed sequence. The draws affect the time and never the answer.

// splitPoints finishes a branch whose basis has finitely many zeros.
func (s *solver) splitPoints(b *branch) outcome {
	if s.ignoresPoints(b) {
		return finished
	}
	vars := b.vars()
	standard := standardMonomials(s.k.Budget, b.basis.Leads(), vars)
	t, draws := spareVar(vars), rand.NewPCG(1, 1)
	for n := int64(0); ; {
		var element poly.Poly
		if vars != 0 {
			element = poly.Var(vars.End() - 1)
			vars &^= element.Vars()
		} else {
			n++
			element = trialElement(s.k, standard, n, draws)
		}
		f := minimalPolynomial(s.k, b.basis, element, t)
		if factors := irreducibleFactors(s.k, f); isProper(factors, f) {
			for _, g := range factors {
				c := b.fork()
				c.add(newGenerator(evaluate(s.k, b.basis, g, t, element)))
				s.explore(&c)
			}
			return finished
		}
		if f.Degree() == len(standard) {
			s.emit(b, b.polys())
			return finished
		}
	}
}

// trialElement returns the n-th combination of the standard monomials to try.
func trialElement(k *poly.Ring, standard []poly.Monomial, n int64, draws *rand.PCG) poly.Poly {
	var terms []poly.Term
	c := num.One
	for _, m := range standard {
		if k.IsFp() {
			terms = append(terms, poly.Term{Mono: m, Coef: num.Of(int64(draws.Uint64() >> 1))})
		} else if m.Degree() == 1 {
			terms, c = append(terms, poly.Term{Mono: m, Coef: c}), c.Mul(num.Of(n))
		}
	}
	return k.FromTerms(terms)
}

// evaluate returns the normal form of the univariate g with element in place of x_t.
func evaluate(k *poly.Ring, basis *groebner.Basis, g poly.Poly, t int, element poly.Poly) poly.Poly {
	if _, ok := element.AsVar(); ok {
		return k.Subst(g, t, element)
	}
	var sum poly.Poly
	coefs := g.CoefsIn(t)
	for i := len(coefs) - 1; i >= 0; i-- {
		sum = basis.Reduce(k, k.Add(k.Mul(sum, element), coefs[i]))
	}
	return sum
}

// A row is a polynomial in the new variable, with the normal form of its value.
type row struct{ value, source poly.Poly }

// minimalPolynomial returns, in x_t, the minimal polynomial of an element modulo a basis.
func minimalPolynomial(k *poly.Ring, basis *groebner.Basis, element poly.Poly, t int) poly.Poly {
	echelon := map[poly.Monomial]row{}
	power := poly.One()
	for e := 0; ; e++ {
		next := row{power.Numerator(), k.Term(power.Den(), poly.Power(t, e))}
		for !next.value.IsZero() {
			pivot, ok := echelon[next.value.Lead().Mono]
			if !ok {
				break
			}
			next = next.cancel(k, pivot)
		}
		if next.value.IsZero() {
			return k.Normalize(next.source)
		}
		echelon[next.value.Lead().Mono] = next
		power = basis.Reduce(k, k.Mul(power, element))
	}
}

// cancel clears the leading term of the value against a pivot with the same leading monomial.
func (w row) cancel(k *poly.Ring, pivot row) row {
	a, b := pivot.value.Lead().Coef, w.value.Lead().Coef
	if k.IsFp() {
		a, b = num.One, k.MulCoef(b, k.InvCoef(a))
	} else {
		g := num.GCD(a, b)
		a, b = a.Quo(g), b.Quo(g)
	}
	w.value = k.AddMul(k.Scale(w.value, a), b.Neg(), poly.Monomial{}, pivot.value)
	w.source = k.AddMul(k.Scale(w.source, a), b.Neg(), poly.Monomial{}, pivot.source)
	if k.IsQ() {
		content := num.GCD(w.source.Content(), w.value.Content())
		w.value, w.source = k.DivInt(w.value, content), k.DivInt(w.source, content)
	}
	return w
}
