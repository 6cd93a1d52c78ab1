package intfactor

import (
	"math/big"

	"github.com/blowup/blowup/internal/algebra/intfactor/qsieve"
	"github.com/blowup/blowup/internal/algebra/num"
	"github.com/blowup/blowup/internal/algebra/work"
)

// A piece is a divisor of the number being factored. It is a prime or has no small factor.
type piece struct {
	n num.Int
	// The curves that have been tried on it or on a multiple, and need not be tried again, and their work.
	curves int
	effort int64
}

// A splitter takes pieces apart within an allowance.
type splitter struct {
	budget           *work.Budget
	start, allowance int64
	plans            [len(rounds)]*plan
}

func (s *splitter) left() int64 { return s.allowance - (s.budget.Spent() - s.start) }

// split proves that p is prime, or returns smaller pieces with the same primes, the largest first.
// It does neither if the allowance is too short.
func (s *splitter) split(p piece) (prime bool, parts []piece) {
	b := s.budget
	w, isWord := p.n.Int64()
	switch {
	case isWord && isWordPrime(b, uint64(w)):
		return true, nil
	case !isWord && s.left() < int64(powerCost(p.n.BitLen())):
		return false, nil
	case !isWord && isProbablePrime(b, p.n):
		if proof := planProof(b, p.n.Big()); proof.cost > s.left() {
			return false, nil
		} else if proof.holds(b, p.n.Big()) {
			return true, nil
		}
	}
	if root, ok := perfectRoot(b, p.n.Big()); ok {
		return false, []piece{{num.FromBig(root), p.curves, p.effort}}
	}
	var d num.Int
	if isWord {
		d = num.Of(int64(wordDivisor(b, uint64(w))))
	} else if long := s.longDivisor(&p); long != nil {
		d = num.FromBig(long)
	} else {
		return false, nil
	}
	large, small := p.n.Quo(d), d
	if large.Cmp(small) < 0 {
		large, small = small, large
	}
	return false, []piece{{large, p.curves, p.effort}, {small, p.curves, p.effort}}
}

// curveProducts, times its bound, exceeds the products that one curve takes.
const curveProducts = 32

// longDivisor splits a composite that is no perfect power, or returns nil at the end of the allowance.
func (s *splitter) longDivisor(p *piece) *big.Int {
	n := p.n.Big()
	m := newModulus(n)
	for !s.shouldSieve(p) {
		before, r := s.left(), roundOf(p.curves)
		if before <= 0 || s.budget.Left() < int64(m.cost(curveProducts*rounds[r].bound)) {
			return nil
		}
		if s.plans[r] == nil {
			s.plans[r] = newPlan(s.budget, rounds[r].bound)
		}
		d := tryCurve(s.budget, m, p.curves, s.plans[r])
		p.curves, p.effort = p.curves+1, p.effort+before-s.left()
		if d != nil {
			return d
		}
	}
	return qsieve.Divisor(s.budget, n, primesUpTo(qsieve.PrimeLimit(n)), s.left())
}

// shouldSieve ends the curves. Their time depends on the factor and that of the sieve on n, so they go
// first, for a fraction of what the sieve is expected to take: a smaller one if there is little to spare.
func (s *splitter) shouldSieve(p *piece) bool {
	if p.n.BitLen() > qsieve.MaxBits {
		return false
	}
	cost, left := qsieve.Cost(p.n.Big()), s.left()
	return cost <= left && (p.effort >= cost/6 || p.effort >= cost/24 && left < cost+cost/2)
}
