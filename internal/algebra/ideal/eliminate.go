package ideal

// With a new variable t, everything here is an elimination:
//
//	I ∩ J  = (t·I + (1-t)·J) ∩ A[x]
//	I : f  = (I ∩ (f)) / f
//	I : f^∞ = (I + (t·f - 1)) ∩ A[x]

import (
	"slices"

	"github.com/blowup/blowup/internal/algebra/factor"
	"github.com/blowup/blowup/internal/algebra/groebner"
	"github.com/blowup/blowup/internal/algebra/num"
	"github.com/blowup/blowup/internal/algebra/poly"
)

// auxiliary returns the last variable that is not in use.
func auxiliary(used poly.Vars) int {
	if free := poly.FirstVars(poly.MaxVars) &^ used; free != 0 {
		return free.End() - 1
	}
	return poly.MaxVars // which package poly refuses with work.Size
}

// inverse returns t·f - 1, up to a unit in f.
func inverse(r *poly.Ring, f poly.Poly, t int) poly.Poly {
	return r.AddMul(r.Int(-1), num.One, poly.Power(t, 1), f.Numerator())
}

// Eliminate returns the polynomials of I that are free of vars.
func Eliminate(r *poly.Ring, I []poly.Poly, vars poly.Vars) []poly.Poly {
	if vars &= poly.VarsOf(I); vars == 0 {
		return nonZero(I)
	}
	return groebner.Eliminate(r, I, vars)
}

// Saturate returns I : f^∞. Over ℤ, f may be an integer.
func Saturate(r *poly.Ring, I []poly.Poly, f poly.Poly) []poly.Poly {
	I, f, vars, done := simplifySaturation(r, I, f)
	switch {
	case done:
	case len(I) == 1:
		for d := factor.GCD(r, I[0], f); !r.IsUnit(d); d = factor.GCD(r, I[0], d) {
			I[0], _ = r.Divide(I[0], d)
		}
		if r.IsUnit(I[0]) {
			return unit()
		}
	case !cutsProperly(r, I, f):
		I = saturate(r, I, f)
	}
	return withVariables(I, vars)
}

func saturate(r *poly.Ring, I []poly.Poly, f poly.Poly) []poly.Poly {
	t := auxiliary(poly.VarsOf(I) | f.Vars())
	return groebner.Eliminate(r, append(slices.Clip(I), inverse(r, f, t)), 1<<t)
}

// SaturateIdeal returns I : J^∞.
func SaturateIdeal(r *poly.Ring, I, J []poly.Poly) []poly.Poly { return meet(r, I, J, Saturate) }

// Quotient returns I : f.
func Quotient(r *poly.Ring, I []poly.Poly, f poly.Poly) []poly.Poly {
	vars, I := groebner.SplitVariables(r, I, nil)
	switch f = f.AtZero(vars); {
	case f.IsZero():
		return unit()
	case len(I) == 0 || isForeign(r, I, f) || len(I) > 1 && cutsProperly(r, I, f):
		return withVariables(I, vars)
	}
	return withVariables(quotient(r, I, f), vars)
}

func quotient(r *poly.Ring, I []poly.Poly, f poly.Poly) []poly.Poly {
	var out []poly.Poly
	for _, g := range Intersect(r, I, []poly.Poly{f}) {
		q, _ := r.Divide(g, f)
		if r.IsUnit(q) {
			return unit()
		}
		out = append(out, r.Normalize(q))
	}
	return out
}

// QuotientIdeal returns I : J.
func QuotientIdeal(r *poly.Ring, I, J []poly.Poly) []poly.Poly { return meet(r, I, J, Quotient) }

// meet intersects colon(I, f) over the generators f of J. Each of these contains
// I, so one that equals I settles the matter.
func meet(r *poly.Ring, I, J []poly.Poly, colon func(*poly.Ring, []poly.Poly, poly.Poly) []poly.Poly) []poly.Poly {
	if len(J) == 1 {
		return colon(r, I, J[0])
	}
	b, out := basis(r, I), unit()
	for _, f := range J {
		if b.Contains(r, f) {
			continue
		}
		part := colon(r, I, f)
		if containsAll(r, b, part) {
			return part
		}
		out = Intersect(r, out, part)
	}
	return out
}

func containsAll(r *poly.Ring, b *groebner.Basis, J []poly.Poly) bool {
	return !slices.ContainsFunc(J, func(f poly.Poly) bool { return !b.Contains(r, f) })
}

// Intersect returns I ∩ J.
func Intersect(r *poly.Ring, I, J []poly.Poly) []poly.Poly {
	if out, ok := intersectEvidently(r, I, J); ok {
		return out
	}
	return intersect(r, I, J)
}

func intersect(r *poly.Ring, I, J []poly.Poly) []poly.Poly {
	t := auxiliary(poly.VarsOf(I) | poly.VarsOf(J))
	gens := make([]poly.Poly, 0, len(I)+len(J))
	for _, f := range I {
		gens = append(gens, r.MulTerm(f, num.One, poly.Power(t, 1)))
	}
	for _, g := range J {
		gens = append(gens, r.AddMul(g, num.Of(-1), poly.Power(t, 1), g))
	}
	return groebner.Eliminate(r, gens, 1<<t)
}
