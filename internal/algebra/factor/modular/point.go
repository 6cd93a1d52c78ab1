package modular

import (
	"math/bits"

	"github.com/blowup/blowup/internal/algebra/factor/dense"
	"github.com/blowup/blowup/internal/algebra/poly"
)

// A view is the squarefree image of a polynomial at a point, with its factors sorted by degree.
type view[E comparable] struct {
	image   []E
	partial dense.Partial[E]
}

// choosePoint moves the base point to the best of a few, the one with the fewest factors. It returns no
// image if all are bad. The degree of a factor of f is a sum of degrees of factors at every
// point, so it may find on the way that f is irreducible.
func (s *space[E]) choosePoint(f poly.Poly, x, points int) (best view[E], irreducible bool) {
	var bestPoint point[E]
	degrees := ^uint64(0)
	for range points {
		s.base = point[E]{}
		image, kept := s.image(f, x)
		if !kept || !s.IsSquarefree(image) {
			continue
		}
		partial := s.ByDegree(image)
		if degrees &= degreeSums(partial.Blocks); partial.Count() == 1 || len(image) <= 64 && bits.OnesCount64(degrees) == 2 {
			return best, true
		}
		if best.image == nil || partial.Count() < best.partial.Count() {
			best, bestPoint = view[E]{image, partial}, s.base
		}
	}
	s.base = bestPoint
	return best, false
}

// degreeSums returns the degrees below 64 of all products of the factors, as a bit set.
func degreeSums[E comparable](blocks []dense.Block[E]) uint64 {
	sums := uint64(1)
	for _, b := range blocks {
		for range (len(b.Product) - 1) / b.Degree {
			sums |= sums << b.Degree
		}
	}
	return sums
}

// pointsToTry weighs an image of degree n, which costs about n²·(n + 32), against
// lifting it to a precision, which costs about n² times its square and a fixed amount.
func pointsToTry(n, precision int) int { return min(1+(2*precision*precision+512/n)/(2*n+64), 8) }
