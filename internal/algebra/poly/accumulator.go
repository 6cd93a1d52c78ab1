package poly

import (
	"math/bits"

	"github.com/blowup/blowup/internal/algebra/num"
)

// An accumulator sums terms that arrive in any order, in an open hash table.
type accumulator struct {
	ring  *Ring
	terms []Term
	slots []int32 // one more than an index into terms, or 0 if free
}

func newAccumulator(r *Ring, expected int) accumulator {
	return accumulator{r, make([]Term, 0, expected), make([]int32, 2<<bits.Len(uint(expected)))}
}

// slot returns where m is stored, or the free place for it.
func (s *accumulator) slot(m *Monomial) *int32 {
	hi, lo := bits.Mul64(m[0]+m[1]*0xc2b2ae3d27d4eb4f+m[2]*0x165667b19e3779f9+m[3]*31+m[4]*1021+m[5]*8191, 0x9e3779b97f4a7c15)
	for h := hi ^ lo>>32; ; h++ {
		if p := &s.slots[h&uint64(len(s.slots)-1)]; *p == 0 || s.terms[*p-1].Mono == *m {
			return p
		}
	}
}

func (s *accumulator) add(c num.Int, m *Monomial) {
	p := s.slot(m)
	if *p != 0 {
		t := &s.terms[*p-1]
		t.Coef = s.ring.AddCoef(t.Coef, c)
		return
	}
	s.terms = append(s.terms, Term{*m, c})
	*p = int32(len(s.terms))
	if 2*len(s.terms) > len(s.slots) {
		s.grow()
	}
}

func (s *accumulator) grow() {
	FromSorted(s.terms) // enforces MaxTerms
	s.slots = make([]int32, 4*len(s.slots))
	for i := range s.terms {
		*s.slot(&s.terms[i].Mono) = int32(i + 1)
	}
}

// addMul adds c·m times the terms.
func (s *accumulator) addMul(c num.Int, m Monomial, terms []Term) {
	for i := range terms {
		product := m.Mul(terms[i].Mono)
		s.add(s.ring.MulCoef(c, terms[i].Coef), &product)
	}
}

func (s *accumulator) poly() Poly { return s.ring.FromTerms(s.terms) }
