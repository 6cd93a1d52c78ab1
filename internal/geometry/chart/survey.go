package chart

import (
	"slices"

	"github.com/blowup/blowup/internal/algebra/poly"
	"github.com/blowup/blowup/internal/algebra/primes"
	"github.com/blowup/blowup/internal/geometry/order"
	"github.com/blowup/blowup/internal/geometry/record"
	"github.com/blowup/blowup/internal/geometry/strata"
)

// Survey returns the chart with its strata complete and its focus shrunk to the bad points.
func (c *Chart) Survey(r *poly.Ring) *Chart {
	if c.Surveyed {
		return c
	}
	s := *c
	s.Strata = append(s.newStrata(r), c.Strata...)
	s.Surveyed, s.Fresh = true, nil
	points := make([]*primes.Prime, len(s.Strata))
	for i, t := range s.Strata {
		points[i] = t.Prime
	}
	for _, q := range strata.Maximal(r, points) {
		if strata.Inside(r, q, c.Owned) {
			s.Focus = append(s.Focus, q)
			continue
		}
		for _, part := range c.Owned {
			s.Focus = append(s.Focus, primes.Minimal(r, slices.Concat(q.Gens(), part))...)
		}
	}
	if s.Focus = strata.Maximal(r, s.Focus); len(s.Focus) > 0 {
		s.forgetFarFromFocus(r)
	}
	return &s
}

// newStrata finds the strata that the chart has not inherited. At the input it also fixes FirstOrder.
func (c *Chart) newStrata(r *poly.Ring) []strata.Stratum {
	search := strata.Search{Scheme: c.X(r), Boundary: c.Equations(), Focus: c.Owned, Fresh: c.Fresh}
	switch {
	case c.Goal == record.Embedded:
		return search.WithoutNormalCrossings()
	case c.Goal == record.Separated:
		return search.Unseparated(func(nu order.Nu) []poly.Poly { return c.Old(0, nu) })
	case c.Goal == record.Regular:
		return search.Singular()
	case c.FirstOrder.Singular():
		return search.AtLeast(c.FirstOrder)
	}
	singular := search.Singular()
	for _, t := range singular {
		if t.Nu.Cmp(c.FirstOrder) > 0 {
			c.FirstOrder = t.Nu
		}
	}
	return slices.DeleteFunc(singular, func(t strata.Stratum) bool { return t.Nu != c.FirstOrder })
}

// forgetFarFromFocus drops the divisors and the components of X that miss the shrunk focus.
func (c *Chart) forgetFarFromFocus(r *poly.Ring) {
	c.Boundary = keep(c.Boundary, func(d Divisor) bool {
		return slices.ContainsFunc(c.Focus, func(q *primes.Prime) bool { return q.Meets(r, []poly.Poly{d.Equation}) })
	})
	if c.Components != nil {
		focus := strata.Closure(c.Focus)
		c.Components = keep(c.Components, func(q *primes.Prime) bool { return strata.Meets(r, q, focus) })
	}
}

// keep returns the wanted elements, and leaves the list as it is.
func keep[T any](list []T, wanted func(T) bool) []T {
	return slices.DeleteFunc(slices.Clone(list), func(x T) bool { return !wanted(x) })
}

// Pieces returns the connected components of the focus of a surveyed chart.
func (c *Chart) Pieces(r *poly.Ring) [][]*primes.Prime {
	var pieces [][]*primes.Prime
	space := c.Space(r)
	for rest := slices.Clone(c.Focus); len(rest) > 0; {
		piece := []*primes.Prime{rest[0]}
		rest = rest[1:]
		for i := 0; i < len(piece) && space.DimOf(piece[i]) > 0; i++ {
			rest = slices.DeleteFunc(rest, func(q *primes.Prime) bool {
				joined := space.DimOf(q) > 0 && q.Meets(r, piece[i].Gens())
				if joined {
					piece = append(piece, q)
				}
				return joined
			})
		}
		pieces = append(pieces, piece)
	}
	return pieces
}

// Restrict returns the surveyed chart that owns one piece of the focus.
func (c *Chart) Restrict(r *poly.Ring, piece []*primes.Prime) *Chart {
	s := *c
	s.Focus, s.Owned = piece, strata.Closure(piece)
	s.Strata = keep(c.Strata, func(t strata.Stratum) bool { return strata.Meets(r, t.Prime, s.Owned) })
	s.forgetFarFromFocus(r)
	return &s
}
