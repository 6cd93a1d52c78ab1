package intfactor

// The primality proof of Adleman, Pomerance and Rumely, with the Jacobi sums of
// Cohen and Lenstra. Take t, and a modulus e > √n whose units all have
// order dividing t. For each odd prime q | e and each prime power
// pᵏ ∥ q - 1, a character modulo q of order pᵏ has a Gauss sum, which satisfies a
// Fermat congruence if n is prime. Suppose that all of these hold, and that for
// each p | t every divisor of n is known to be p-adically a power of n ("p is
// settled"). Then every divisor of n is a power of n modulo e, and only t
// candidates remain to be tried.

import (
	"cmp"
	"math"
	"math/big"
	"math/bits"
	"slices"

	"github.com/blowup/blowup/internal/algebra/num"
	"github.com/blowup/blowup/internal/algebra/work"
)

// exponents are values of t with many divisors q - 1. The last serves up to about 900 digits.
var exponents = []int{
	36, 60, 120, 180, 360, 720, 840, 1260, 1680, 2520, 5040, 10080, 15120, 25200, 30240,
	55440, 110880, 166320, 332640, 720720, 1441440, 4324320,
}

// A proof is planned for one n. If n is too long for all the exponents, t is 0 and the cost is the greatest.
type proof struct {
	t      int
	e      *big.Int
	primes []int // the odd ones that divide e
	cost   int64 // the work that is expected
}

type prover struct {
	n         *big.Int
	budget    *work.Budget
	unsettled []int
}

// holds decides whether an odd n > 2⁶³, which is not a perfect power, is prime.
func (f proof) holds(b *work.Budget, n *big.Int) bool {
	t, e := f.t, f.e
	if new(big.Int).GCD(nil, nil, n, new(big.Int).Mul(e, big.NewInt(int64(t)))).BitLen() > 1 {
		return false
	}
	v := prover{n: n, budget: b}
	for _, p := range primeDivisors(b, t) {
		if p == 2 || new(big.Int).Exp(n, big.NewInt(int64(p-1)), big.NewInt(int64(p*p))).BitLen() == 1 {
			v.unsettled = append(v.unsettled, p)
		}
	}
	for _, q := range f.primes {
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

// planProof returns the cheapest proof.
func planProof(b *work.Budget, n *big.Int) proof {
	best := proof{cost: math.MaxInt64}
	for _, t := range exponents {
		if int64(t)*int64(candidateCost(n)) > best.cost/4 {
			break
		}
		if f, ok := planWithExponent(b, n, t); ok && f.cost < best.cost {
			best = f
		}
	}
	return best
}

// planWithExponent builds e from the primes q that cost least for their length, if there are enough.
func planWithExponent(b *work.Budget, n *big.Int, t int) (proof, bool) {
	type option struct {
		q    int
		cost int64
	}
	var options []option
	ps := primeDivisors(b, t)
	for _, d := range divisors(t, ps) {
		if b.Spend(8); d > 1 && isWordPrime(b, uint64(d+1)) {
			options = append(options, option{d + 1, charactersCost(n, d+1, ps)})
		}
	}
	rate := func(o option) int64 { return o.cost / int64(bits.Len(uint(o.q))) }
	slices.SortStableFunc(options, func(x, y option) int { return cmp.Compare(rate(x), rate(y)) })
	f := proof{t: t, e: big.NewInt(int64(4 * primePart(t, 2))), cost: int64(t) * int64(candidateCost(n))}
	for _, o := range options {
		f.e.Mul(f.e, big.NewInt(int64(o.q*primePart(t, o.q))))
		f.primes, f.cost = append(f.primes, o.q), f.cost+o.cost
		if 2*(f.e.BitLen()-1) >= n.BitLen() {
			return f, true
		}
	}
	return f, false
}

// charactersCost is about the work of passes for q, where the primes of q - 1 are among ps.
func charactersCost(n *big.Int, q int, ps []int) int64 {
	cost := int64(4 * q)
	for _, p := range ps {
		if order := primePart(q-1, p); order == 2 {
			cost += int64(powerCost(n.BitLen()))
		} else if order > 2 {
			degree := order - order/p
			cost += int64(n.BitLen()+8*degree) * int64(timesCost(n, degree, degree*(degree+1)/2)) * 4 / 3
		}
	}
	return cost
}

// candidateCost is the work of trying one power of n as a divisor.
func candidateCost(n *big.Int) int { return 8 + 2*productCost(n.BitLen()) }

// divisors returns those of n, given its primes.
func divisors(n int, primes []int) []int {
	all := []int{1}
	for _, p := range primes {
		for i := 0; i < len(all); i++ {
			if n%(all[i]*p) == 0 {
				all = append(all, all[i]*p)
			}
		}
	}
	return all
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
		b.Spend(candidateCost(n))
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
		ring := newCyclotomic(v.n, v.budget, p, primePart(q-1, p))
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
	n := v.n
	if order == 2 {
		return n.Bit(1) == 0
	}
	v.budget.Spend(powerCost(n.BitLen()))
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
