package center

import (
	"slices"

	"github.com/blowup/blowup/internal/algebra/poly"
	"github.com/blowup/blowup/internal/algebra/primes"
	"github.com/blowup/blowup/internal/geometry/chart"
	"github.com/blowup/blowup/internal/geometry/order"
	"github.com/blowup/blowup/internal/geometry/strata"
)

// worstPoints returns the phase, and the components of the closure of the worst points.
func (t *task) worstPoints(bad []strata.Stratum) (chart.Phase, []*primes.Prime) {
	nu := slices.MaxFunc(bad, func(a, b strata.Stratum) int { return a.Nu.Cmp(b.Nu) }).Nu
	var points []*primes.Prime
	for _, s := range bad {
		if s.Nu == nu {
			points = append(points, s.Prime)
		}
	}
	sigma, worst := MostDivisors(t.Scheme, points, t.old(nu), t.focus)
	phase := chart.Phase{Top: order.LogNu{Nu: nu, Sigma: sigma}, Horizontal: slices.ContainsFunc(worst, t.Horizontal)}
	if phase.Horizontal {
		worst = slices.DeleteFunc(worst, t.Vertical)
	}
	return phase, worst
}

// MostDivisors returns the largest number of the divisors that cross s at a point in
// the closure of the given ones, near the focus, and the components of the set where they do.
func MostDivisors(s strata.Scheme, points []*primes.Prime, divisors []poly.Poly, focus [][]poly.Poly) (int, []*primes.Prime) {
	var best []*primes.Prime
	most := 0
	points = slices.Clone(points)
	for i := 0; i < len(points); i++ {
		q := points[i]
		if n := len(s.Crossing(divisors, q)); n > most {
			most, best = n, []*primes.Prime{q}
		} else if n == most {
			best = append(best, q)
		}
		for _, cut := range placesOfMore(s, divisors, q) {
			for _, x := range primes.Near(s.R, slices.Concat(q.Gens(), cut), focus) {
				if !slices.ContainsFunc(points, x.Equal) {
					points = append(points, x)
				}
			}
		}
	}
	return most, strata.Maximal(s.R, best)
}

// placesOfMore returns the subsets of V(q) on which more divisors can cross s than at q: another
// divisor, or a component of s that leaves a divisor in which s lies near q.
func placesOfMore(s strata.Scheme, divisors []poly.Poly, q *primes.Prime) [][]poly.Poly {
	if s.DimOf(q) == 0 {
		return nil
	}
	var out [][]poly.Poly
	for i, b := range divisors {
		if !q.Contains(s.R, b) {
			out = append(out, divisors[i:i+1])
		} else if s.LiesIn(b, q) {
			for _, c := range s.Components {
				if !c.Contains(s.R, b) {
					out = append(out, c.Gens())
				}
			}
		}
	}
	return out
}

// maximalLocus returns the components of the locus of the top value that contain a worst point.
// Where the scheme is singular all its points are bad. Where it is regular, the locus is its
// section by the old divisors, and can have good components.
func (t *task) maximalLocus(phase chart.Phase, worst []*primes.Prime) []*primes.Prime {
	locus := worst
	if !phase.Top.Singular() {
		locus = nil
		old := t.old(phase.Top.Nu)
		for _, w := range worst {
			gens, _ := t.Local(w)
			for _, q := range primes.Near(t.R, slices.Concat(gens, t.Crossing(old, w)), t.focusOn(w)) {
				if !slices.ContainsFunc(locus, q.Equal) && (!phase.Horizontal || t.meetHorizontally(q, w)) {
					locus = append(locus, q)
				}
			}
		}
	}
	return slices.SortedFunc(slices.Values(locus), primes.Compare)
}

// meetHorizontally reports whether two closures share a horizontal point near the focus.
func (t *task) meetHorizontally(q, w *primes.Prime) bool {
	if w.Includes(t.R, q) {
		return true
	}
	return t.Horizontal(q) && t.DimOf(w) > 1 &&
		slices.ContainsFunc(primes.Near(t.R, slices.Concat(q.Gens(), w.Gens()), t.focus), t.Horizontal)
}
