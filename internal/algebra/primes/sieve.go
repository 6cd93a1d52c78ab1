package primes

import (
	"slices"

	"github.com/blowup/blowup/internal/algebra/groebner"
	"github.com/blowup/blowup/internal/algebra/ideal"
	"github.com/blowup/blowup/internal/algebra/intfactor"
	"github.com/blowup/blowup/internal/algebra/num"
	"github.com/blowup/blowup/internal/algebra/poly"
)

// A sieve picks out the prime numbers over which an ideal of ℤ[x] may have a
// component that meets the focus. Most large factors of the integers that it is
// given are accidents of elimination. A basis modulo such an integer removes
// them, where factoring might never end.
type sieve struct {
	z          *poly.Ring
	gens       []poly.Poly
	focus      focus
	horizontal []*Prime
	found      []num.Int
}

const (
	easyBits    = 64   // the size up to which factoring is cheaper than cutting down
	trialPrimes = 1000 // a larger integer first loses its factors below this
)

// chars returns prime factors of the numbers, among them all that matter.
func (s *sieve) chars(numbers []num.Int) []num.Int {
	slices.SortFunc(numbers, num.Int.Cmp)
	for _, n := range numbers {
		for _, p := range s.found {
			n = s.without(n, p)
		}
		for d := int64(2); d < trialPrimes && n.BitLen() > easyBits; d++ {
			if rest := s.without(n, num.Of(d)); !rest.Equal(n) {
				n, s.found = rest, append(s.found, num.Of(d))
			}
		}
		if n.BitLen() > easyBits {
			n = s.cutDown(append([]poly.Poly{s.z.Const(n)}, s.gens...), s.horizontal)
		}
		if !n.IsOne() {
			for _, power := range intfactor.Factor(s.z.Budget, n) {
				s.found = append(s.found, power.Prime)
			}
		}
	}
	return s.found
}

// without returns n with every factor p removed.
func (s *sieve) without(n, p num.Int) num.Int {
	v, rest := n.Valuation(p)
	s.z.Spend((v + 1) * n.Words())
	return rest
}

// cutDown returns an integer that vanishes where the focus meets the closure of
// V(gens) without the given primes. It divides the integer that is among gens.
func (s *sieve) cutDown(gens []poly.Poly, outside []*Prime) num.Int {
	basis := groebner.Compute(s.z, gens, groebner.DegRevLex)
	n := integerIn(basis.Polys())
	if n.BitLen() <= easyBits || len(outside) == 0 && s.focus == nil {
		return n
	}
	n = num.One
	if len(outside) == 0 {
		for _, p := range s.focus {
			n = lcm(n, integerIn(basis.Extend(s.z, p.gens).Polys()))
		}
		return n
	}
	for _, f := range outside[0].gens {
		n = lcm(n, s.cutDown(ideal.Saturate(s.z, basis.Polys(), f), outside[1:]))
	}
	return n
}
