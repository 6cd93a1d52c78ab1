package intfactor

import (
	"math/big"
	"math/bits"
	"slices"

	"github.com/blowup/blowup/internal/algebra/work"
)

// cyclotomic is ℤ[ζ]/(n), where ζ is a root of unity whose order is a power of the prime p.
type cyclotomic struct {
	n                 *big.Int
	budget            *work.Budget
	p, order, degree  int
	sums              element // one for every power of ζ, and zero between operations
	product, quotient big.Int // scratch
}

// An element has the coefficients of 1, ζ, ζ², …, as many as the degree, from 0 to n - 1.
type element []big.Int

func newCyclotomic(n *big.Int, b *work.Budget, p, order int) *cyclotomic {
	return &cyclotomic{n: n, budget: b, p: p, order: order, degree: order - order/p, sums: make(element, order)}
}

// timesCost is the work of a multiplication in the ring that takes so many products of coefficients.
func timesCost(n *big.Int, degree, products int) int {
	return (products+3*degree)*productCost(n.BitLen()) + 4*degree
}

// collect moves the sums to z, which may be nil. It uses that the p-th roots of unity sum to zero.
func (c *cyclotomic) collect(z element) element {
	if z == nil {
		c.budget.Spend(8 * c.order)
		z = make(element, c.degree)
	}
	for i := range z {
		c.sums[i].Sub(&c.sums[i], &c.sums[c.degree+i%(c.order/c.p)])
		if c.quotient.QuoRem(&c.sums[i], c.n, &z[i]); z[i].Sign() < 0 {
			z[i].Add(&z[i], c.n)
		}
	}
	for i := range c.sums {
		c.sums[i].SetInt64(0)
	}
	return z
}

// term returns k·ζⁱ.
func (c *cyclotomic) term(k, i int) element {
	c.sums[i].SetInt64(int64(k))
	return c.collect(nil)
}

// accumulate adds a·b·ζⁱ to the sums, for i below twice the order.
func (c *cyclotomic) accumulate(a, b *big.Int, i int) {
	if i >= c.order {
		i -= c.order
	}
	c.sums[i].Add(&c.sums[i], c.product.Mul(a, b))
}

// mul sets z, which may be nil or an operand, to a·b.
func (c *cyclotomic) mul(z, a, b element) element {
	c.budget.Spend(timesCost(c.n, c.degree, c.degree*c.degree))
	for i := range a {
		for j := range b {
			c.accumulate(&a[i], &b[j], i+j)
		}
	}
	return c.collect(z)
}

func (c *cyclotomic) times(a, b element) element { return c.mul(nil, a, b) }

// square replaces a by a².
func (c *cyclotomic) square(a element) {
	c.budget.Spend(timesCost(c.n, c.degree, c.degree*(c.degree+1)/2))
	for i := range a {
		for j := range i {
			c.accumulate(&a[i], &a[j], i+j)
		}
	}
	for i := range c.sums {
		c.sums[i].Lsh(&c.sums[i], 1)
	}
	for i := range a {
		c.accumulate(&a[i], &a[i], 2*i)
	}
	c.collect(a)
}

// power returns aᵉ, by a sliding window over the bits of e.
func (c *cyclotomic) power(a element, e *big.Int) element {
	width, odd := max(1, bits.Len(uint(e.BitLen()))-4), []element{a}
	if width > 1 {
		for square := c.times(a, a); len(odd) < 1<<(width-1); {
			odd = append(odd, c.times(odd[len(odd)-1], square))
		}
	}
	z := c.term(1, 0)
	for i := e.BitLen() - 1; i >= 0; {
		low := i
		if e.Bit(i) == 1 {
			for low = max(0, i-width+1); e.Bit(low) == 0; {
				low++
			}
		}
		var window uint
		for ; i >= low; i-- {
			c.square(z)
			window = 2*window + e.Bit(i)
		}
		if window > 0 {
			c.mul(z, z, odd[window/2])
		}
	}
	return z
}

// conjugate applies the automorphism that takes ζˣ to ζ.
func (c *cyclotomic) conjugate(a element, x int) element {
	for i := range c.sums {
		if j := i * x % c.order; j < len(a) {
			c.sums[i].Set(&a[j])
		}
	}
	return c.collect(nil)
}

// logarithm returns i with a = ζⁱ, or -1 if there is none.
func (c *cyclotomic) logarithm(a element) int {
	for i := range c.order {
		if slices.EqualFunc(a, c.term(1, i), func(x, y big.Int) bool { return x.Cmp(&y) == 0 }) {
			return i
		}
	}
	return -1
}

// jacobiSum returns Σ χᵃ(x)·χᵇ(1 - x), where χ(x) = ζ^logs[x].
func (c *cyclotomic) jacobiSum(logs []int, a, b int) element {
	q := len(logs)
	c.budget.Spend(q)
	counts := make([]int64, c.order)
	for x := 2; x < q; x++ {
		counts[(a*logs[x]+b*logs[q+1-x])%c.order]++
	}
	for i, count := range counts {
		c.sums[i].SetInt64(count)
	}
	return c.collect(nil)
}

// gaussQuotient returns a power of τ(χ)ⁿ/τ(χⁿ), with an exponent prime to p, where τ is the Gauss
// sum. It is a root of unity if n is prime. Only Jacobi sums are needed to express it.
func (c *cyclotomic) gaussQuotient(logs []int) element {
	q := len(logs)
	quotient, rest := new(big.Int).QuoRem(c.n, big.NewInt(int64(c.order)), new(big.Int))
	r := int(rest.Int64())
	if c.order == 2 {
		c.budget.Spend(powerCost(c.n.BitLen()))
		z := c.term(-q, 0)
		z[0].Exp(&z[0], quotient, c.n)
		return z
	}
	j, extra := c.jacobiSum(logs, 1, 1), c.term(1, 0)
	switch {
	case c.order == 4:
		if j = c.times(j, j); r == 3 {
			extra = j
		}
		return c.times(c.power(c.times(j, c.term(q, 0)), quotient), extra)
	case c.p == 2:
		if j = c.times(j, c.jacobiSum(logs, 2, 1)); r%8 > 3 {
			eighth := c.jacobiSum(logs, 3*c.order/8, c.order/8)
			extra = c.times(eighth, eighth)
		}
	}
	base := c.term(1, 0)
	for x := 1; x < c.order; x++ {
		if x%c.p != 0 && (c.p > 2 || x%8 <= 3) {
			conjugate := c.conjugate(j, x)
			base = c.times(base, c.power(conjugate, big.NewInt(int64(x))))
			extra = c.times(extra, c.power(conjugate, big.NewInt(int64(r*x/c.order))))
		}
	}
	return c.times(c.power(base, quotient), extra)
}
