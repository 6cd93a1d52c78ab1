package intfactor

import (
	"math/bits"

	"github.com/blowup/blowup/internal/algebra/work"
)

// A wordModulus is an odd n < 2⁶³, with multiplication in Montgomery's form.
type wordModulus struct{ n, inverse uint64 }

func newWordModulus(n uint64) wordModulus {
	inverse := n // right modulo 8, and each Newton step doubles the bits
	for range 5 {
		inverse *= 2 - n*inverse
	}
	return wordModulus{n, inverse}
}

// mul returns a·b/2⁶⁴ mod n.
func (m wordModulus) mul(a, b uint64) uint64 {
	hi, lo := bits.Mul64(a, b)
	carry, _ := bits.Mul64(lo*m.inverse, m.n)
	if hi < carry {
		hi += m.n
	}
	return hi - carry
}

// enter returns a·2⁶⁴ mod n.
func (m wordModulus) enter(a uint64) uint64 { return bits.Rem64(a, 0, m.n) }

// isStrongProbablePrime is the test of Miller and Rabin to a base that n does not divide.
func (m wordModulus) isStrongProbablePrime(base uint64) bool {
	one, twos := m.enter(1), bits.TrailingZeros64(m.n-1)
	x, a := one, m.enter(base)
	for e := (m.n - 1) >> twos; e > 0; e >>= 1 {
		if e&1 == 1 {
			x = m.mul(x, a)
		}
		a = m.mul(a, a)
	}
	if x == one {
		return true
	}
	for range twos {
		if x == m.n-one {
			return true
		}
		x = m.mul(x, x)
	}
	return false
}

// witnesses are the first twelve primes. No composite below 2⁶⁴ is a strong probable
// prime to all of them, and none below fourWitnessLimit to the first four.
var witnesses = [...]uint64{2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37}

const fourWitnessLimit = 3_215_031_751

func isWordPrime(b *work.Budget, n uint64) bool {
	b.Spend(2)
	for _, p := range witnesses {
		if n%p == 0 || p*p > n {
			return n == p || n > 1 && n%p != 0
		}
	}
	bases, m := witnesses[:], newWordModulus(n)
	if n < fourWitnessLimit {
		bases = bases[:4]
	}
	for _, base := range bases {
		b.Spend(bits.Len64(n) / 4)
		if !m.isStrongProbablePrime(base) {
			return false
		}
	}
	return true
}

// rhoBatch is the number of steps of Pollard's rho that share one gcd.
const rhoBatch = 64

// wordDivisor returns a proper divisor of an odd composite n that is no prime power, by
// Pollard's rho with Brent's cycle search.
func wordDivisor(b *work.Budget, n uint64) uint64 {
	m := newWordModulus(n)
	for c := uint64(1); ; c++ {
		d := m.rho(b, c, rhoBatch)
		if d == n {
			d = m.rho(b, c, 1)
		}
		if d != n {
			return d
		}
	}
}

// rho iterates x² + c until it cycles modulo a divisor of n, which it returns.
func (m wordModulus) rho(b *work.Budget, c uint64, batch int) uint64 {
	x := uint64(2)
	for length := batch; ; length *= 2 {
		anchor := x
		for range length / batch {
			b.Spend(batch/2 + 16)
			product := uint64(1)
			for range batch {
				if x = m.mul(x, x) + c; x >= m.n {
					x -= m.n
				}
				product = m.mul(product, max(x, anchor)-min(x, anchor))
			}
			if d := wordGCD(product, m.n); d != 1 {
				return d
			}
		}
	}
}

func wordGCD(a, b uint64) uint64 {
	for b != 0 {
		a, b = b, a%b
	}
	return a
}
