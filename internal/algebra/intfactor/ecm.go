package intfactor

// Lenstra's elliptic curve method. A point on a curve modulo n is multiplied by
// every prime power up to a bound B (stage one), and then tried with each single
// prime up to 100·B (stage two). If its order modulo a prime p | n is that smooth,
// its Z coordinate becomes a multiple of p. The curves are Montgomery's,
// by² = x³ + ax² + x, in Suyama's family, whose orders are multiples of 12.

import (
	"math/big"
	"math/bits"

	"github.com/blowup/blowup/internal/algebra/work"
)

const (
	firstBound    = 150
	lastBound     = 1 << 20
	stageTwoRatio = 100
	giantStep     = 210
)

// curveDivisor returns a proper divisor of a composite n that has no small factor and is no
// perfect power. The bound grows with the number of curves that have failed.
func curveDivisor(b *work.Budget, n *big.Int) *big.Int {
	m, sigma := newModulus(n), int64(6)
	for bound, curves := firstBound, 4; ; bound, curves = min(3*bound, lastBound), curves*2 {
		b.Spend(bound * stageTwoRatio / 8)
		primes := newSieve(bound*stageTwoRatio + 2*giantStep)
		for range curves {
			sigma++
			if d := tryCurve(b, m, sigma, bound, primes); d.BitLen() > 1 && d.Cmp(n) < 0 {
				return d
			}
		}
	}
}

// A point is (X : Z), which fixes a point of the curve up to sign.
type point struct{ x, z residue }

type curve struct {
	*modulus
	budget     *work.Budget
	a24        residue // (a + 2)/4
	s, t, u, v residue // scratch
}

// tryCurve returns the divisor of n, perhaps trivial, that the curve with parameter sigma finds.
func tryCurve(b *work.Budget, m *modulus, sigma int64, bound int, primes sieve) *big.Int {
	u, v := big.NewInt(sigma*sigma-5), big.NewInt(4*sigma)
	cube := func(a *big.Int) *big.Int { return new(big.Int).Exp(a, big.NewInt(3), nil) }
	den := new(big.Int).Mul(cube(u), big.NewInt(64*sigma))
	a24 := new(big.Int).ModInverse(den, m.value)
	if a24 == nil {
		return den.GCD(nil, nil, den, m.value)
	}
	a24.Mul(a24, cube(new(big.Int).Sub(v, u))).Mul(a24, big.NewInt(3*u.Int64()+v.Int64()))
	c := curve{m, b, m.enter(a24), m.zero(), m.zero(), m.zero(), m.zero()}
	p, d := c.stageOne(point{m.enter(cube(u)), m.enter(cube(v))}, bound, primes)
	if d.BitLen() > 1 {
		return d
	}
	return c.stageTwo(p, bound, primes)
}

func (c *curve) spend(products int) { c.budget.Spend(products * mulCost(len(c.n))) }

func (c *curve) newPoint() point { return point{c.zero(), c.zero()} }

// double sets r to 2p.
func (c *curve) double(r, p point) {
	c.add(c.s, p.x, p.z)
	c.sub(c.t, p.x, p.z)
	c.mul(c.s, c.s, c.s)
	c.mul(c.t, c.t, c.t)
	c.mul(r.x, c.s, c.t)
	c.sub(c.s, c.s, c.t)
	c.mul(c.u, c.s, c.a24)
	c.add(c.u, c.u, c.t)
	c.mul(r.z, c.s, c.u)
}

// sum sets r to p + q, given their difference, which r must not alias.
func (c *curve) sum(r, p, q, difference point) {
	c.sub(c.s, p.x, p.z)
	c.add(c.t, q.x, q.z)
	c.mul(c.u, c.s, c.t)
	c.add(c.s, p.x, p.z)
	c.sub(c.t, q.x, q.z)
	c.mul(c.v, c.s, c.t)
	c.add(c.s, c.u, c.v)
	c.sub(c.t, c.u, c.v)
	c.mul(c.s, c.s, c.s)
	c.mul(c.t, c.t, c.t)
	c.mul(r.x, c.s, difference.z)
	c.mul(r.z, c.t, difference.x)
}

// multiple returns k·p for k ≥ 1, by Montgomery's ladder.
func (c *curve) multiple(p point, k int) point {
	c.spend(11 * bits.Len(uint(k)))
	ladder := [2]point{c.newPoint(), c.newPoint()}
	copy(ladder[0].x, p.x)
	copy(ladder[0].z, p.z)
	c.double(ladder[1], p)
	for i := bits.Len(uint(k)) - 2; i >= 0; i-- {
		bit := k >> i & 1
		c.sum(ladder[1-bit], ladder[0], ladder[1], p)
		c.double(ladder[bit], ladder[bit])
	}
	return ladder[0]
}

// stageOne looks for a divisor after each small prime, lest all factors of n appear at once.
func (c *curve) stageOne(p point, bound int, primes sieve) (point, *big.Int) {
	for q := 2; q <= bound; q++ {
		if !primes.isPrime(q) {
			continue
		}
		power := q
		for power*q <= bound {
			power *= q
		}
		p = c.multiple(p, power)
		if q <= firstBound {
			c.spend(50)
			if d := c.gcd(p.z); d.BitLen() > 1 {
				return p, d
			}
		}
	}
	return p, c.gcd(p.z)
}

// stageTwo uses that (k ± j)·p = 0 makes the x coordinates of k·p and j·p agree.
func (c *curve) stageTwo(p point, bound int, primes sieve) *big.Int {
	var offsets []int
	var babies []point
	for j := 1; j < giantStep/2; j++ {
		if wordGCD(uint64(j), giantStep) == 1 {
			offsets, babies = append(offsets, j), append(babies, c.multiple(p, j))
		}
	}
	first := max(1, bound/giantStep) * giantStep
	step, product := c.multiple(p, giantStep), c.enter(big.NewInt(1))
	giant, next, spare := c.multiple(p, first), c.multiple(p, first+giantStep), c.newPoint()
	for k := first; k <= bound*stageTwoRatio; k += giantStep {
		c.spend(6 + 2*len(offsets))
		for i, j := range offsets {
			if primes.isPrime(k-j) || primes.isPrime(k+j) {
				c.mul(c.s, giant.x, babies[i].z)
				c.mul(c.t, giant.z, babies[i].x)
				c.sub(c.s, c.s, c.t)
				c.mul(product, product, c.s)
			}
		}
		c.sum(spare, next, step, giant)
		giant, next, spare = next, spare, giant
	}
	return c.gcd(product)
}
