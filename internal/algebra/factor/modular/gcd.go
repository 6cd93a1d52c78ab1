package modular

// At a point where f or g keeps its degree, so does their gcd, and its image
// divides the gcd of the images. At most points the two are equal, up to a
// constant, which a prescribed leading coefficient fixes.

import (
	"github.com/blowup/blowup/internal/algebra/factor/dense"
	"github.com/blowup/blowup/internal/algebra/poly"
)

func (s *space[E]) CommonDegree(f, g poly.Poly, x int) int {
	a, keptF := s.image(f, x)
	b, keptG := s.image(g, x)
	if !keptF && !keptG {
		return min(f.DegreeIn(x), g.DegreeIn(x))
	}
	return min(len(s.Ring.GCD(a, b))-1, g.DegreeIn(x), f.DegreeIn(x))
}

func (s *space[E]) ProvesSeparable(f poly.Poly, x int) bool {
	a, kept := s.image(f, x)
	return kept && s.IsSquarefree(a)
}

func (s *space[E]) GCD(f, g, lead poly.Poly, x, degree int) (poly.Poly, bool) {
	return s.interpolateGCD([]poly.Poly{f, g, lead}, x, func(at [][]E) ([]E, bool) {
		if len(at[0]) == 0 || len(at[2]) == 0 {
			return nil, false
		}
		h := s.Ring.GCD(at[0], at[1])
		return s.Scale(h, at[2][0]), len(h) == degree+1
	})
}

func (s *space[E]) Cofactor(f, g poly.Poly, x, degree int) (poly.Poly, bool) {
	size := f.DegreeIn(x) + 1
	return s.interpolateGCD([]poly.Poly{f, g}, x, func(at [][]E) ([]E, bool) {
		if len(at[0]) != size {
			return nil, false
		}
		h := s.Ring.GCD(at[0], at[1])
		return s.Quo(at[0], h), len(h) == degree+1
	})
}

// A rule gives the image in x of a polynomial from the images of the inputs, or fails at an unlucky point.
type rule[E comparable] func(inputs [][]E) ([]E, bool)

func (s *space[E]) interpolateGCD(inputs []poly.Poly, x int, rule rule[E]) (poly.Poly, bool) {
	images := make([][]E, len(inputs))
	for i, f := range inputs {
		images[i], _ = s.image(f, x)
	}
	first, ok := rule(images)
	if !ok {
		return poly.Poly{}, false
	}
	results, ok := s.interpolate(inputs, x, [][]E{first}, func(v int, inputs []dense.Series[E], known [][]E) ([]dense.Series[E], bool) {
		h, ok := s.newton(inputs, s.power(&s.base, v, 1), known[0], rule)
		return []dense.Series[E]{h}, ok
	})
	if !ok || !s.isRational(results[0]) {
		return poly.Poly{}, false
	}
	return s.toPoly(results[0]), true
}

// unluckyLimit is the number of values of t in a row that may fail.
const unluckyLimit = 8

// newton interpolates in t, from the value known at t = a, until one more point changes nothing.
// It fails when the degree passes what a gcd or cofactor can have: the known value was then wrong.
func (s *space[E]) newton(inputs []dense.Series[E], a E, known []E, rule rule[E]) (dense.Series[E], bool) {
	var zero E
	bound := len(inputs[0]) + len(inputs[len(inputs)-1])
	h, basis, images := dense.Series[E]{known}, s.Linear(a), make([][]E, len(inputs))
	for unlucky := 0; unlucky < unluckyLimit && len(h) <= bound; {
		t := s.Random()
		for i, f := range inputs {
			images[i] = s.EvalSeries(f, t)
		}
		value, ok := rule(images)
		weight := s.Eval(basis, t)
		if !ok || weight == zero {
			unlucky++
			continue
		}
		difference := s.Sub(value, s.EvalSeries(h, t))
		if len(difference) == 0 {
			return h, true
		}
		difference = s.Scale(difference, s.K.Inv(weight))
		s.Charge(len(basis) * len(known))
		h = append(h, s.Zeros(len(known)))
		for j, c := range basis {
			s.K.AddMul(h[j], c, difference)
		}
		basis, unlucky = s.Mul(basis, s.Linear(t)), 0
	}
	return nil, false
}
