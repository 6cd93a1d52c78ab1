// Package ideal provides the operations on ideals of polynomials over ℤ, ℚ and 𝔽_p.
//
// An ideal 𝔞 is given by a list a of generators, in which zeros are allowed. No function
// changes its arguments, but a result may share memory with them. Results have
// no zero generator, give the unit ideal as 1 alone where it is detected, and
// need not be Gröbner bases. An auxiliary variable is any that does not occur; if
// none is left, the computation stops with work.Size.
package ideal

import (
	"slices"

	"github.com/blowup/blowup/internal/algebra/groebner"
	"github.com/blowup/blowup/internal/algebra/num"
	"github.com/blowup/blowup/internal/algebra/poly"
)

func basis(r *poly.Ring, a []poly.Poly) *groebner.Basis {
	return groebner.Compute(r, a, groebner.DegRevLex)
}

func unit() []poly.Poly { return []poly.Poly{poly.One()} }

func nonZero(a []poly.Poly) []poly.Poly { return slices.DeleteFunc(slices.Clone(a), poly.Poly.IsZero) }

// IsUnit reports whether 𝔞 is the whole ring.
func IsUnit(r *poly.Ring, a []poly.Poly) bool {
	if meetsOrigin(r, a) {
		return false
	}
	if len(a) > 1 {
		a, _, _ = solveLinear(r, a, nil)
	}
	if len(a) == 1 {
		return r.IsUnit(a[0])
	}
	return !meetsOrigin(r, a) && decide(r, a, unit())
}

// meetsOrigin reports whether 𝔞 has a zero at the origin, over ℤ in some characteristic.
func meetsOrigin(r *poly.Ring, a []poly.Poly) bool {
	r.Spend(len(a))
	var d num.Int
	for _, f := range a {
		if d = num.GCD(d, f.ConstCoef()); d.IsOne() || !r.IsZ() && !d.IsZero() {
			return false
		}
	}
	return true
}

// Contains reports whether 𝔟 ⊂ 𝔞.
func Contains(r *poly.Ring, a, b []poly.Poly) bool {
	r.Spend(len(a) * len(b))
	b = slices.DeleteFunc(slices.Clone(b), func(f poly.Poly) bool { return f.IsZero() || slices.ContainsFunc(a, f.Equal) })
	if len(b) == 0 {
		return true
	}
	a, b, _ = solveLinear(r, a, b)
	return decide(r, a, b)
}

const (
	quickEffort  = 2000   // the work of a first attempt at membership, and of one on a hyperplane
	fibreEffort  = 50_000 // the work of an attempt in a fibre
	witnessPrime = 32003  // any prime gives a valid refutation
)

// decide reports whether 𝔟 ⊂ 𝔞. If that is not seen quickly, it first looks for a
// refutation on a coordinate hyperplane, which is where exceptional divisors lie,
// and over ℤ in a fibre, where bases are far cheaper. Above a tower it changes the order instead.
func decide(r *poly.Ring, a, b []poly.Poly) bool {
	if members, known := groebner.Decide(r, a, b, quickEffort); known {
		return members
	}
	if order := SuitedOrder(r, a); order != groebner.DegRevLex {
		return containsAll(r, groebner.Compute(r, ReduceLong(r, a), order), b)
	}
	for v := range poly.VarsOf(a).All() {
		restricted, goals, _ := solveLinear(r, append(slices.Clip(a), poly.Var(v)), slices.Clone(b))
		if members, known := groebner.Decide(r, restricted, goals, quickEffort); known && !members {
			return false
		}
	}
	if r.IsZ() {
		k := r.PrimeField(num.Of(witnessPrime))
		if members, known := groebner.Decide(k, images(k, a), images(k, b), fibreEffort); known && !members {
			return false
		}
	}
	members, _ := groebner.Decide(r, a, b, groebner.Unlimited)
	return members
}

func images(k *poly.Ring, gens []poly.Poly) []poly.Poly {
	out := make([]poly.Poly, len(gens))
	for i, f := range gens {
		out[i] = k.Reduce(f)
	}
	return out
}

// Equal reports whether 𝔞 and 𝔟 are the same ideal.
func Equal(r *poly.Ring, a, b []poly.Poly) bool { return Contains(r, a, b) && Contains(r, b, a) }

// InRadical reports whether a power of f lies in 𝔞.
func InRadical(r *poly.Ring, a []poly.Poly, f poly.Poly) bool {
	if f.IsZero() {
		return true
	}
	if meetsOrigin(r, a) && !meetsOrigin(r, append(slices.Clip(a), f)) {
		return false
	}
	t := auxiliary(poly.VarsOf(a) | f.Vars())
	return slices.ContainsFunc(a, f.Equal) || IsUnit(r, append(slices.Clip(a), inverse(r, f, t)))
}

// Lift returns c with f = Σ cᵢ·aᵢ, or false if f is not in 𝔞.
func Lift(r *poly.Ring, a []poly.Poly, f poly.Poly) ([]poly.Poly, bool) {
	for i, g := range a {
		if g.IsZero() {
			continue
		}
		if q, ok := r.Divide(f, g); ok {
			c := make([]poly.Poly, len(a))
			c[i] = q
			return c, true
		}
	}
	if t, tall := towerIn(r, a); tall {
		return t.lift(a, f)
	}
	return groebner.Lift(r, a, f)
}
