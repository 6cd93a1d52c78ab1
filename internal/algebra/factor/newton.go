package factor

// Criteria from the exponents. The Newton polytope of a product is the Minkowski
// sum of those of its factors. No variable divides the polynomials in this file.

import (
	"github.com/blowup/blowup/internal/algebra/factor/modular"
	"github.com/blowup/blowup/internal/algebra/poly"
)

// maxSimplex bounds the number of terms for which isSimplex looks.
const maxSimplex = 8

// isSimplex reports whether f has three or more terms with affinely independent
// exponents. Up to a monomial, f is then the pull-back of 1 + u₁ + … + u_n along a
// covering of tori. On that hyperplane the uᵢ vanish along different divisors, so
// no monomial in them has a root, and the pull-back is irreducible, unless it is a p-th power.
func isSimplex(r *poly.Ring, f poly.Poly, vars poly.Vars) bool {
	const prime = 1<<31 - 1 // independent modulo a prime is independent
	terms, width := f.Terms(), vars.Len()
	if len(terms) < 3 || len(terms) > min(width+1, maxSimplex) {
		return false
	}
	r.Spend(len(terms) * width)
	var rows [maxSimplex - 1][poly.MaxVars]int32
	var pivots [maxSimplex - 1]int
	for i := range terms[1:] {
		row := rows[i][:0]
		for v := range vars.All() {
			row = append(row, int32(terms[i+1].Mono.Exp(v)-terms[0].Mono.Exp(v)))
		}
		for j, pivot := range pivots[:i] {
			a, b := int64(rows[j][pivot]), int64(row[pivot])
			for k := range row {
				row[k] = int32((a*int64(row[k]) - b*int64(rows[j][k])) % prime)
			}
		}
		for row[pivots[i]] == 0 {
			if pivots[i]++; pivots[i] == width {
				return false
			}
		}
	}
	return true
}

// polygonsProveIrreducible applies the criterion of Dumas. Plot the terms by their
// degree in x and by a weight. The edges of the polygon of a factor are made of whole
// lattice steps along the edges of that of f, which restricts its degree in x.
func polygonsProveIrreducible(r *poly.Ring, f poly.Poly, s *shape) bool {
	for x := range s.primitive().All() {
		n := int(s.degree[x])
		if n >= 64 {
			continue
		}
		degrees := ^uint64(0)
		for v := range s.vars.All() {
			weight := poly.Vars(1) << v
			if v == x {
				weight = s.vars &^ weight
			}
			if v != x || s.vars.Len() > 2 {
				r.Spend(2 + (f.Len()+n)/2)
				degrees &= polygonDegrees(f, x, n, weight)
			}
			if degrees == 1|1<<n {
				return true
			}
		}
	}
	return false
}

// polygonDegrees returns, as a bit set, the degrees in x that the polygon allows
// a factor to have, where the weight of a term is its degree in the given variables.
func polygonDegrees(f poly.Poly, x, n int, weight poly.Vars) uint64 {
	var upperStore, lowerStore [64]int
	upper, lower := upperStore[:n+1], lowerStore[:n+1]
	for i := range upper {
		upper[i], lower[i] = -1, -1
	}
	terms, mask := f.Terms(), weight.Mask()
	for i := range terms {
		e, w := terms[i].Mono.Exp(x), terms[i].Mono.DegreeIn(&mask)
		upper[e], lower[e] = max(upper[e], w), max(lower[e], poly.MaxDegree-w)
	}
	return stepSums(upper) & stepSums(lower)
}

// stepSums returns the widths of all selections of lattice steps along the upper hull.
func stepSums(heights []int) uint64 {
	hull, sums := modular.UpperHull(make([]int, 0, 16), heights), uint64(1)
	for k := 1; k < len(hull); k++ {
		width := hull[k] - hull[k-1]
		steps := gcdOf(width, heights[hull[k]]-heights[hull[k-1]])
		for range steps {
			sums |= sums << (width / steps)
		}
	}
	return sums
}
