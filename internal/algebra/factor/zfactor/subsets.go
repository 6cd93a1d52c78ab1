package zfactor

// Recombination by trial, after Zassenhaus: subsets of the lifted factors are
// tried in order of size, so that a factor found is irreducible. Scaled to the
// leading coefficient of f, a factor of degree d has coefficients below 2ᵈ·‖f‖
// (Mignotte), and its second coefficient is below d·‖f‖. That one is a sum over the
// subset, so it rejects most subsets at little cost.

import (
	"math/bits"
	"slices"

	"github.com/blowup/blowup/internal/algebra/num"
	"github.com/blowup/blowup/internal/algebra/work"
)

// A search splits irreducible factors off a polynomial.
type search struct {
	*lifting
	rest      []num.Int
	degrees   degreeSet
	traceBits int
	found     [][]num.Int
}

// Among more than subsetLimit factors, only subsets up to smallSubset are tried, and the rest is left to a lattice.
const subsetLimit, smallSubset = 14, 2

func recombine(b *work.Budget, f []num.Int, m *image, degrees degreeSet) [][]num.Int {
	norm := normBits(f)
	s := search{lifting: m.lift(f, norm+len(f)), rest: f, degrees: degrees, traceBits: norm + bits.Len(uint(len(f)))}
	for size := 1; 2*size <= len(s.factors); {
		if size > smallSubset && len(s.factors) > subsetLimit {
			rest := image{ring: m.ring}
			for _, g := range s.factors {
				rest.factors = append(rest.factors, m.ring.FromInts(g))
			}
			return append(s.found, recombineByLattice(b, s.rest, &rest)...)
		}
		if !s.extend(make([]int, 0, size), 0, num.Int{}) {
			size++
		}
	}
	return append(s.found, s.rest)
}

// extend fills chosen to its capacity in every way, until it splits off a factor.
func (s *search) extend(chosen []int, degree int, trace num.Int) bool {
	if len(chosen) == cap(chosen) {
		return s.degrees[degree] && s.try(chosen, trace)
	}
	next := 0
	if len(chosen) > 0 {
		next = chosen[len(chosen)-1] + 1
	}
	for i := next; i <= len(s.factors)-(cap(chosen)-len(chosen)); i++ {
		s.Charge(2)
		g := s.factors[i]
		if s.extend(append(chosen, i), degree+len(g)-1, s.K.Add(trace, g[len(g)-2])) {
			return true
		}
	}
	return false
}

func (s *search) try(chosen []int, trace num.Int) bool {
	lead := s.rest[len(s.rest)-1]
	constant := s.K.FromInt(lead)
	if num.Balance(s.K.Mul(constant, trace), s.modulus).BitLen() > s.traceBits {
		return false
	}
	s.Charge(len(chosen) + 2)
	for _, i := range chosen {
		constant = s.K.Mul(constant, s.factors[i][0])
	}
	if constant.IsZero() || !num.Balance(constant, s.modulus).Divides(lead.Mul(s.rest[0])) {
		return false
	}
	g := s.candidate(lead, chosen)
	quotient, ok := divide(s.Budget, s.rest, g)
	if !ok {
		return false
	}
	s.found, s.rest = append(s.found, g), quotient
	for _, i := range slices.Backward(chosen) {
		s.factors = slices.Delete(s.factors, i, i+1)
	}
	return true
}
