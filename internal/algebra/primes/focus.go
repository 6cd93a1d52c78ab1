package primes

import (
	"slices"

	"github.com/blowup/blowup/internal/algebra/groebner"
	"github.com/blowup/blowup/internal/algebra/ideal"
	"github.com/blowup/blowup/internal/algebra/num"
	"github.com/blowup/blowup/internal/algebra/poly"
)

// A focus is a union of closed sets of Spec A[x]. The nil focus is everywhere.
type focus []piece

// A piece is the zero set of gens, with its plainest equations picked out.
type piece struct {
	gens []poly.Poly
	char num.Int   // over ℤ, an integer in its ideal
	zero poly.Vars // variables in its ideal
	rest []poly.Poly

	integral bool // the base ring is ℤ
}

// newFocus returns the union of the V(ideals[i]) over r, or over a residue
// field r of ℤ, and whether it may have a point.
func newFocus(r *poly.Ring, ideals [][]poly.Poly) (focus, bool) {
	var pieces focus
	for _, gens := range ideals {
		p := newPiece(r, gens)
		if p.char.IsZero() && p.zero == 0 && len(p.rest) == 0 {
			return nil, true
		}
		if p.char.IsZero() || r.IsZ() && !p.char.IsOne() {
			pieces = append(slices.Grow(pieces, len(ideals)-len(pieces)), p)
		}
	}
	return pieces, len(pieces) > 0
}

func newPiece(r *poly.Ring, gens []poly.Poly) piece {
	p := piece{gens: gens, integral: r.IsZ()}
	for _, f := range gens {
		if v, ok := f.AsVar(); ok {
			p.zero |= 1 << v
		} else if f.IsConst() {
			p.char = num.GCD(p.char, r.ReduceCoef(f.ConstCoef()))
		} else if f = r.Reduce(f); f.IsConst() {
			p.char = num.GCD(p.char, f.ConstCoef())
		} else {
			p.rest = append(p.rest, f)
		}
	}
	return p
}

// meets reports whether V(p) meets the focus.
func (f focus) meets(r *poly.Ring, p *Prime) bool {
	return f == nil || slices.ContainsFunc(f, func(c piece) bool { return p.Meets(r, c.gens) })
}

// plainlyMisses reports whether g is seen at a glance to be a unit on the part
// of the focus where the variables zero vanish.
func (f focus) plainlyMisses(k *poly.Ring, g poly.Poly, zero poly.Vars) bool {
	for i := range f {
		if !f[i].hasUnit(k, g, zero) {
			return false
		}
	}
	return f != nil
}

// hasUnit reports whether g is a unit, for the plainest of reasons, on the part of p where the variables zero vanish.
func (p *piece) hasUnit(k *poly.Ring, g poly.Poly, zero poly.Vars) bool {
	c := g.ConstCoef()
	return !c.IsZero() && (!p.integral || num.GCD(c, p.char).IsOne()) && p.isConstant(k, g, zero)
}

// isConstant reports whether each term of g but the last plainly vanishes on the part of p where the variables zero vanish.
func (p *piece) isConstant(k *poly.Ring, g poly.Poly, zero poly.Vars) bool {
	k.Spend(g.Len())
	terms := g.Terms()
	for i := range terms[:len(terms)-1] {
		if terms[i].Mono.Vars()&(zero|p.zero) == 0 && (p.char.IsZero() || !p.char.Divides(terms[i].Coef)) {
			return false
		}
	}
	return true
}

// plainlyMissesFocus reports whether each piece of the focus is seen at a glance to miss b.
func (s *solver) plainlyMissesFocus(b *branch) bool {
	for i := range s.focus {
		if !s.plainlyMissesPiece(b, &s.focus[i]) {
			return false
		}
	}
	return s.focus != nil
}

func (s *solver) plainlyMissesPiece(b *branch, p *piece) bool {
	for i := range b.gens {
		if p.hasUnit(s.k, b.gens[i].Poly, 0) {
			return true
		}
	}
	for _, x := range b.solved {
		if p.zero.Has(x.v) && p.hasUnit(s.k, x.value, 0) {
			return true
		}
	}
	return slices.ContainsFunc(p.rest, func(g poly.Poly) bool { return p.hasUnit(s.k, g, b.zero) })
}

// locate solves a branch on the focus. If nothing is there, the branch is
// finished. Otherwise its closed points need not be looked for again.
func (s *solver) locate(b *branch) outcome {
	switch {
	case s.focus == nil:
		return stuck
	case s.focus[0].integral:
		return s.checkClosure(b)
	case b.located == 0:
		vars, before := b.vars(), len(s.found)
		cuts := make([][]poly.Poly, len(s.focus))
		for i := range s.focus {
			if cuts[i] = s.project(b, &s.focus[i], vars); len(cuts[i]) == 0 {
				return stuck
			}
		}
		for _, cut := range cuts {
			s.exploreCut(b, cut)
		}
		if len(s.found) == before {
			return finished
		}
		b.located = vars
	}
	return stuck
}

// plainlyMissesCuts reports whether the one generator of b is a non-zero
// constant modulo the equations of each piece of the focus.
func (s *solver) plainlyMissesCuts(b *branch) bool {
	if s.focus == nil || s.focus[0].integral {
		return false
	}
	for i := range s.focus {
		cut := groebner.Compute(s.k, s.project(b, &s.focus[i], b.vars()), groebner.DegRevLex)
		if f := cut.Reduce(s.k, b.gens[0].Poly); !cut.IsUnit() && (f.IsZero() || !f.IsConst()) {
			return false
		}
	}
	return true
}

// project returns the equations that a piece of the focus plainly imposes on the variables vars of b.
func (s *solver) project(b *branch, p *piece, vars poly.Vars) []poly.Poly {
	var cut []poly.Poly
	for _, f := range p.gens {
		if f = substitute(s.k, s.k.Reduce(f).AtZero(b.zero), b.solved); !f.IsZero() && f.Vars()&^vars == 0 {
			cut = append(cut, f)
		}
	}
	return cut
}

// exploreCut finds all components of the intersection of b with V(cut).
func (s *solver) exploreCut(b *branch, cut []poly.Poly) {
	c := b.fork()
	c.nonzero, c.avoid, c.maxHeight = 0, nil, poly.MaxVars
	for _, f := range cut {
		c.add(newGenerator(f))
	}
	everywhere := solver{k: s.k, found: s.found}
	everywhere.explore(&c)
	s.found = everywhere.found
}

// isLocated reports whether the isolated zeros of the generators can be ignored.
func (b *branch) isLocated() bool {
	free := b.located &^ b.zero &^ b.vars()
	for _, x := range b.solved {
		free &^= 1 << x.v
	}
	return b.located != 0 && free == 0
}

// checkClosure finishes a branch over ℚ whose equations over ℤ have no zero in the focus.
func (s *solver) checkClosure(b *branch) outcome {
	if b.checked {
		return stuck
	}
	b.checked = true
	gens := b.appendRelations(s.k, b.polys())
	for v := range b.zero.All() {
		gens = append(gens, poly.Var(v))
	}
	for _, p := range s.focus {
		if !ideal.IsUnit(poly.Z(s.k.Budget), slices.Concat(p.gens, gens)) {
			return stuck
		}
	}
	return finished
}
