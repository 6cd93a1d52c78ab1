package modular

// Factorisation. Let f be separable in x, and keep its degree and stay squarefree
// at the base point a. By Bertini's theorem, on most lines a + b·t the factors of f
// stay irreducible as polynomials in x and t. So lifting and recombination along
// one line tell which factors of the image belong together. Each group is then
// lifted, one variable after another, and interpolated. Every factor is given the
// leading coefficient of f, which needs no knowledge of its own.

import (
	"github.com/blowup/blowup/internal/algebra/factor/dense"
	"github.com/blowup/blowup/internal/algebra/num"
	"github.com/blowup/blowup/internal/algebra/poly"
)

// Attempts come in rounds. Each round allows a higher precision, and its last
// attempt does not trust a grouping that is found at a lower one.
const roundLength = 3

func (s *space[E]) Split(f poly.Poly, x int) ([]poly.Poly, bool) {
	heights, lowest, highest := newtonHeights(f, x)
	at, irreducible := s.choosePoint(f, x, pointsToTry(len(heights)-1, lowest+3))
	if irreducible || at.image == nil {
		return nil, irreducible
	}
	lifting, _ := s.NewLifting(at.image, at.partial.Factors())
	equations, line := dense.NewRecombination(lifting), line[E]{space: s}
	final, refuted := (highest+1)*(1+s.attempt/roundLength)+1, 0
	for precision := 0; precision < final; {
		precision = min(max(lowest+3, 2*precision), final)
		lifting.Lift(line.restrict(f, x, precision), precision)
		if equations.Refine(heights); equations.Bound() == 1 {
			return nil, true
		}
		if equations.Bound() == refuted || (s.attempt+1)%roundLength == 0 && precision < final {
			continue
		}
		if groups, ok := equations.Groups(); ok {
			if factors, ok := s.liftAll(f, x, groups); ok {
				return factors, true
			}
			refuted = len(groups)
		}
	}
	return nil, false
}

func (s *space[E]) Lift(f poly.Poly, x int, point []num.Int, images [][]num.Int) ([]poly.Poly, bool) {
	for v := range f.Vars().All() {
		s.set(&s.base, v, s.K.FromInt(point[v]))
	}
	if _, kept := s.image(f, x); !kept {
		return nil, false
	}
	groups := make([][]E, len(images))
	for i, g := range images {
		groups[i] = s.Monic(s.FromInts(g))
	}
	return s.liftAll(f, x, groups)
}

// liftAll returns candidates for the factors of f over 𝔽_p, from monic images of those over the field.
func (s *space[E]) liftAll(f poly.Poly, x int, groups [][]E) ([]poly.Poly, bool) {
	image, _ := s.image(f, x)
	for i, g := range groups {
		groups[i] = s.Scale(g, image[len(image)-1])
	}
	factors, ok := s.interpolate([]poly.Poly{f}, x, groups, s.liftPlane)
	if !ok {
		return nil, false
	}
	return s.descend(factors)
}

// liftPlane is the oracle for factors.
func (s *space[E]) liftPlane(v int, inputs []dense.Series[E], known [][]E) ([]dense.Series[E], bool) {
	a := s.power(&s.base, v, 1)
	f, degree := s.Shift(inputs[0], a), 0
	for i, g := range known {
		if len(dense.Trim(g)) < len(g) {
			return nil, false
		}
		known[i], degree = s.Monic(g), degree+len(g)-1
	}
	if len(f.At(0)) != degree+1 || f.DegreeInX() != degree {
		return nil, false
	}
	lifting, ok := s.NewLifting(f[0], known)
	if !ok {
		return nil, false
	}
	lifting.Lift(f, len(f)+1)
	factors, ok := lifting.Scaled()
	for i, g := range factors {
		factors[i] = s.Shift(g, s.K.Neg(a))
	}
	return factors, ok
}
