// Package ideal provides the operations on ideals of polynomials over ℤ, ℚ and 𝔽_p.
//
// An ideal is a list of generators, in which zeros are allowed. No function
// changes its arguments, but a result may share memory with them. Results have
// no zero generator, give the unit ideal as 1 alone where it is detected, and
// need not be Gröbner bases. An auxiliary variable is any that does not occur; if
// none is left, the computation stops with work.Size.
package ideal

import (
	"cmp"
	"slices"

	"github.com/blowup/blowup/internal/algebra/groebner"
	"github.com/blowup/blowup/internal/algebra/num"
	"github.com/blowup/blowup/internal/algebra/poly"
)

func basis(r *poly.Ring, I []poly.Poly) *groebner.Basis {
	return groebner.Compute(r, I, groebner.DegRevLex)
}

func unit() []poly.Poly { return []poly.Poly{poly.One()} }

func nonZero(I []poly.Poly) []poly.Poly { return slices.DeleteFunc(slices.Clone(I), poly.Poly.IsZero) }

// IsUnit reports whether I is the whole ring.
func IsUnit(r *poly.Ring, I []poly.Poly) bool {
	if meetsOrigin(r, I) {
		return false
	}
	I, _, _ = solveLinear(r, I, nil)
	if len(I) == 1 {
		return r.IsUnit(I[0])
	}
	return !meetsOrigin(r, I) && decide(r, I, unit())
}

// meetsOrigin reports whether I has a zero at the origin, over ℤ in some characteristic.
func meetsOrigin(r *poly.Ring, I []poly.Poly) bool {
	r.Spend(len(I))
	var d num.Int
	for _, f := range I {
		if d = num.GCD(d, f.ConstCoef()); d.IsOne() || !r.IsZ() && !d.IsZero() {
			return false
		}
	}
	return true
}

// Contains reports whether J ⊂ I.
func Contains(r *poly.Ring, I, J []poly.Poly) bool {
	r.Spend(len(I) * len(J))
	J = slices.DeleteFunc(slices.Clone(J), func(f poly.Poly) bool { return f.IsZero() || slices.ContainsFunc(I, f.Equal) })
	if len(J) == 0 {
		return true
	}
	I, J, _ = solveLinear(r, I, J)
	return decide(r, I, J)
}

// quickEffort is the work of a first attempt at membership.
const quickEffort = 2000

// decide reports whether J ⊂ I. If that is not seen quickly, it first looks for a
// refutation on a coordinate hyperplane, which is where exceptional divisors lie.
func decide(r *poly.Ring, I, J []poly.Poly) bool {
	if members, known := groebner.Decide(r, I, J, quickEffort); known {
		return members
	}
	for v := range poly.VarsOf(I).All() {
		restricted, goals, _ := solveLinear(r, append(slices.Clip(I), poly.Var(v)), slices.Clone(J))
		if members, known := groebner.Decide(r, restricted, goals, quickEffort); known && !members {
			return false
		}
	}
	members, _ := groebner.Decide(r, I, J, groebner.Unlimited)
	return members
}

// Equal reports whether I and J are the same ideal.
func Equal(r *poly.Ring, I, J []poly.Poly) bool { return Contains(r, I, J) && Contains(r, J, I) }

// InRadical reports whether a power of f lies in I.
func InRadical(r *poly.Ring, I []poly.Poly, f poly.Poly) bool {
	if f.IsZero() {
		return true
	}
	if meetsOrigin(r, I) && !meetsOrigin(r, append(slices.Clip(I), f)) {
		return false
	}
	t := auxiliary(poly.VarsOf(I) | f.Vars())
	return slices.ContainsFunc(I, f.Equal) || IsUnit(r, append(slices.Clip(I), inverse(r, f, t)))
}

// Trim returns generators from I, in their order, of which none is in the ideal
// of the others. Where there is a choice, the shorter ones stay.
func Trim(r *poly.Ring, I []poly.Poly) []poly.Poly {
	kept := nonZero(I)
	if len(kept) <= 1 {
		return kept
	}
	slices.SortStableFunc(kept, func(f, g poly.Poly) int {
		return cmp.Or(cmp.Compare(f.Len(), g.Len()), cmp.Compare(f.Degree(), g.Degree()), cmp.Compare(f.Words(), g.Words()))
	})
	if len(kept) > manyGenerators {
		kept = ascending(r, kept)
	}
	for k := len(kept) - 1; k >= 0; k-- {
		if others := slices.Concat(kept[:k], kept[k+1:]); Contains(r, others, kept[k:k+1]) {
			kept = others
		}
	}
	r.Spend(len(I) * len(kept))
	out := make([]poly.Poly, 0, len(kept))
	for _, f := range I {
		if slices.ContainsFunc(kept, f.Equal) && !slices.ContainsFunc(out, f.Equal) {
			out = append(out, f)
		}
	}
	return out
}

// manyGenerators is the number above which Trim first thins them out with one growing basis.
const manyGenerators = 5

// ascending returns the generators that are not in the ideal of those before them.
func ascending(r *poly.Ring, I []poly.Poly) (kept []poly.Poly) {
	b := basis(r, nil)
	for i, f := range I {
		if b.Contains(r, f) {
			continue
		}
		if kept = append(kept, f); i+1 < len(I) {
			b = b.Extend(r, I[i:i+1])
		}
	}
	return kept
}

// Lift returns c with f = Σ cᵢ·Iᵢ, or false if f is not in I.
func Lift(r *poly.Ring, I []poly.Poly, f poly.Poly) ([]poly.Poly, bool) {
	for i, g := range I {
		if g.IsZero() {
			continue
		}
		if q, ok := r.Divide(f, g); ok {
			c := make([]poly.Poly, len(I))
			c[i] = q
			return c, true
		}
	}
	return groebner.Lift(r, I, f)
}
