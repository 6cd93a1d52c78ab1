package local

// The tangent cone is the spectrum of ⊕ 𝔪ⁱ/𝔪ⁱ⁺¹, whose ideal holds the initial forms
// of all members of the ideal of X. Those of the generators are enough if they are
// a regular sequence, as for any hypersurface. Otherwise the cone is the fibre t = 0
// of the deformation x ↦ t·x, which over ℤ includes p = t·P.

import (
	"slices"

	"github.com/blowup/blowup/internal/algebra/groebner"
	"github.com/blowup/blowup/internal/algebra/ideal"
	"github.com/blowup/blowup/internal/algebra/poly"
)

// A cone is the tangent cone inside the tangent space.
type cone struct {
	// dimension is that of the tangent space.
	dimension int
	// forms are minimal generators of the ideal, over the residue field. None is linear.
	forms []poly.Poly
}

func (g *Germ) cone() cone {
	l, rest := g.embed()
	return l.cone(rest)
}

// conePatience bounds the rewriting of a generator, which may be zero in the local ring.
const conePatience = 200

// cone returns the tangent cone of the ideal that rest generates in the least embedding.
func (l *ring) cone(rest []poly.Poly) cone {
	var forms []poly.Poly
	for _, f := range rest {
		f, ok := l.expose(f, poly.MaxDegree, conePatience)
		switch {
		case ok:
			forms = append(forms, l.residue(l.lowest(f)))
		case !f.IsZero():
			return l.deformedCone()
		}
	}
	if len(forms) > 1 && ideal.Dimension(l.k, forms, l.used) != l.used-len(forms) {
		return l.deformedCone()
	}
	return cone{l.params.Len(), forms}
}

// deformedCone finds the cone from the germ's own equations.
func (l *ring) deformedCone() cone {
	r, t := l.R, l.spare()
	var family []poly.Poly
	for _, f := range slices.Concat(l.Ambient, l.Ideal) {
		if f = l.tidy(f); !f.IsZero() {
			family = append(family, l.deform(f, t))
		}
	}
	if r.IsZ() {
		family = append(family, r.Sub(r.Const(l.Prime), r.Mul(poly.Var(t), l.prime)))
	}
	var forms []poly.Poly
	for _, f := range ideal.Saturate(r, family, poly.Var(t)) {
		forms = append(forms, l.residue(f.AtZero(1<<t)))
	}
	// The other members of a reduced basis are free of the leading variables of the linear ones.
	forms = slices.Clone(groebner.Compute(l.k, forms, groebner.DegRevLex).Polys())
	forms = slices.DeleteFunc(forms, func(f poly.Poly) bool { return f.Degree() == 1 })
	return cone{l.params.Len(), ideal.Trim(l.k, forms)}
}

// deform returns f(t·x) over the highest power of t that divides it.
func (l *ring) deform(f poly.Poly, t int) poly.Poly {
	terms, least := slices.Clone(f.Terms()), order(f)
	for i, term := range terms {
		terms[i].Mono = term.Mono.With(t, term.Mono.Degree()-least)
	}
	return l.R.FromTerms(terms)
}
