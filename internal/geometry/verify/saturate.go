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
		out = sum(out, gens{s.divideModulo(f, e, out)})
	}
	return out
}

// divideModulo divides f by e as often as it can, modulo the relations. It returns zero if f is one of them.
func (s space) divideModulo(f, e poly.Poly, relations gens) poly.Poly {
	with := append(gens{e}, relations...)
	b := s.basis(with)
	if b.Contains(s.ring, f) && s.containsAll(relations, gens{f}) {
		return poly.Poly{}
	}
	// Where e is a unit or f vanishes on a component, the divisions would never end.
	for range f.Degree() + 64*f.Words() {
		if b.IsUnit() || f.IsZero() || !b.Contains(s.ring, f) {
			break
		}
		if q, ok := s.ring.Divide(f, e); ok {
			f = q
		} else if c, ok := ideal.Lift(s.ring, with, f); ok {
			f = c[0]
		}
	}
	return f
}
