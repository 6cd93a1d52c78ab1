package strata

import (
	"slices"

	"github.com/blowup/blowup/internal/algebra/ideal"
	"github.com/blowup/blowup/internal/algebra/poly"
	"github.com/blowup/blowup/internal/algebra/primes"
)

// Closure returns the ideals of the closures of the points.
func Closure(points []*primes.Prime) [][]poly.Poly {
	set := make([][]poly.Poly, len(points))
	for i, q := range points {
		set[i] = q.Gens()
	}
	return set
}

// Inside reports whether q is a zero of one of the ideals.
func Inside(r *poly.Ring, q *primes.Prime, set [][]poly.Poly) bool {
	return slices.ContainsFunc(set, func(part []poly.Poly) bool { return q.ContainsAll(r, part) })
}

// Radical returns the ideal of the union of the closures of the points, of which there is at least one.
func Radical(r *poly.Ring, points []*primes.Prime) []poly.Poly {
	gens := points[0].Gens()
	for _, q := range points[1:] {
		gens = ideal.Intersect(r, gens, q.Gens())
	}
	return gens
}

func byHeight(a, b *primes.Prime) int { return a.Height() - b.Height() }

// Maximal returns, without repeats, the points that lie in the closure of no other.
func Maximal(r *poly.Ring, points []*primes.Prime) []*primes.Prime {
	if len(points) < 2 {
		return points
	}
	points = slices.Clone(points)
	slices.SortStableFunc(points, byHeight)
	var out []*primes.Prime
	for _, q := range points {
		if !inClosure(r, q, out) {
			out = append(out, q)
		}
	}
	return out
}

// inClosure reports whether q lies in the closure of one of the points.
func inClosure(r *poly.Ring, q *primes.Prime, points []*primes.Prime) bool {
	return slices.ContainsFunc(points, func(p *primes.Prime) bool { return p.Height() <= q.Height() && q.Includes(r, p) })
}

// AppendNew appends the points that the list does not have yet.
func AppendNew(list, more []*primes.Prime) []*primes.Prime {
	for _, q := range more {
		if !slices.ContainsFunc(list, q.Equal) {
			list = append(list, q)
		}
	}
	return list
}

// VariablesAmong returns those of the polynomials that are variables.
func VariablesAmong(gens []poly.Poly) poly.Vars {
	var s poly.Vars
	for _, f := range gens {
		if v, ok := f.AsVar(); ok {
			s |= 1 << v
		}
	}
	return s
}
