package factor

// Over ℚ, polynomials with integer coefficients are found modulo one prime after
// another and combined by the Chinese remainder theorem, until they pass their check.

import (
	"github.com/blowup/blowup/internal/algebra/factor/modular"
	"github.com/blowup/blowup/internal/algebra/intfactor"
	"github.com/blowup/blowup/internal/algebra/num"
	"github.com/blowup/blowup/internal/algebra/poly"
)

const (
	largestPrime = 1<<31 - 1
	// attemptStride is the distance between the first primes of two attempts.
	attemptStride = 1 << 12
	// slackBits is how much shorter than the modulus all coefficients must be to deserve a check.
	slackBits = 5
)

// firstPrime returns the characteristic of the first images in an attempt.
func firstPrime(r *poly.Ring, attempt int) num.Int {
	switch {
	case r.IsFp():
		return r.Char()
	case attempt == 0:
		return num.Of(largestPrime)
	}
	return primeBelow(r, num.Of(largestPrime-int64(attempt)*attemptStride%(largestPrime/2)))
}

func primeBelow(r *poly.Ring, n num.Int) num.Int {
	for {
		if n = n.Sub(num.One); intfactor.IsPrime(r.Budget, n) {
			return n
		}
	}
}

func newSolver(r *poly.Ring, attempt int) modular.Solver {
	return modular.New(firstPrime(r, attempt), attempt, r.Budget)
}

// reconstruct makes one attempt to find polynomials that pass accept, from their images.
// They must be divisors of f, multiplied to have a leading coefficient that divides that of f.
func reconstruct(r *poly.Ring, f poly.Poly, attempt int,
	images func(modular.Solver) ([]poly.Poly, bool), accept func([]poly.Poly) bool,
) bool {
	p := firstPrime(r, attempt)
	next, ok := images(modular.New(p, attempt, r.Budget))
	if r.IsFp() {
		return ok && accept(next)
	}
	known, modulus := make([]poly.Poly, len(next)), num.One
	for limit := divisorBits(f) + 2*slackBits; ok; {
		changed, longest := false, 0
		for i := range known {
			merged := combine(r, known[i], modulus, next[i], p)
			changed, longest, known[i] = changed || !merged.Equal(known[i]), max(longest, coefBits(merged)), merged
		}
		modulus = modulus.Mul(p)
		if longest+slackBits < modulus.BitLen() && accept(known) {
			return true
		}
		if !changed || modulus.BitLen() > limit {
			break
		}
		p = primeBelow(r, p)
		next, ok = images(modular.New(p, attempt, r.Budget))
	}
	return false
}

// combine returns the polynomial with the least coefficients that is f modulo m and g modulo p,
// where f has the least coefficients modulo m.
func combine(r *poly.Ring, f poly.Poly, m num.Int, g poly.Poly, p num.Int) poly.Poly {
	if m.IsOne() {
		return g.Balanced(p)
	}
	k := poly.Fp(p, r.Budget)
	return r.AddMul(f, m, poly.Monomial{}, k.DivInt(k.Sub(g, k.Reduce(f)), m).Balanced(p))
}

func coefBits(f poly.Poly) int {
	longest := 0
	for _, t := range f.Terms() {
		longest = max(longest, t.Coef.BitLen())
	}
	return longest
}

// divisorBits bounds the length of the coefficients that reconstruct looks for. The Mahler measure
// of such a polynomial is at most that of f, and each degree in a variable can add one bit.
func divisorBits(f poly.Poly) int {
	return coefBits(f) + num.Of(int64(f.Len())).BitLen() + f.Degree()*f.Vars().Len()
}
