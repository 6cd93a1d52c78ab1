package primes

import (
	"slices"

	"github.com/blowup/blowup/internal/algebra/groebner"
	"github.com/blowup/blowup/internal/algebra/ideal"
	"github.com/blowup/blowup/internal/algebra/num"
	"github.com/blowup/blowup/internal/algebra/poly"
)

// A prime P of ℚ[x] contracts to the saturation of the ideal that its basis
// generates in ℤ[x]. Division by the basis needs only the leading coefficients
// inverted, so it is enough to saturate by those.

// contract turns a newly made prime over a prime field into its preimage in r[x].
func contract(r *poly.Ring, p *Prime) *Prime {
	switch {
	case !r.IsZ():
	case p.char.IsZero():
		p.adopt(r, append(p.gens, missingOverZ(r, p.rest)...))
	default:
		p.adopt(r, slices.Concat([]poly.Poly{r.Const(p.char)}, p.gens))
	}
	return p
}

// adopt makes a newly made prime over a prime field one of r[x], with the given generators.
func (p *Prime) adopt(r *poly.Ring, gens []poly.Poly) {
	p.gens = slices.Clip(gens)
	if p.closure = r.IsZ() && p.char.IsZero(); r.IsZ() && !p.closure {
		p.height++
	}
}

// missingOverZ returns what a reduced, primitive basis over ℚ lacks to generate its contraction.
func missingOverZ(z *poly.Ring, basis []poly.Poly) []poly.Poly {
	if haveDisjointVars(basis) { // the quotient is a tensor product of flat algebras
		return nil
	}
	leads := num.One
	for _, f := range basis {
		leads = num.LCM(leads, revLexLead(f).Coef.Abs())
	}
	if leads.IsOne() {
		return nil
	}
	var missing []poly.Poly
	known := groebner.Compute(z, basis, groebner.DegRevLex)
	saturation := groebner.Compute(z, ideal.Saturate(z, basis, z.Const(leads)), groebner.DegRevLex)
	for _, f := range saturation.Polys() {
		if !known.Contains(z, f) {
			missing = append(missing, z.Normalize(f))
			known = known.Extend(z, []poly.Poly{f})
		}
	}
	return missing
}

func haveDisjointVars(fs []poly.Poly) bool {
	var used poly.Vars
	for _, f := range fs {
		if used&f.Vars() != 0 {
			return false
		}
		used |= f.Vars()
	}
	return true
}

// rationalPart returns how many of the generators of a horizontal prime form its basis over ℚ.
func rationalPart(gens []poly.Poly) int {
	leads := make([]poly.Term, 0, 8)
	for i, f := range gens {
		lead := revLexLead(f)
		if isMultiple(&lead.Mono, leads) {
			return i
		}
		leads = append(leads, lead)
	}
	return len(gens)
}
