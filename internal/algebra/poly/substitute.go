package poly

import "github.com/blowup/blowup/internal/algebra/num"

// AtZero returns f with the variables s set to zero.
func (f Poly) AtZero(s Vars) Poly { return f.PartOfDegree(s, 0) }

// PartOfDegree returns the terms of f that have degree d in the variables s.
func (f Poly) PartOfDegree(s Vars, d int) Poly {
	k, n := s.Mask(), 0
	for i := range f.terms {
		if f.terms[i].Mono.DegreeIn(&k) == d {
			n++
		}
	}
	switch n {
	case 0:
		return Poly{}
	case len(f.terms):
		return f
	}
	out := make([]Term, 0, n)
	for i := range f.terms {
		if f.terms[i].Mono.DegreeIn(&k) == d {
			out = append(out, f.terms[i])
		}
	}
	return over(out, f.Den())
}

// Subst returns f with g in place of x_v. The variable may occur in g.
func (r *Ring) Subst(f Poly, v int, g Poly) Poly {
	d := f.DegreeIn(v)
	switch {
	case d <= 0:
		return f
	case g.IsZero():
		return f.AtZero(1 << v)
	case len(g.terms) == 1 && g.den == nil:
		return r.substTerm(f, v, g.terms[0])
	}
	// With g = G/c, the term a·xᵏ becomes a·Gᵏ·c^(d-k), over c^d.
	powers := make([]Poly, d+1)
	powers[0] = one
	for k := range d {
		powers[k+1] = r.Mul(powers[k], g.Numerator())
	}
	for k := 0; k < d && g.den != nil; k++ {
		powers[k] = r.Scale(powers[k], r.PowCoef(*g.den, d-k))
	}
	sum, cost := newAccumulator(r, 2*len(f.terms)+len(powers[d].terms)), coefCost(f.Words(), powers[d].Words())
	for i := range f.terms {
		t := &f.terms[i]
		power := powers[t.Mono.Exp(v)].terms
		r.Spend(len(power) * cost)
		sum.addMul(t.Coef, t.Mono.With(v, 0), power)
	}
	return over(sum.poly().terms, f.Den().Mul(r.PowCoef(g.Den(), d)))
}

func (r *Ring) substTerm(f Poly, v int, g Term) Poly {
	out := make([]Term, len(f.terms))
	for i, t := range f.terms {
		if e := t.Mono.Exp(v); e > 0 {
			t.Mono = t.Mono.With(v, 0).Mul(g.Mono.Pow(e))
			if !g.Coef.IsOne() {
				t.Coef = r.MulCoef(t.Coef, r.PowCoef(g.Coef, e))
			}
		}
		out[i] = t
	}
	return over(r.FromTerms(out).terms, f.Den())
}

// Map returns f with images[v] in place of x_v, for all v at once.
// Every variable of f must have an image.
func (r *Ring) Map(f Poly, images []Poly) Poly {
	for v := range f.Vars().All() {
		if g := images[v]; len(g.terms) > 1 || g.den != nil {
			var sum Poly
			coefs := f.CoefsIn(v)
			for k := len(coefs) - 1; k >= 0; k-- {
				sum = r.Add(r.Mul(sum, g), r.Map(coefs[k], images))
			}
			return sum
		}
	}
	return r.mapToTerms(f, images)
}

// mapToTerms is Map where each image is zero or one term.
func (r *Ring) mapToTerms(f Poly, images []Poly) Poly {
	out := make([]Term, 0, len(f.terms))
terms:
	for i := range f.terms {
		m, t := &f.terms[i].Mono, Term{Coef: f.terms[i].Coef}
		for s := m.Vars(); s != 0; s &= s - 1 {
			g, e := images[s.First()].terms, m.Exp(s.First())
			if len(g) == 0 {
				continue terms
			}
			t.Mono = t.Mono.Mul(g[0].Mono.Pow(e))
			if !g[0].Coef.IsOne() {
				t.Coef = r.MulCoef(t.Coef, r.PowCoef(g[0].Coef, e))
			}
		}
		out = append(out, t)
	}
	return over(r.FromTerms(out).terms, f.Den())
}

// Rename returns f with x_to[v] in place of each x_v.
func (r *Ring) Rename(f Poly, to []int) Poly {
	var images [MaxVars]Poly
	for v := range f.Vars().All() {
		images[v] = Var(to[v])
	}
	return r.mapToTerms(f, images[:])
}

// Derivative returns ∂f/∂x_v.
func (r *Ring) Derivative(f Poly, v int) Poly { return r.Hasse(f, Power(v, 1)) }

// Hasse returns the Hasse derivative of f by the monomial a: the coefficient of tᵃ in f(x + t).
func (r *Ring) Hasse(f Poly, a Monomial) Poly {
	r.Spend(len(f.terms))
	var out []Term
	vars := a.Vars()
	for i := range f.terms {
		t := &f.terms[i]
		if !a.Divides(&t.Mono) {
			continue
		}
		c := t.Coef
		for s := vars; s != 0; s &= s - 1 {
			r.Spend(a.Exp(s.First()))
			c = c.Mul(num.Binomial(t.Mono.Exp(s.First()), a.Exp(s.First())))
		}
		if c = r.ReduceCoef(c); !c.IsZero() {
			if out == nil {
				out = make([]Term, 0, len(f.terms)-i)
			}
			out = append(out, Term{t.Mono.Div(a), c})
		}
	}
	return over(out, f.Den())
}
