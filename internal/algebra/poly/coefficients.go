package poly

import "github.com/blowup/blowup/internal/algebra/num"

// A polynomial, seen as one in a single variable.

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

// Initial returns the leading coefficient of f in x_v.
func (f Poly) Initial(v int) Poly { return f.CoefIn(v, f.DegreeIn(v)) }

// GraphVars returns the variables x for which f is c·x + g, with c constant and g free of x.
func (f Poly) GraphVars() Vars {
	var linear, others Vars
	for i := len(f.terms) - 1; i >= 0; i-- {
		if m := &f.terms[i].Mono; m.Degree() == 1 {
			linear |= m.Vars()
		} else if m.Degree() > 1 {
			if others |= m.Vars(); linear&^others == 0 {
				return 0
			}
		}
	}
	return linear &^ others
}

// Solvable returns the GraphVars of f whose coefficient is a unit.
func (r *Ring) Solvable(f Poly) Vars {
	vars := f.GraphVars()
	for v := range vars.All() {
		if r.IsZ() && !f.LinearCoef(v).IsUnit() {
			vars &^= 1 << v
		}
	}
	return vars
}

// LinearCoef returns the coefficient of the term x_v, which occurs in the numerator.
func (f Poly) LinearCoef(v int) num.Int {
	x, i := Power(v, 1), len(f.terms)-1
	for f.terms[i].Mono != x {
		i--
	}
	return f.terms[i].Coef
}
