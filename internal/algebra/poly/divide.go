package poly

import "github.com/blowup/blowup/internal/algebra/num"

// DivMonomial returns f/m, where m divides every term.
func (f Poly) DivMonomial(m Monomial) Poly {
	if m.IsOne() {
		return f
	}
	out := make([]Term, len(f.terms))
	for i := range f.terms {
		out[i] = Term{f.terms[i].Mono.Div(m), f.terms[i].Coef}
	}
	return Poly{out, f.den}
}

// DivInt returns f/c, where c is not zero in r and, over ℤ, divides every coefficient.
func (r *Ring) DivInt(f Poly, c num.Int) Poly {
	switch r.kind {
	case residues:
		return r.Scale(f, r.InvCoef(r.ReduceCoef(c)))
	case rationals:
		return over(r.Scale(f.Numerator(), num.Of(int64(c.Sign()))).terms, f.Den().Mul(c.Abs()))
	default:
		return f.divideCoefs(c)
	}
}

// Divide returns f/g and true if the non-zero g divides f.
func (r *Ring) Divide(f, g Poly) (Poly, bool) {
	if f.IsZero() {
		return f, true
	}
	if r.kind != rationals {
		return r.divideTerms(f, g)
	}
	// By Gauss's lemma a primitive divisor leaves an integer quotient.
	content := g.Content()
	q, ok := r.divideTerms(f.Numerator(), g.divideCoefs(content))
	return r.DivInt(r.Scale(q, g.Den()), content.Mul(f.Den())), ok
}

// divideTerms keeps the remainder in an accumulator, with a heap to find its largest
// term, so that each step costs the length of g and not that of the remainder.
func (r *Ring) divideTerms(f, g Poly) (Poly, bool) {
	lead, tail := &g.terms[0], g.terms[1:]
	if !lead.Mono.Divides(&f.terms[0].Mono) || !g.terms[len(tail)].Mono.Divides(&f.terms[len(f.terms)-1].Mono) {
		return Poly{}, false
	}
	var inverse num.Int
	if r.kind == residues {
		inverse = r.InvCoef(lead.Coef)
	}
	r.Spend(2 * len(f.terms))
	rest, words := termQueue{newAccumulator(r, len(f.terms)+len(tail)), make([]int32, 0, len(f.terms)+len(tail)), 0}, g.Words()
	for i := range f.terms {
		rest.add(f.terms[i].Coef, &f.terms[i].Mono)
	}
	quotient := make([]Term, 0, 1+len(f.terms)/len(g.terms))
	for t, ok := rest.pop(); ok; t, ok = rest.pop() {
		var remainder num.Int
		if r.kind == residues {
			t.Coef = r.MulCoef(t.Coef, inverse)
		} else {
			t.Coef, remainder = t.Coef.DivMod(lead.Coef)
		}
		if !remainder.IsZero() || !lead.Mono.Divides(&t.Mono) {
			return Poly{}, false
		}
		t.Mono = t.Mono.Div(lead.Mono)
		quotient = append(quotient, t)
		r.Spend(2 + len(g.terms)*coefCost(words, t.Coef.Words()))
		rest.addMul(r.negCoef(t.Coef), t.Mono, tail)
	}
	return FromSorted(quotient), true
}
