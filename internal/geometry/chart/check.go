package chart

import (
	"errors"
	"fmt"
	"slices"

	"github.com/blowup/blowup/internal/algebra/factor"
	"github.com/blowup/blowup/internal/algebra/ideal"
	"github.com/blowup/blowup/internal/algebra/intfactor"
	"github.com/blowup/blowup/internal/algebra/poly"
	"github.com/blowup/blowup/internal/algebra/primes"
	"github.com/blowup/blowup/internal/geometry/strata"
)

var errEmpty = errors.New("X is empty: the equations have no common zero")

// check tests the conditions on an input, and fills in what the chart must know of X.
func (c *Chart) check(r *poly.Ring, reduce bool) error {
	if len(c.Ambient) == 0 && len(c.Boundary) == 0 && len(c.Ideal) == 1 && isReducedHypersurface(r, c.Ideal[0]) {
		c.Hypersurface, c.Dimension = true, c.Space(r).Dim()-1
		return nil
	}
	if err := c.checkAmbient(r); err != nil {
		return err
	}
	components := primes.Minimal(r, c.X(r).Gens)
	if len(components) == 0 {
		return errEmpty
	}
	if err := c.checkReduced(r, components); err != nil {
		if !reduce {
			return err
		}
		c.Ideal = strata.Radical(r, components)
	}
	c.learnComponents(r, components)
	if c.Hypersurface && len(c.Ambient) == 0 {
		c.Ideal = strata.Radical(r, components)
	}
	c.Ideal = ideal.TrimModulo(r, c.Ideal, c.Ambient)
	return nil
}

func isReducedHypersurface(r *poly.Ring, f poly.Poly) bool {
	if f.IsConst() || r.IsZ() && slices.ContainsFunc(intfactor.Factor(r.Budget, f.Content()),
		func(p intfactor.Power) bool { return p.Exp > 1 }) {
		return false
	}
	if r.IsZ() {
		r = poly.Q(r.Budget)
	}
	return factor.IsSquarefree(r, f)
}

// checkAmbient tests that Z is regular and that the boundary has normal crossings on it.
func (c *Chart) checkAmbient(r *poly.Ring) error {
	space, components := c.Space(r), primes.Minimal(r, c.Ambient)
	if len(components) == 0 {
		return errors.New("the ambient space is empty")
	}
	for _, z := range components {
		if bad := strata.Irregular(space, c.Ambient, z.Height(), strata.Everywhere.On(r, z)); len(bad) > 0 {
			if i := slices.IndexFunc(bad, func(q *primes.Prime) bool { return q.Includes(r, z) }); i >= 0 {
				return fmt.Errorf("singular ambient space: it is not regular along %s", c.describe(bad[i].Gens()))
			}
		}
		for i, d := range c.Boundary {
			if z.Contains(r, d.Equation) {
				return fmt.Errorf("boundary, polynomial %d: it is no divisor, for it vanishes on a component of the ambient space", i+1)
			}
		}
	}
	if len(c.Boundary) == 0 {
		return nil
	}
	search := strata.Search{Scheme: strata.Union(space, components), Boundary: c.Equations(), Focus: strata.Everywhere}
	if bad := search.WithoutNormalCrossings(); len(bad) > 0 {
		return fmt.Errorf("the boundary does not have normal crossings along %s", c.describe(bad[0].Prime.Gens()))
	}
	return nil
}

func (c *Chart) checkReduced(r *poly.Ring, components []*primes.Prime) error {
	const advice = "X is not reduced%s; --reduce, or reduce: true, takes the radical"
	gens, unmixed := c.X(r).Gens, true
	for _, q := range components {
		if c.Space(r).Rank(q, gens) < q.Height() {
			return fmt.Errorf(advice, " along "+c.describe(q.Gens()))
		}
		unmixed = unmixed && q.Height() == len(gens)
	}
	if !unmixed && !ideal.Contains(r, gens, strata.Radical(r, components)) {
		return fmt.Errorf(advice, ": it has an embedded component")
	}
	return nil
}

// learnComponents sets the dimension of X, and keeps its components if they will be needed.
func (c *Chart) learnComponents(r *poly.Ring, components []*primes.Prime) {
	space := c.Space(r)
	c.Dimension, c.Hypersurface = strata.Union(space, components).Dimension, true
	for _, q := range components {
		c.Hypersurface = c.Hypersurface && c.Codim(r, q) == 1
		if space.DimOf(q) < c.Dimension || slices.ContainsFunc(c.Boundary, func(d Divisor) bool { return q.Contains(r, d.Equation) }) {
			c.Components = components
		}
	}
}
