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
func MostDivisors(s strata.Scheme, points []*primes.Prime, divisors []poly.Poly, focus strata.Focus) (int, []*primes.Prime) {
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
			points = strata.AppendNew(points, focus.Near(s.R, q.Gens(), cut))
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
		locus = strata.Maximal(t.R, append(t.sectionsThrough(phase, worst), worst...))
	}
	return slices.SortedFunc(slices.Values(locus), primes.Compare)
}

// sectionsThrough returns components of the sections by old divisors that contain a worst point,
// among them all the good ones. Within a phase no good one is born, so the labels have them all.
func (t *task) sectionsThrough(phase chart.Phase, worst []*primes.Prime) []*primes.Prime {
	var out []*primes.Prime
	for _, w := range worst {
		var found []*primes.Prime
		if on := t.focus.On(t.R, w); t.continues(phase) {
			for _, c := range t.memory[0].Components {
				if on.Meets(t.R, c.Prime) {
					found = append(found, c.Prime)
				}
			}
		} else {
			gens, _ := t.Local(w)
			found = on.Near(t.R, gens, t.Crossing(t.old(phase.Top.Nu), w))
		}
		for _, q := range found {
			if !phase.Horizontal || t.meetHorizontally(q, w) {
				out = append(out, q)
			}
		}
	}
	return out
}

// continues reports whether the phase is the one that the level remembers.
func (t *task) continues(phase chart.Phase) bool {
	return len(t.memory) > 0 && t.memory[0].Phase == phase
}

// meetHorizontally reports whether two closures share a horizontal point near the focus.
func (t *task) meetHorizontally(q, w *primes.Prime) bool {
	if w.Includes(t.R, q) {
		return true
	}
	return t.Horizontal(q) && t.DimOf(w) > 1 &&
		slices.ContainsFunc(t.focus.Near(t.R, q.Gens(), w.Gens()), t.Horizontal)
}
