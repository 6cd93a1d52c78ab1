package ideal

// If 𝔞 holds u·x - g, with a unit u and g free of x, then putting g/u for x is an
// isomorphism of A[x, y]/𝔞 with a quotient of A[y]. Questions about that ring
// are asked after such substitutions, with fewer variables and generators.

import (
	"slices"

	"github.com/blowup/blowup/internal/algebra/groebner"
	"github.com/blowup/blowup/internal/algebra/num"
	"github.com/blowup/blowup/internal/algebra/poly"
)

// maxGrowth bounds the number of terms that a substitution may make of one term.
const maxGrowth = 8

// solveLinear removes the variables solved from 𝔞, and returns the images of 𝔞 and 𝔟.
// It overwrites 𝔟.
func solveLinear(r *poly.Ring, a, b []poly.Poly) (imageA, imageB []poly.Poly, solved poly.Vars) {
	buffer := make([]poly.Poly, 0, len(a))
	for {
		var bare poly.Vars
		bare, a = groebner.SplitVariables(r, a, buffer)
		buffer, solved = a[:0], solved|bare
		for k := 0; k < len(b) && bare != 0; k++ {
			b[k] = b[k].AtZero(bare)
		}
		i, v := findLinear(r, a, b)
		if i < 0 {
			return a, b, solved
		}
		value := r.Sub(poly.Var(v), r.DivInt(a[i].Numerator(), a[i].LinearCoef(v)))
		a, solved = slices.Delete(a, i, i+1), solved|1<<v
		for _, gens := range [][]poly.Poly{a, b} {
			for k, f := range gens {
				gens[k] = r.Subst(f, v, value)
			}
		}
	}
}

// findLinear returns a generator and a variable to solve it for, or -1.
func findLinear(r *poly.Ring, a, b []poly.Poly) (index, v int) {
	for i, f := range a {
		r.Spend(1 + f.Len()/4)
		for v := range r.Solvable(f).All() {
			if staysSmall(r, f, v, a) && staysSmall(r, f, v, b) {
				return i, v
			}
		}
	}
	return -1, 0
}

// staysSmall reports whether solving f for v keeps gens short, and their degrees far from the limit.
func staysSmall(r *poly.Ring, f poly.Poly, v int, gens []poly.Poly) bool {
	for _, g := range gens {
		r.Spend(1 + g.Len()/4)
		d := g.DegreeIn(v)
		if g.Degree()+d*f.Degree() > poly.MaxDegree/4 {
			return false
		}
		if d > 1 && f.Len() > 2 && (d > maxGrowth || num.Binomial(f.Len()-2+d, d).Cmp(num.Of(maxGrowth)) > 0) {
			return false
		}
	}
	return true
}
