package intfactor

// The primality proof of Adleman, Pomerance and Rumely, with the Jacobi sums of
// Cohen and Lenstra. Take t such that e, the largest modulus whose units all have
// order dividing t, exceeds √n. For each odd prime q | e and each prime power
// pᵏ ∥ q - 1, a character modulo q of order pᵏ has a Gauss sum, which satisfies a
// Fermat congruence if n is prime. Suppose that all of these hold, and that for
// each p | t every divisor of n is known to be p-adically a power of n ("p is
// settled"). Then every divisor of n is a power of n modulo e, and only t
// candidates remain to be tried.

import (
	"math/big"
	"slices"

	"github.com/blowup/blowup/internal/algebra/num"
	"github.com/blowup/blowup/internal/algebra/work"
)

// exponents are values of t with many divisors q - 1. The last serves up to about 900 digits.
var exponents = []int{60, 180, 840, 1260, 1680, 2520, 5040, 15120, 55440, 110880, 720720, 1441440, 4324320}

type prover struct {
	*modulus
	budget    *work.Budget
	unsettled []int
}

// provePrime decides whether an odd n > 2⁶³, which is not a perfect power, is prime.
func provePrime(b *work.Budget, n *big.Int) bool {
	t, e, primes := chooseExponent(b, n)
	if new(big.Int).GCD(nil, nil, n, new(big.Int).Mul(e, big.NewInt(int64(t)))).BitLen() > 1 {
		return false
	}
	v := prover{modulus: newModulus(n), budget: b}
	for _, p := range primeDivisors(b, t) {
		if p == 2 || new(big.Int).Exp(n, big.NewInt(int64(p-1)), big.NewInt(int64(p*p))).BitLen() == 1 {
			v.unsettled = append(v.unsettled, p)
		}
	}
	for _, q := range primes {
		if !v.passes(q, primeDivisors(b, q-1)) {
			return false
		}
	}
	for q := 3; len(v.unsettled) > 0; q += 2 {
		p := v.unsettled[0]
		if q%p == 1 && t%(q-1) != 0 && isWordPrime(b, uint64(q)) && !v.passes(q, []int{p}) {
			return false
		}
	}
	return !hasPowerAsDivisor(b, n, e, t)
}

// chooseExponent returns t and e with e² > n, and the odd primes that divide e.
func chooseExponent(b *work.Budget, n *big.Int) (t int, e *big.Int, primes []int) {
	for _, t = range exponents {
		e, primes = big.NewInt(2), nil
		b.Spend(t / 4)
		for q := 2; q <= t+1; q++ {
			if t%(q-1) == 0 && isWordPrime(b, uint64(q)) {
				e.Mul(e, big.NewInt(int64(q*primePart(t, q))))
				primes = append(primes, q)
			}
		}
		if 2*(e.BitLen()-1) >= n.BitLen() {
			return t, e, primes[1:]
		}
	}
	work.Stop(work.Size, "a probable prime is too long to be proved")
	return 0, nil, nil
}

// primePart returns the largest power of p that divides n.
func primePart(n, p int) int {
	power := 1
	for n%(power*p) == 0 {
		power *= p
	}
	return power
}

func primeDivisors(b *work.Budget, n int) []int {
	var primes []int
	for _, f := range Factor(b, num.Of(int64(n))) {
		p, _ := f.Prime.Int64()
		primes = append(primes, int(p))
	}
	return primes
}

func hasPowerAsDivisor(b *work.Budget, n, e *big.Int, t int) bool {
	step, power := new(big.Int).Mod(n, e), big.NewInt(1)
	var product, quotient, rest big.Int
	for range t - 1 {
		b.Spend(8 + mulCost(len(n.Bits())))
		quotient.QuoRem(product.Mul(power, step), e, power)
		if quotient.QuoRem(n, power, &rest); rest.Sign() == 0 && power.BitLen() > 1 && power.Cmp(n) < 0 {
			return true
		}
	}
	return false
}

// passes tests the characters modulo q for the given primes p | q - 1, and settles those that it can.
func (v *prover) passes(q int, ps []int) bool {
	logs := logarithms(v.budget, q)
	for _, p := range ps {
		ring := newCyclotomic(v.modulus, v.budget, p, primePart(q-1, p))
		i := ring.logarithm(ring.gaussQuotient(logs))
		if i < 0 {
			return false
		}
		if i%p != 0 && (p > 2 || v.settlesTwo(q, ring.order)) {
			v.unsettled = slices.DeleteFunc(v.unsettled, func(other int) bool { return other == p })
		}
	}
	return true
}

// settlesTwo is the further condition for p = 2, once a character has given a primitive root of unity.
func (v *prover) settlesTwo(q, order int) bool {
	n := v.value
	if order == 2 {
		return n.Bit(1) == 0
	}
	v.budget.Spend(n.BitLen() * mulCost(len(v.n)))
	symbol := new(big.Int).Exp(big.NewInt(int64(q)), new(big.Int).Rsh(n, 1), n)
	return symbol.Add(symbol, big.NewInt(1)).Cmp(n) == 0
}

// logarithms returns the discrete logarithm of each unit modulo the prime q, to the least primitive root.
func logarithms(b *work.Budget, q int) []int {
	logs := make([]int, q)
	for g, order := 2, 0; order < q-1; g++ {
		b.Spend(q)
		order = 1
		for a := g; a != 1; a = a * g % q {
			logs[a] = order
			order++
		}
	}
	return logs
}
