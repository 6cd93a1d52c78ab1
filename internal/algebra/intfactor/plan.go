package intfactor

import (
	"math"
	"math/big"

	"github.com/blowup/blowup/internal/algebra/work"
)

// A round is a number of curves with one bound.
type round struct{ bound, curves int }

// rounds aim at factors of about 7, 10, 12, 15, 18, 21, 24, 27 and 30 digits, and beyond.
var rounds = [...]round{
	{150, 6}, {400, 8}, {1000, 14}, {2500, 30}, {6000, 60}, {15_000, 140},
	{40_000, 280}, {100_000, 550}, {300_000, 1100}, {1_000_000, math.MaxInt},
}

// roundOf returns the round of the curve with the given number.
func roundOf(curve int) (i int) {
	for ; curve >= rounds[i].curves; i++ {
		curve -= rounds[i].curves
	}
	return i
}

const (
	stageTwoRatio = 64
	wheel         = 2 * 3 * 5 * 7
	// scalarBits is the length of stage one between two looks for a divisor.
	scalarBits = 2048
)

// A plan is what the curves of a round share.
type plan struct {
	// The prime powers of stage one, singly and multiplied up to about scalarBits.
	powers, scalars []*big.Int
	// Stage two writes its primes as (first + i)·stride ± babies[h], for the h in pairs[i].
	first, stride int
	babies        []int
	pairs         [][]uint16
}

func newPlan(b *work.Budget, bound int) *plan {
	limit := bound * stageTwoRatio
	b.Spend(1000 + limit/4)
	p := &plan{stride: wheel}
	for (p.stride+wheel)*(p.stride+wheel) < 6*limit { // balances the baby steps and the giant steps
		p.stride += wheel
	}
	p.first = (bound + p.stride/2) / p.stride
	p.planStageOne(bound)
	p.planStageTwo(limit)
	return p
}

func (p *plan) planStageOne(bound int) {
	for _, q := range primesUpTo(bound) {
		power := q
		for power <= bound/q {
			power *= q
		}
		factor := big.NewInt(int64(power))
		p.powers = append(p.powers, factor)
		if len(p.scalars) == 0 || p.scalars[len(p.scalars)-1].BitLen() > scalarBits {
			p.scalars = append(p.scalars, big.NewInt(1))
		}
		last := p.scalars[len(p.scalars)-1]
		last.Mul(last, factor)
	}
}

func (p *plan) planStageTwo(limit int) {
	for j := 1; j < p.stride/2; j += 2 {
		if wordGCD(uint64(j), wheel) == 1 {
			p.babies = append(p.babies, j)
		}
	}
	primes := newSieve(limit + p.stride)
	for k := p.first * p.stride; k <= limit; k += p.stride {
		row := make([]uint16, 0, len(p.babies))
		for h, j := range p.babies {
			if primes.isPrime(k-j) || primes.isPrime(k+j) {
				row = append(row, uint16(h))
			}
		}
		p.pairs = append(p.pairs, row)
	}
}
