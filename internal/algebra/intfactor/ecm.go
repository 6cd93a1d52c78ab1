package intfactor

// Lenstra's elliptic curve method. A point on a curve modulo n is multiplied by
// every prime power up to a bound B (stage one), and then tried with each single
// prime up to 100·B (stage two). If its order modulo a prime p | n is that smooth,
// its Z coordinate becomes a multiple of p. The curves are Montgomery's,
// by² = x³ + ax² + x, in Suyama's family, whose orders are multiples of 12.

import (
	"math"
	"math/big"
	"math/bits"
	"slices"

	"github.com/blowup/blowup/internal/algebra/intfactor/qsieve"
	"github.com/blowup/blowup/internal/algebra/work"
)

const (
	firstBound    = 150
	stageTwoRatio = 100
	shortStride   = 2 * 3 * 5 * 7
	longStride    = shortStride * 11
)

// A round is a number of curves with one bound. It pays to run it before the
// quadratic sieve if n has more than the given bits (BenchmarkSplit).
type round struct{ bound, curves, bits int }

// rounds aim at factors of about 7, 11, 15, 20, 25 and 30 digits, and beyond.
var rounds = []round{
	{firstBound, 5, 0}, {600, 15, 135}, {2400, 40, 175}, {10_000, 280, 195},
	{50_000, 500, 230}, {250_000, 1000, qsieve.MaxBits}, {1_000_000, math.MaxInt, qsieve.MaxBits},
}

// curveDivisor returns a proper divisor of a composite n that has no small factor
// and is no perfect power, or nil once the quadratic sieve is the better choice.
func curveDivisor(b *work.Budget, n *big.Int, left func() int64) *big.Int {
	m, sigma := newModulus(n), int64(6)
	for _, r := range rounds {
		if n.BitLen() <= r.bits && sieveFits(n, left()) {
			break
		}
		b.Spend(r.bound * stageTwoRatio / 8)
		primes := newSieve(r.bound*stageTwoRatio + 2*longStride)
		for range r.curves {
			if left() <= 0 {
				return nil
			}
			sigma++
			if d := tryCurve(b, m, sigma, r.bound, primes); d.BitLen() > 1 && d.Cmp(n) < 0 {
				return d
			}
		}
	}
	return nil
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
// It takes the multiples k of a stride, and the odd j below half of it.
func (c *curve) stageTwo(p point, bound int, primes sieve) *big.Int {
	stride := shortStride
	if bound > longStride {
		stride = longStride
	}
	first, count := max(1, bound/stride)*stride, bound*(stageTwoRatio-1)/stride
	babies := c.progression(p, 1, 2, stride/4+1)
	giants := c.progression(p, first, stride, count)
	if d := c.normalise(slices.Concat(babies, giants)); d.BitLen() > 1 {
		return d
	}
	product := c.enter(big.NewInt(1))
	for i, giant := range giants {
		c.budget.Spend(len(babies) / 8)
		for h, baby := range babies {
			if k, j := first+i*stride, 2*h+1; primes.isPrime(k-j) || primes.isPrime(k+j) {
				c.spend(1)
				c.sub(c.s, giant.x, baby.x)
				c.mul(product, product, c.s)
			}
		}
	}
	return c.gcd(product)
}

// progression returns the first count ≥ 2 of the points (first + i·step)·p.
func (c *curve) progression(p point, first, step, count int) []point {
	c.spend(8 * count)
	points, difference := []point{c.multiple(p, first), c.multiple(p, first+step)}, c.multiple(p, step)
	for i := 2; i < count; i++ {
		points = append(points, c.newPoint())
		c.sum(points[i], points[i-1], difference, points[i-2])
	}
	return points
}

// normalise divides each X by its Z, with one inversion for all. It returns the gcd
// of n with the product of the Z, and has succeeded if that is 1.
func (c *curve) normalise(points []point) *big.Int {
	c.spend(4*len(points) + 100)
	product := c.enter(big.NewInt(1))
	for _, p := range points {
		c.mul(p.x, p.x, product)
		c.mul(product, product, p.z)
	}
	d := c.gcd(product)
	if d.BitLen() == 1 {
		inverse := c.invert(product)
		for _, p := range slices.Backward(points) {
			c.mul(p.x, p.x, inverse)
			c.mul(inverse, inverse, p.z)
		}
	}
	return d
}
