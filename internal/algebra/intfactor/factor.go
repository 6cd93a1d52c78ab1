// Package intfactor factors integers and proves them prime.
package intfactor

import (
	"context"
	"math"
	"math/big"
	"slices"

	"github.com/blowup/blowup/internal/algebra/intfactor/qsieve"
	"github.com/blowup/blowup/internal/algebra/num"
	"github.com/blowup/blowup/internal/algebra/work"
)

// A Power is a prime with its multiplicity.
type Power struct {
	Prime num.Int
	Exp   int
}

// trialBits bounds trial division: what it leaves has no prime factor below 2^trialBits.
const trialBits = 10

var trialPrimes = primesUpTo(1 << trialBits)

// Factor returns the prime powers of |n|, for n ≠ 0, in ascending order. Every prime is proved.
func Factor(b *work.Budget, n num.Int) []Power {
	powers, _ := Partial(b, n, math.MaxInt64)
	return powers
}

// Partial is like Factor, but gives up once it has spent about allowance units of b. It returns the
// prime powers that it has proved, and the rest of |n|, which is coprime to them and 1 on success.
func Partial(b *work.Budget, n num.Int, allowance int64) (powers []Power, rest num.Int) {
	if n.IsZero() {
		panic("intfactor: zero has no factorisation")
	}
	if b == nil {
		b = work.New(context.Background(), 0)
	}
	start := b.Spent()
	left := func() int64 { return allowance - (b.Spent() - start) }
	powers, rest = trialDivide(b, n.Abs())
	for !rest.IsOne() {
		p, ok := primeDivisor(b, rest, left)
		if !ok {
			break
		}
		var e int
		e, rest = remove(b, rest, p)
		powers = append(powers, Power{p, e})
	}
	slices.SortFunc(powers, func(x, y Power) int { return x.Prime.Cmp(y.Prime) })
	return powers, rest
}

// IsPrime reports whether n is a prime. Both answers are proved.
func IsPrime(b *work.Budget, n num.Int) bool {
	if n.Sign() <= 0 {
		return false
	}
	if w, ok := n.Int64(); ok {
		return isWordPrime(b, uint64(w))
	}
	b.Spend(4 * n.BitLen() * mulCost(n.Words()))
	return n.Big().ProbablyPrime(0) && provePrime(b, n.Big())
}

// mulCost is the work of one modular multiplication of numbers of the given length.
func mulCost(words int) int { return 1 + words*words/8 }

func trialDivide(b *work.Budget, n num.Int) (powers []Power, rest num.Int) {
	for _, small := range trialPrimes {
		p := num.Of(int64(small))
		if w, ok := n.Int64(); ok && w < int64(small*small) {
			break
		}
		var e int
		if e, n = remove(b, n, p); e > 0 {
			powers = append(powers, Power{p, e})
		}
	}
	return powers, n
}

// remove returns e and u with n = pᵉ·u and p ∤ u.
func remove(b *work.Budget, n, p num.Int) (e int, u num.Int) {
	for ; ; e++ {
		b.Spend(n.Words() * p.Words())
		q, r := n.DivMod(p)
		if !r.IsZero() {
			return e, n
		}
		n = q
	}
}

// primeDivisor returns a prime that divides n, which is a prime or has no small factor.
func primeDivisor(b *work.Budget, n num.Int, left func() int64) (num.Int, bool) {
	for !IsPrime(b, n) {
		if root, ok := perfectRoot(b, n.Big()); ok {
			n = num.FromBig(root)
		} else if w, ok := n.Int64(); ok {
			n = num.Of(int64(wordDivisor(b, uint64(w))))
		} else if d := longDivisor(b, n.Big(), left); d != nil {
			n = num.FromBig(d)
		} else {
			return n, false
		}
	}
	return n, true
}

// longDivisor splits a composite that is no perfect power. The time of elliptic curves depends on the factor
// and that of the sieve on n, so curves go first, for a fraction of the time that the sieve would take.
func longDivisor(b *work.Budget, n *big.Int, left func() int64) *big.Int {
	if d := curveDivisor(b, n, left); d != nil || !sieveFits(n, left()) {
		return d
	}
	return qsieve.Divisor(b, n, primesUpTo(qsieve.PrimeLimit(n)))
}

// perfectRoot returns a root of n if n, which has no small factor, is a perfect power.
func perfectRoot(b *work.Budget, n *big.Int) (*big.Int, bool) {
	for _, k := range primesUpTo(n.BitLen() / trialBits) {
		root := floorRoot(b, n, k)
		if new(big.Int).Exp(root, big.NewInt(int64(k)), nil).Cmp(n) == 0 {
			return root, true
		}
	}
	return nil, false
}

// floorRoot returns ⌊n^(1/k)⌋ by Newton's method from above.
func floorRoot(b *work.Budget, n *big.Int, k int) *big.Int {
	x := new(big.Int).Lsh(big.NewInt(1), uint((n.BitLen()+k-1)/k))
	lower := big.NewInt(int64(k - 1))
	for {
		b.Spend(16 + mulCost(len(n.Bits())))
		y := new(big.Int).Exp(x, lower, nil)
		y.Quo(n, y).Add(y, new(big.Int).Mul(x, lower)).Quo(y, big.NewInt(int64(k)))
		if y.Cmp(x) >= 0 {
			return x
		}
		x = y
	}
}

// A sieve has a bit for each odd number up to a limit, set if the number is not prime.
type sieve []uint64

func newSieve(limit int) sieve {
	s := make(sieve, limit/128+1)
	s[0] = 1
	for p := 3; p*p <= limit; p += 2 {
		if s.isPrime(p) {
			for n := p * p; n <= limit; n += 2 * p {
				s[n/128] |= 1 << (n / 2 % 64)
			}
		}
	}
	return s
}

func (s sieve) isPrime(n int) bool { return n == 2 || n%2 == 1 && s[n/128]>>(n/2%64)&1 == 0 }

func primesUpTo(limit int) []int {
	var primes []int
	s := newSieve(limit)
	for n := 2; n <= limit; n++ {
		if s.isPrime(n) {
			primes = append(primes, n)
		}
	}
	return primes
}

// sieveFits reports whether the quadratic sieve can be expected to split n with the given work.
func sieveFits(n *big.Int, units int64) bool {
	return n.BitLen() <= qsieve.MaxBits && units >= 1<<(8+n.BitLen()/10)
}
