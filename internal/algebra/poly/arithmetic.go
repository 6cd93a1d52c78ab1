package poly

import "github.com/blowup/blowup/internal/algebra/num"

// Add returns f + g.
func (r *Ring) Add(f, g Poly) Poly { return r.AddMul(f, num.One, Monomial{}, g) }

// Sub returns f - g.
func (r *Ring) Sub(f, g Poly) Poly { return r.AddMul(f, num.Of(-1), Monomial{}, g) }

// Neg returns -f.
func (r *Ring) Neg(f Poly) Poly { return r.Scale(f, num.Of(-1)) }

// Scale returns c·f for an integer c.
func (r *Ring) Scale(f Poly, c num.Int) Poly { return r.MulTerm(f, c, Monomial{}) }

// MulTerm returns c·m·f for an integer c.
func (r *Ring) MulTerm(f Poly, c num.Int, m Monomial) Poly {
	switch c = r.ReduceCoef(c); {
	case c.IsZero():
		return Poly{}
	case c.IsOne() && m.IsOne():
		return f
	}
	r.Spend(len(f.terms) * coefCost(f.Words(), c.Words()))
	out := make([]Term, len(f.terms))
	for i := range f.terms {
		out[i] = Term{f.terms[i].Mono.Mul(m), r.MulCoef(f.terms[i].Coef, c)}
	}
	return over(out, f.Den())
}

// coefCost is the work of multiplying coefficients of a and b words.
func coefCost(a, b int) int {
	if a == 1 && b == 1 {
		return 1
	}
	return 4 + a*b/16 + (a+b)/4
}

// AddMul returns f + c·m·g for an integer c.
func (r *Ring) AddMul(f Poly, c num.Int, m Monomial, g Poly) Poly {
	switch c = r.ReduceCoef(c); {
	case g.IsZero() || c.IsZero():
		return f
	case f.IsZero():
		return r.MulTerm(g, c, m)
	case f.den != nil || g.den != nil:
		sum := r.AddMul(r.Scale(f.Numerator(), g.Den()), c.Mul(f.Den()), m, g.Numerator())
		return over(sum.terms, f.Den().Mul(g.Den()))
	}
	r.Spend(len(f.terms) + len(g.terms)*coefCost(g.Words(), c.Words()))
	a, out := f.terms, make([]Term, 0, len(f.terms)+len(g.terms))
	for i := range g.terms {
		t := Term{g.terms[i].Mono.Mul(m), r.MulCoef(g.terms[i].Coef, c)}
		for len(a) > 0 && a[0].Mono.Cmp(&t.Mono) > 0 {
			out, a = append(out, a[0]), a[1:]
		}
		if len(a) > 0 && a[0].Mono == t.Mono {
			t.Coef, a = r.addCoef(t.Coef, a[0].Coef), a[1:]
		}
		if !t.Coef.IsZero() {
			out = append(out, t)
		}
	}
	return FromSorted(append(out, a...))
}

// Mul returns f·g.
func (r *Ring) Mul(f, g Poly) Poly {
	if len(f.terms) > len(g.terms) {
		f, g = g, f
	}
	if f.IsZero() {
		return Poly{}
	}
	var product Poly
	if len(f.terms) <= 2 {
		for _, t := range f.terms {
			product = r.AddMul(product, t.Coef, t.Mono, g.Numerator())
		}
	} else {
		r.Spend(len(f.terms) * len(g.terms) * coefCost(f.Words(), g.Words()))
		sum := newAccumulator(r, 2*(len(f.terms)+len(g.terms)))
		for i := range f.terms {
			sum.addMul(f.terms[i].Coef, f.terms[i].Mono, g.terms)
		}
		product = sum.poly()
	}
	return over(product.terms, f.Den().Mul(g.Den()))
}

// Pow returns fⁿ for n ≥ 0.
func (r *Ring) Pow(f Poly, n int) Poly {
	switch {
	case n == 0:
		return one
	case n == 1 || f.IsZero():
		return f
	case len(f.terms) == 1:
		t := f.terms[0]
		return over([]Term{{t.Mono.Pow(n), r.PowCoef(t.Coef, n)}}, r.PowCoef(f.Den(), n))
	case f.Degree()*min(n, MaxDegree+1) > MaxDegree:
		overflow()
	}
	power := f
	for range n - 1 {
		power = r.Mul(power, f)
	}
	return power
}

// over returns terms/den in lowest terms, for den > 0.
func over(terms []Term, den num.Int) Poly {
	f := Poly{terms: terms}
	if den.IsOne() || f.IsZero() {
		return f
	}
	g := num.GCD(f.Content(), den)
	f = f.divideCoefs(g)
	if d := den.Quo(g); !d.IsOne() {
		f.den = &d
	}
	return f
}

// divideCoefs returns the numerator divided by c, which divides its content.
func (f Poly) divideCoefs(c num.Int) Poly {
	if c.IsOne() {
		return f.Numerator()
	}
	out := make([]Term, len(f.terms))
	for i := range f.terms {
		out[i] = Term{f.terms[i].Mono, f.terms[i].Coef.Quo(c)}
	}
	return Poly{terms: out}
}

// Reduce returns the image in r of a polynomial with integer coefficients.
func (r *Ring) Reduce(f Poly) Poly {
	if r.kind != residues {
		return f
	}
	r.Spend(len(f.terms))
	for i := range f.terms {
		if c := f.terms[i].Coef; c.Sign() < 0 || c.Cmp(r.p) >= 0 {
			out := append(make([]Term, 0, len(f.terms)), f.terms[:i]...)
			for _, t := range f.terms[i:] {
				if t.Coef = t.Coef.Mod(r.p); !t.Coef.IsZero() {
					out = append(out, t)
				}
			}
			return Poly{terms: out}
		}
	}
	return f
}

// IsUnit reports whether f is invertible in the polynomial ring.
func (r *Ring) IsUnit(f Poly) bool {
	return len(f.terms) == 1 && f.IsConst() && (r.kind != integers || f.terms[0].Coef.IsUnit())
}

// Normalize returns the standard one among the unit multiples of f: monic over
// 𝔽_p, with a positive leading coefficient over ℤ, and over ℚ also with coprime
// integer coefficients.
func (r *Ring) Normalize(f Poly) Poly {
	if f.IsZero() {
		return f
	}
	lead := f.terms[0].Coef
	switch {
	case lead.IsOne():
		return f.Numerator()
	case r.kind == residues:
		return r.Scale(f, r.InvCoef(lead))
	case r.kind == integers:
		return f.divideCoefs(num.Of(int64(lead.Sign())))
	}
	r.Spend(len(f.terms) * f.Words())
	return f.divideCoefs(f.Content().Mul(num.Of(int64(lead.Sign()))))
}
