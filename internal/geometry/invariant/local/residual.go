package local

// Let X be z^q + g, of order q = pᵉ in characteristic p, where neither g nor the boundary
// involves z. Changing z adds any q-th power to g, so g is cleaned of its terms that are
// q-th powers, in parameters that include the boundary. Then g = M·h, for the largest monomial
// M in the boundary's equations, and the residual order is the order of h.

import (
	"errors"
	"slices"

	"github.com/blowup/blowup/internal/algebra/poly"
)

// ResidualOrder returns the residual order of a purely inseparable hypersurface.
func (g *Germ) ResidualOrder() (int, error) {
	if !g.R.IsFp() {
		return 0, errors.New("undefined: the base ring is not a finite field")
	}
	l, f, err := g.hypersurface()
	if err != nil {
		return 0, err
	}
	q := order(f)
	if !slices.Contains(additiveDegrees(g.R), q) {
		return 0, errors.New("undefined: the order of X is not a power of the characteristic")
	}
	tail, ok := l.inseparable(f, q)
	if !ok {
		return 0, errors.New("undefined: the equation is not z^q + g, where q is its order and z is in neither g nor the boundary")
	}
	var divisors poly.Vars
	for _, b := range g.Boundary {
		v, ok := l.adopt(b, divisors)
		if !ok {
			return 0, errors.New("undefined: the boundary does not have normal crossings in the least embedding of X")
		}
		divisors |= 1 << v
	}
	corners, _ := l.corners(tail, q)
	if corners.IsZero() {
		return 0, errors.New("undefined: the equation is a q-th power")
	}
	content, mask := corners.MonomialContent(), divisors.Mask()
	return order(corners) - content.DegreeIn(&mask), nil
}

// inseparable returns g, if f is a unit times z^q + g for a parameter z.
func (l *ring) inseparable(f poly.Poly, q int) (poly.Poly, bool) {
	taken := poly.VarsOf(l.Boundary)
	for _, rel := range l.relations {
		taken |= rel.f.Vars()
	}
	for z := range (l.params &^ taken).All() {
		unit, rest := f.CoefIn(z, q), f.AtZero(1<<z)
		if !l.Vanishes(unit) && unit.Len()+rest.Len() == f.Len() {
			// With a unit c, c·z^q + h is a multiple of (c·z)^q + c^(q-1)·h.
			return l.R.Mul(l.R.Pow(unit, q-1), rest), true
		}
	}
	return poly.Poly{}, false
}
