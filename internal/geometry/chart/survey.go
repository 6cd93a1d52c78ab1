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
		s.Focus = append(s.Focus, c.Points().Within(r, q)...)
	}
	if s.Focus = strata.Maximal(r, s.Focus); len(s.Focus) > 0 {
		s.forgetFarFromFocus(r)
	}
	return &s
}

// newStrata finds the strata that the chart has not inherited. At the input it also fixes FirstOrder.
func (c *Chart) newStrata(r *poly.Ring) []strata.Stratum {
	search := strata.Search{Scheme: c.X(r), Boundary: c.Equations(), Focus: c.Points(), Fresh: c.Fresh}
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
		return slices.ContainsFunc(c.Focus, func(q *primes.Prime) bool { return c.meet(r, q, []poly.Poly{d.Equation}) })
	})
	if c.Components != nil {
		focus := c.Points()
		c.Components = keep(c.Components, func(q *primes.Prime) bool { return focus.Meets(r, q) })
	}
}

// meet reports whether the closure of q and the zero set of gens share a point that is no exception.
func (c *Chart) meet(r *poly.Ring, q *primes.Prime, gens []poly.Poly) bool {
	return strata.Focus{Parts: [][]poly.Poly{gens}, Except: c.Except}.Meets(r, q)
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
				joined := space.DimOf(q) > 0 && c.meet(r, q, piece[i].Gens())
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

// Restrict returns the surveyed chart that owns piece i of the focus, less the closed points among the pieces before it.
func (c *Chart) Restrict(r *poly.Ring, pieces [][]*primes.Prime, i int) *Chart {
	s, space := *c, c.Space(r)
	s.Focus, s.Owned = pieces[i], strata.Closure(pieces[i])
	except := slices.Clip(c.Except)
	for _, earlier := range pieces[:i] {
		if space.DimOf(earlier[0]) == 0 {
			except = append(except, earlier[0].Gens())
		}
	}
	s.Except = keep(except, func(gens []poly.Poly) bool {
		return slices.ContainsFunc(s.Focus, func(q *primes.Prime) bool { return q.Meets(r, gens) })
	})
	focus := s.Points()
	s.Strata = keep(c.Strata, func(t strata.Stratum) bool { return focus.Meets(r, t.Prime) })
	s.forgetFarFromFocus(r)
	return &s
}

// Detach returns pieces that give a closed point of the focus a chart of its own, if it is
// about to be blown up and that would lengthen the equations for the rest of the focus.
// Only under the oldest-first strategy does it not matter who owns a point.
func (c *Chart) Detach(r *poly.Ring, center *primes.Prime) [][]*primes.Prime {
	space := c.Space(r)
	if c.Strategy != record.Oldest || space.DimOf(center) > 0 || center.IsCoordinate() || space.DimOf(c.Focus[0]) == 0 {
		return nil
	}
	return [][]*primes.Prime{{center}, c.Focus}
}
