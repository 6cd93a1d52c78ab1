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

func (r *Ring) divideTerms(f, g Poly) (Poly, bool) {
	if !g.terms[len(g.terms)-1].Mono.Divides(&f.terms[len(f.terms)-1].Mono) {
		return Poly{}, false
	}
	lead, tail := g.terms[0], Poly{terms: g.terms[1:]}
	var inverse num.Int
	if r.kind == residues {
		inverse = r.InvCoef(lead.Coef)
	}
	var quotient []Term
	for !f.IsZero() {
		t := f.terms[0]
		if !lead.Mono.Divides(&t.Mono) {
			return Poly{}, false
		}
		var rest num.Int
		if r.kind == residues {
			t.Coef = r.MulCoef(t.Coef, inverse)
		} else if t.Coef, rest = t.Coef.DivMod(lead.Coef); !rest.IsZero() {
			return Poly{}, false
		}
		t.Mono = t.Mono.Div(lead.Mono)
		quotient = append(quotient, t)
		f = r.AddMul(Poly{terms: f.terms[1:]}, t.Coef.Neg(), t.Mono, tail)
	}
	return FromSorted(quotient), true
}

// CoefsIn returns c₀, c₁, … with f = Σ c_k·x_vᵏ.
func (f Poly) CoefsIn(v int) []Poly {
	coefs := make([]Poly, f.DegreeIn(v)+1)
	counts := make([]int, len(coefs))
	for i := range f.terms {
		counts[f.terms[i].Mono.Exp(v)]++
	}
	store := make([]Term, len(f.terms))
	for k, n := range counts {
		coefs[k].terms, store = store[:0:n], store[n:]
	}
	for i := range f.terms {
		t := &f.terms[i]
		c := &coefs[t.Mono.Exp(v)]
		c.terms = append(c.terms, Term{t.Mono.With(v, 0), t.Coef})
	}
	if f.den != nil {
		for k := range coefs {
			coefs[k] = over(coefs[k].terms, *f.den)
		}
	}
	return coefs
}

// CoefIn returns the coefficient of x_vᵏ in f.
func (f Poly) CoefIn(v, k int) Poly {
	var out []Term
	for i := range f.terms {
		if t := &f.terms[i]; t.Mono.Exp(v) == k {
			out = append(out, Term{t.Mono.With(v, 0), t.Coef})
		}
	}
	return over(out, f.Den())
}

// PseudoDivide returns q, rem and k with cᵏ·f = q·g + rem, where c is the
// leading coefficient of g in x_v, and rem has lower degree in x_v than g.
func (r *Ring) PseudoDivide(f, g Poly, v int) (q, rem Poly, k int) {
	d := g.DegreeIn(v)
	c := g.CoefIn(v, d)
	for e := f.DegreeIn(v); e >= d; e = f.DegreeIn(v) {
		step := r.MulTerm(f.CoefIn(v, e), num.One, Power(v, e-d))
		if !c.IsOne() {
			f, q, k = r.Mul(c, f), r.Mul(c, q), k+1
		}
		f, q = r.Sub(f, r.Mul(step, g)), r.Add(q, step)
	}
	return q, f, k
}
