package transform

import (
	"slices"

	"github.com/blowup/blowup/internal/algebra/ideal"
	"github.com/blowup/blowup/internal/algebra/poly"
	"github.com/blowup/blowup/internal/algebra/primes"
	"github.com/blowup/blowup/internal/geometry/chart"
)

// strictAmbient replaces the pulled-back relations of Z by those of its strict transform.
//
// If the generators are a regular sequence on the zero set of the absorbed relations, the
// new relations give its blow-up. The others have order 1 along the centre, and lose one factor.
func (c *Child) strictAmbient(relations []poly.Poly) {
	b, e := c.blowup, c.exceptional()
	if !b.regular {
		c.ambient = saturate(c.r, slices.Concat(c.ambient, relations), nil, e)
		return
	}
	relations = slices.Concat(c.ambient[:b.absorbed], relations)
	outer := relations
	for _, z := range c.ambient[b.absorbed:] {
		relations = append(relations, c.mustDivide(z, outer))
	}
	c.ambient, c.inner = relations, len(relations)-len(outer)
}

// outer returns the relations without the strict transforms, which are long and seldom needed.
func (c *Child) outer() []poly.Poly { return c.ambient[:len(c.ambient)-c.inner] }

// strictIdeal replaces the pulled-back equations of X by those of its strict transform.
func (c *Child) strictIdeal() {
	e := c.exceptional()
	if len(c.ideal) == 1 && c.blowup.parent.Hypersurface {
		if f, ok := c.divide(c.ideal[0], c.blowup.nu.Delta, c.ambient); ok {
			c.ideal = []poly.Poly{c.r.Normalize(f)}
			return
		}
	}
	c.ideal = saturate(c.r, c.ideal, c.ambient, e)
}

// strictBoundary takes the new divisor out of those that contain the centre.
func (c *Child) strictBoundary() {
	for _, i := range c.blowup.holding {
		c.boundary[i] = c.mustDivide(c.boundary[i], c.ambient)
	}
}

// divisors returns the boundary of the chart, with the new divisor last.
func (c *Child) divisors() []chart.Divisor {
	out := make([]chart.Divisor, 0, len(c.boundary)+1)
	for i, d := range c.blowup.parent.Boundary {
		if d.Equation = c.r.Normalize(c.boundary[i]); !c.r.IsUnit(d.Equation) {
			out = append(out, d)
		}
	}
	fresh := c.blowup.new
	fresh.Equation = c.exceptional()
	return append(out, fresh)
}

// strictPrime returns the strict transform of V(q), or nil if it misses the focus.
func (c *Child) strictPrime(q *primes.Prime) *primes.Prime {
	if q.Includes(c.r, c.blowup.center) {
		return nil
	}
	gens, e := c.mapAll(q.Gens()), c.exceptional()
	for i, g := range gens {
		if gens[i] = c.r.Normalize(withoutFactor(c.r, g, e)); c.r.IsUnit(gens[i]) {
			return nil
		}
	}
	// Off the new divisor, the other relations follow from the parent's, which lie in q.
	gens = append(gens, c.outer()...)
	meets := func(part []poly.Poly) bool { return !ideal.IsUnit(c.r, slices.Concat(part, gens)) }
	if !q.IsCoordinate() && !slices.ContainsFunc(c.Owned, meets) {
		return nil
	}
	strict := primes.Closure(c.r, gens, e)
	if strict == nil || !c.Points().Meets(c.r, strict) {
		return nil
	}
	return strict
}

// withoutFactor divides f by e as often as it can.
func withoutFactor(r *poly.Ring, f, e poly.Poly) poly.Poly {
	if f.IsZero() || r.IsUnit(e) {
		return f
	}
	if v, ok := e.AsVar(); ok {
		return f.DivMonomial(poly.Power(v, f.OrderIn(1<<v)))
	}
	for {
		q, ok := r.Divide(f, e)
		if !ok {
			return f
		}
		f = q
	}
}

// saturate returns short generators, modulo the relations, of the saturation by e.
func saturate(r *poly.Ring, gens, relations []poly.Poly, e poly.Poly) []poly.Poly {
	short := make([]poly.Poly, len(gens))
	for i, g := range gens {
		short[i] = r.Normalize(withoutFactor(r, g, e))
	}
	all := slices.Concat(relations, short)
	saturated := ideal.Saturate(r, all, e)
	if ideal.Contains(r, all, saturated) {
		return short
	}
	return ideal.TrimModulo(r, append(short, saturated...), relations)
}

func (c *Child) mustDivide(f poly.Poly, relations []poly.Poly) poly.Poly {
	q, ok := c.divide(f, 1, relations)
	if !ok {
		panic("transform: an equation of the centre is no multiple of the new divisor")
	}
	return c.r.Normalize(q)
}

// divide returns a unit near the focus times f over the k-th power of the new divisor,
// if the division is exact modulo the relations on the whole chart.
func (c *Child) divide(f poly.Poly, k int, relations []poly.Poly) (poly.Poly, bool) {
	v, isVar := c.exceptional().AsVar()
	for ; k > 0 && !f.IsZero(); k-- {
		if isVar && f.OrderIn(1<<v) >= k {
			return f.DivMonomial(poly.Power(v, k)), true
		}
		var ok bool
		if f, ok = c.divideOnce(f, relations); !ok {
			return f, false
		}
	}
	return f, true
}

// divideOnce tries the outer relations first.
func (c *Child) divideOnce(f poly.Poly, relations []poly.Poly) (poly.Poly, bool) {
	attempts := [][]poly.Poly{relations}
	if c.inner > 0 && len(c.outer()) > 0 {
		attempts = [][]poly.Poly{c.outer(), relations}
	}
	e := c.exceptional()
	for _, relations := range attempts {
		if q, ok := divideModulo(c.r, f, e, relations); ok {
			return q, true
		}
		for _, u := range c.unit {
			if v, isVar := e.AsVar(); isVar {
				u = u.AtZero(1 << v) // a centre with a unit holds the focus, so x_v vanishes on its preimage
			}
			if q, ok := divideModulo(c.r, c.r.Mul(f, u), e, relations); ok {
				return q, true
			}
		}
	}
	return f, false
}

// divideByVariable cancels the part of f that is free of x_v with the relations, and divides the rest.
func divideByVariable(r *poly.Ring, f poly.Poly, v int, relations []poly.Poly) (poly.Poly, bool) {
	if free := f.AtZero(1 << v); !free.IsZero() {
		restricted := make([]poly.Poly, len(relations))
		for i, z := range relations {
			restricted[i] = z.AtZero(1 << v)
		}
		cofactors, ok := lift(r, restricted, free)
		if !ok {
			return f, false
		}
		for i, a := range cofactors {
			f = r.Sub(f, r.Mul(a, relations[i]))
		}
	}
	return f.DivMonomial(poly.Power(v, 1)), true
}

func divideModulo(r *poly.Ring, f, e poly.Poly, relations []poly.Poly) (poly.Poly, bool) {
	if v, isVar := e.AsVar(); isVar {
		return divideByVariable(r, f, v, relations)
	}
	cofactors, ok := lift(r, append([]poly.Poly{e}, relations...), f)
	if !ok {
		return f, false
	}
	return cofactors[0], true
}

// lift writes f as a combination of gens, by a single division if that is enough.
func lift(r *poly.Ring, gens []poly.Poly, f poly.Poly) ([]poly.Poly, bool) {
	for i, g := range gens {
		if g.IsZero() {
			continue
		}
		if q, ok := r.Divide(f, g); ok {
			cofactors := make([]poly.Poly, len(gens))
			cofactors[i] = q
			return cofactors, true
		}
	}
	if len(gens) < 2 {
		return nil, false
	}
	return ideal.Lift(r, gens, f)
}
