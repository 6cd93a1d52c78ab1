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
		t.Coef = s.ring.addCoef(t.Coef, c)
		return
	}
	s.terms = append(s.terms, Term{*m, c})
	*p = int32(len(s.terms))
	if 2*len(s.terms) > len(s.slots) {
		s.grow()
	}
}

func (s *accumulator) grow() {
	checkLength(len(s.terms))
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

// A termQueue gives out the terms of an accumulator, largest first. Only smaller terms may be added meanwhile.
type termQueue struct {
	accumulator
	heap   []int32 // indices into terms
	queued int     // the number of terms that have entered the heap
}

func (q *termQueue) above(i, j int32) bool { return q.terms[i].Mono.Cmp(&q.terms[j].Mono) > 0 }

// raise puts term i at the free place k of the heap, or above it.
func (q *termQueue) raise(i int32, k int) {
	for ; k > 0 && q.above(i, q.heap[(k-1)/2]); k = (k - 1) / 2 {
		q.heap[k] = q.heap[(k-1)/2]
	}
	q.heap[k] = i
}

// pop removes and returns the largest non-zero term.
func (q *termQueue) pop() (Term, bool) {
	for ; q.queued < len(q.terms); q.queued++ {
		q.heap = append(q.heap, 0)
		q.raise(int32(q.queued), len(q.heap)-1)
	}
	for len(q.heap) > 0 {
		top, last, k := q.heap[0], len(q.heap)-1, 0
		for child := 1; child < last; child = 2*k + 1 {
			if child+1 < last && q.above(q.heap[child+1], q.heap[child]) {
				child++
			}
			q.heap[k], k = q.heap[child], child
		}
		q.raise(q.heap[last], k)
		if q.heap = q.heap[:last]; !q.terms[top].Coef.IsZero() {
			return q.terms[top], true
		}
	}
	return Term{}, false
}
