package intfactor

// Lenstra's elliptic curve method. A point on a curve modulo n is multiplied by
// every prime power up to a bound (stage one), and then tried with each single
// prime up to a larger one (stage two). If its order modulo a prime p | n is that smooth,
// its Z coordinate becomes a multiple of p. The curves are Montgomery's,
// by² = x³ + ax² + x, in Suyama's family, whose orders are multiples of 12.

import (
	"math/big"
	"slices"

	"github.com/blowup/blowup/internal/algebra/work"
)

// firstSigma is the parameter of curve number 0. Smaller ones give singular curves, or repeat others.
const firstSigma = 6

// A point is (X : Z), which fixes a point of the curve up to sign. A nil Z stands for 1.
type point struct{ x, z residue }

type curve struct {
	*modulus
	budget     *work.Budget
	one, a24   residue // 1 and (a + 2)/4
	s, t, u, v residue // scratch
}

// tryCurve returns the proper divisor of n that the curve with the given number finds, or nil.
func tryCurve(b *work.Budget, m *modulus, number int, steps *plan) *big.Int {
	c := curve{m, b, m.enter(big.NewInt(1)), nil, m.zero(), m.zero(), m.zero(), m.zero()}
	p, d := c.choose(int64(firstSigma + number))
	if d == nil {
		d = c.stages(p, steps)
	}
	if d.BitLen() == 1 || d.Cmp(m.value) == 0 {
		return nil
	}
	return d
}

// choose sets the curve and returns its point. Like the stages, it may meet a divisor of n instead.
func (c *curve) choose(sigma int64) (point, *big.Int) {
	c.budget.Spend(300)
	u, v := big.NewInt(sigma*sigma-5), big.NewInt(4*sigma)
	cubeTimes := func(a *big.Int, k int64) residue {
		z := big.NewInt(k)
		return c.enter(z.Mul(z, a).Mul(z, a).Mul(z, a))
	}
	c.a24 = cubeTimes(new(big.Int).Sub(v, u), 3*u.Int64()+v.Int64())
	p := point{cubeTimes(u, 1), cubeTimes(v, 1)}
	d := c.normalise(p, point{c.a24, cubeTimes(u, 16*v.Int64())})
	return point{x: p.x}, d
}

func (c *curve) stages(start point, steps *plan) *big.Int {
	p, d := c.stageOne(start, steps.scalars)
	if d != nil && d.Cmp(c.value) == 0 { // all the factors at once: smaller steps may part them
		p, d = c.stageOne(start, steps.powers)
	}
	if d != nil {
		return d
	}
	return c.stageTwo(p, steps)
}

func (c *curve) stageOne(p point, scalars []*big.Int) (point, *big.Int) {
	for _, k := range scalars {
		p = c.multiple(p, k)
		if d := c.normalise(p); d != nil {
			return p, d
		}
		p.z = nil
	}
	return p, nil
}

// stageTwo uses that (k ± j)·p = 0 makes the x coordinates of k·p and j·p agree.
func (c *curve) stageTwo(p point, steps *plan) *big.Int {
	odd, babies := c.progression(p, 1, 2, steps.stride/4+1), make([]point, len(steps.babies))
	for h, j := range steps.babies {
		babies[h] = odd[j/2]
	}
	giants := c.progression(p, steps.first*steps.stride, steps.stride, len(steps.pairs))
	if d := c.normalise(slices.Concat(babies, giants)...); d != nil {
		return d
	}
	product := slices.Clone(c.one)
	for i, row := range steps.pairs {
		c.spend(len(row))
		for _, h := range row {
			c.addSub(c.s, c.t, giants[i].x, babies[h].x)
			c.mul(product, product, c.t)
		}
	}
	return c.gcd(product)
}

func (c *curve) spend(products int) { c.budget.Spend(c.cost(products)) }

func (c *curve) newPoint() point { return point{c.zero(), c.zero()} }

// double sets r to 2p, where c.s and c.t hold X + Z and X - Z of p.
func (c *curve) double(r point) {
	c.square(c.s, c.s)
	c.square(c.t, c.t)
	c.mul(r.x, c.s, c.t)
	c.addSub(c.v, c.s, c.s, c.t)
	c.mul(c.u, c.s, c.a24)
	c.addSub(c.u, c.v, c.u, c.t)
	c.mul(r.z, c.s, c.u)
}

// sum sets r to p + q, given their difference, which r must not alias. It leaves p ready for double.
func (c *curve) sum(r, p, q, difference point) {
	c.addSub(c.s, c.t, p.x, p.z)
	c.addSub(c.u, c.v, q.x, q.z)
	c.mul(c.u, c.u, c.t)
	c.mul(c.v, c.v, c.s)
	c.addSub(c.u, c.v, c.u, c.v)
	c.square(r.x, c.u)
	c.square(r.z, c.v)
	c.mul(r.z, r.z, difference.x)
	if difference.z != nil {
		c.mul(r.x, r.x, difference.z)
	}
}

// multiple returns k·p, by Montgomery's ladder, for k ≥ 1 and p with Z = 1.
func (c *curve) multiple(p point, k *big.Int) point {
	c.spend(10 * k.BitLen())
	ladder := [2]point{{slices.Clone(p.x), slices.Clone(c.one)}, c.newPoint()}
	c.addSub(c.s, c.t, p.x, c.one)
	c.double(ladder[1])
	for i := k.BitLen() - 2; i >= 0; i-- {
		same, other := ladder[k.Bit(i)], ladder[1-k.Bit(i)]
		c.sum(other, same, other, p)
		c.double(same)
	}
	return ladder[0]
}

// progression returns the first count ≥ 2 of the points (first + i·step)·p.
func (c *curve) progression(p point, first, step, count int) []point {
	c.budget.Spend(c.cost(6*count) + 4*count)
	times := func(k int) point { return c.multiple(p, big.NewInt(int64(k))) }
	points, difference := append(make([]point, 0, count), times(first), times(first+step)), times(step)
	for i := 2; i < count; i++ {
		points = append(points, c.newPoint())
		c.sum(points[i], points[i-1], difference, points[i-2])
	}
	return points
}

// normalise divides each X by its Z, with one inversion for all. If that fails, it returns
// the gcd of n with the product of the Z.
func (c *curve) normalise(points ...point) *big.Int {
	c.budget.Spend(c.cost(4*len(points)) + 100*len(c.n))
	product := slices.Clone(c.one)
	for _, p := range points {
		c.mul(p.x, p.x, product)
		c.mul(product, product, p.z)
	}
	inverse := c.invert(product)
	if inverse == nil {
		return c.gcd(product)
	}
	for _, p := range slices.Backward(points) {
		c.mul(p.x, p.x, inverse)
		c.mul(inverse, inverse, p.z)
	}
	return nil
}
