package primes

import (
	"slices"

	"github.com/blowup/blowup/internal/algebra/poly"
)

// Where no leading coefficient vanishes, a fibre algebra spreads out to a free
// module of rank D over a regular local ring of k[u]. If its special fibre is a
// field, it is a regular local ring itself, so the fibre algebra is a field.
// By Hilbert's irreducibility theorem most values of u show this over ℚ. Over
// 𝔽_p one of the u has to stay a variable.

// specializesToField reports whether the n-th choice of values for u shows the algebra to be a field.
func (a *fibre) specializesToField(n int) bool {
	var kept poly.Vars
	if a.k.IsFp() {
		kept = 1 << a.u.First()
	}
	var values []solution
	for v := range (a.u &^ kept).All() {
		value := a.k.Int(int64(2 + n + 3*len(values)))
		if kept != 0 && n > 0 {
			value = a.k.Add(value, poly.FromMonomial(poly.Power(kept.First(), 1+(n+len(values))/3)))
		}
		values = append(values, solution{v, value})
	}
	vanishes := func(h poly.Poly) bool { return substitute(a.k, h, values).IsZero() }
	if len(values) == 0 || slices.ContainsFunc(a.denominators(), vanishes) {
		return false
	}
	var special []poly.Poly
	for _, f := range a.gens {
		special = append(special, substitute(a.k, f, values))
	}
	return slices.ContainsFunc(Minimal(a.k, special), func(p *Prime) bool {
		if kept == 0 {
			return p.Degree() == a.degree
		}
		return newFibre(a.k, p.gens, kept).degree == a.degree
	})
}

// specializations is how many choices are tried before a primitive element is looked for.
const specializations = 4
