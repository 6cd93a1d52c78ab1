package verify

// A saturation by elimination is slow, over ℤ above all. Dividing each generator by e as often
// as possible, modulo those before it, gives a part of the saturation. If the result and e
// form a regular sequence, it is all of it: the polynomial ring is Cohen–Macaulay, so a
// complete intersection has no associated prime but its components, and none of them holds e.

import (
	"github.com/blowup/blowup/internal/algebra/ideal"
	"github.com/blowup/blowup/internal/algebra/poly"
)

// saturate returns (base + fs) : e^∞.
func (s space) saturate(base, fs gens, e poly.Poly) gens {
	part := s.divideOut(base, fs, e)
	if d := ideal.Dimension(s.ring, sum(part, gens{e}), s.n); d >= 0 && d < s.dim()-len(part) {
		return part
	}
	return ideal.Saturate(s.ring, part, e)
}

// divideOut returns an ideal between base + fs and its saturation by e.
func (s space) divideOut(base, fs gens, e poly.Poly) gens {
	if e.IsZero() {
		return gens{poly.One()}
	}
	out := sum(base)
	for _, f := range sum(fs) {
		f = s.divideModulo(f, e, sum(base), f.Degree()+64*f.Words())
		if len(out) > len(sum(base)) {
			f = s.divideModulo(f, e, out, jointDivisions)
		}
		out = sum(out, gens{f})
	}
	return out
}

// jointDivisions bounds the divisions modulo earlier generators. These often cut out
// a reducible set, and a function that vanishes on a component can be divided for ever.
const jointDivisions = 4

// divideModulo divides f by e as often as it can, modulo the relations. It returns zero
// if f is one of them, and f itself if more than limit divisions are possible.
func (s space) divideModulo(f, e poly.Poly, relations gens, limit int) poly.Poly {
	with := append(gens{e}, relations...)
	b := s.basis(with)
	switch {
	case b.IsUnit() || !b.Contains(s.ring, f):
		return f
	case s.containsAll(relations, gens{f}):
		return poly.Poly{}
	}
	g := f
	for range limit {
		if q, ok := s.ring.Divide(g, e); ok {
			g = q
		} else if c, ok := ideal.Lift(s.ring, with, g); ok {
			g = c[0]
		}
		if !b.Contains(s.ring, g) {
			return g
		}
	}
	return f
}
