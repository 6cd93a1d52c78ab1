package modular

import (
	"github.com/blowup/blowup/internal/algebra/factor/dense"
	"github.com/blowup/blowup/internal/algebra/factor/field"
	"github.com/blowup/blowup/internal/algebra/poly"
	"github.com/blowup/blowup/internal/algebra/work"
)

// A space is the Solver over a field with elements of type E.
type space[E comparable] struct {
	dense.Ring[E]
	attempt int
	base    point[E]
}

func newSpace[E comparable](k field.Field[E], attempt int, b *work.Budget) *space[E] {
	b.Spend(16)
	return &space[E]{Ring: dense.NewRing(k, b, attempt), attempt: attempt}
}

// A point has for each variable the powers 1, a, a², … of its coordinate, as
// far as they have been needed. Unless it is set, a coordinate is drawn on first use.
type point[E comparable] [poly.MaxVars][]E

func (s *space[E]) randomUnit() E {
	for {
		var zero E
		if a := s.Random(); a != zero {
			return a
		}
	}
}

func (s *space[E]) set(at *point[E], v int, a E) {
	at[v] = s.Zeros(8)[:2]
	at[v][0], at[v][1] = s.K.One(), a
}

// power returns the e-th power of a coordinate.
func (s *space[E]) power(at *point[E], v, e int) E {
	if at[v] == nil {
		s.set(at, v, s.randomUnit())
	}
	if known := len(at[v]); e >= known {
		s.Charge(2 * (e - known))
		if e >= cap(at[v]) {
			at[v] = s.Copy(at[v], 2*e)
		}
		powers := at[v][:e+1]
		for i := known; i <= e; i++ {
			powers[i] = s.K.Mul(powers[i-1], powers[1])
		}
		at[v] = powers
	}
	return at[v][e]
}

// times returns c times the value at a point of the part of m in the given variables.
func (s *space[E]) times(c E, m *poly.Monomial, vars poly.Vars, at *point[E]) E {
	for ; vars != 0; vars &= vars - 1 {
		v := vars.First()
		if e := m.Exp(v); e >= len(at[v]) && e > 0 {
			c = s.K.Mul(c, s.power(at, v, e))
		} else if e > 0 {
			c = s.K.Mul(c, at[v][e])
		}
	}
	return c
}

// image returns a non-zero f at the base point, as a polynomial in x, and whether it kept its degree.
func (s *space[E]) image(f poly.Poly, x int) ([]E, bool) {
	terms, others := f.Terms(), f.Vars()&^(1<<x)
	s.Charge(len(terms) * (4*f.Words() + 3*others.Len()))
	g := s.Zeros(f.DegreeIn(x) + 1)
	for i := range terms {
		t := &terms[i]
		c := &g[t.Mono.Exp(x)]
		*c = s.K.Add(*c, s.times(s.K.FromInt(t.Coef), &t.Mono, others, &s.base))
	}
	trimmed := dense.Trim(g)
	return trimmed, len(trimmed) == len(g)
}

// A sparse polynomial over the field has its terms in any order.
type sparse[E comparable] []term[E]

type term[E comparable] struct {
	mono poly.Monomial
	coef E
}

func (s *space[E]) fromPoly(f poly.Poly) sparse[E] {
	s.Charge(8 * f.Len() * f.Words())
	g := make(sparse[E], f.Len())
	for i, t := range f.Terms() {
		g[i] = term[E]{t.Mono, s.K.FromInt(t.Coef)}
	}
	return g
}

// toPoly converts a polynomial whose coefficients lie in the prime field.
func (s *space[E]) toPoly(f sparse[E]) poly.Poly {
	terms := make([]poly.Term, len(f))
	for i, t := range f {
		terms[i] = poly.Term{Mono: t.mono, Coef: s.K.ToInt(t.coef)}
	}
	return poly.Z(s.Budget).FromTerms(terms)
}
