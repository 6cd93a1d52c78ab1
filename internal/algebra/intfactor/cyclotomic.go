package intfactor

import (
	"math/big"
	"slices"

	"github.com/blowup/blowup/internal/algebra/work"
)

// cyclotomic is ℤ[ζ]/(n), where ζ is a root of unity whose order is a power of the prime p.
type cyclotomic struct {
	*modulus
	budget           *work.Budget
	p, order, degree int
}

// An element has the coefficients of 1, ζ, ζ², …. Reduced, it has as many as the degree.
type element []residue

func newCyclotomic(m *modulus, b *work.Budget, p, order int) *cyclotomic {
	return &cyclotomic{m, b, p, order, order - order/p}
}

// blank returns an unreduced zero, with a coefficient for every power of ζ.
func (c *cyclotomic) blank() element {
	size := len(c.n)
	c.budget.Spend(c.order * size)
	a, store := make(element, c.order), make(residue, c.order*size)
	for i := range a {
		a[i] = store[i*size : (i+1)*size]
	}
	return a
}

// reduce uses that the p-th roots of unity sum to zero.
func (c *cyclotomic) reduce(a element) element {
	for i := range a[:c.degree] {
		c.sub(a[i], a[i], a[c.degree+i%(c.order/c.p)])
	}
	return a[:c.degree]
}

// term returns k·ζⁱ.
func (c *cyclotomic) term(k, i int) element {
	a := c.blank()
	a[i] = c.enter(big.NewInt(int64(k)))
	return c.reduce(a)
}

func (c *cyclotomic) times(a, b element) element {
	c.budget.Spend(len(a) * len(b) * (1 + mulCost(len(c.n))))
	z, product := c.blank(), c.zero()
	for i := range a {
		for j := range b {
			c.mul(product, a[i], b[j])
			sum := z[(i+j)%c.order]
			c.add(sum, sum, product)
		}
	}
	return c.reduce(z)
}

func (c *cyclotomic) power(a element, e *big.Int) element {
	z := c.term(1, 0)
	for i := e.BitLen() - 1; i >= 0; i-- {
		if z = c.times(z, z); e.Bit(i) == 1 {
			z = c.times(z, a)
		}
	}
	return z
}

// conjugate applies the automorphism that takes ζˣ to ζ.
func (c *cyclotomic) conjugate(a element, x int) element {
	z := c.blank()
	for i := range z {
		if j := i * x % c.order; j < len(a) {
			copy(z[i], a[j])
		}
	}
	return c.reduce(z)
}

// logarithm returns i with a = ζⁱ, or -1 if there is none.
func (c *cyclotomic) logarithm(a element) int {
	for i := range c.order {
		if slices.EqualFunc(a, c.term(1, i), slices.Equal) {
			return i
		}
	}
	return -1
}

// jacobiSum returns Σ χᵃ(x)·χᵇ(1 - x), where χ(x) = ζ^logs[x].
func (c *cyclotomic) jacobiSum(logs []int, a, b int) element {
	q := len(logs)
	c.budget.Spend(q)
	counts, sum := make([]int64, c.order), c.blank()
	for x := 2; x < q; x++ {
		counts[(a*logs[x]+b*logs[q+1-x])%c.order]++
	}
	for i, count := range counts {
		sum[i] = c.enter(big.NewInt(count))
	}
	return c.reduce(sum)
}

// gaussQuotient returns a power of τ(χ)ⁿ/τ(χⁿ), with an exponent prime to p, where τ is the Gauss
// sum. It is a root of unity if n is prime. Only Jacobi sums are needed to express it.
func (c *cyclotomic) gaussQuotient(logs []int) element {
	q := len(logs)
	quotient, rest := new(big.Int).QuoRem(c.value, big.NewInt(int64(c.order)), new(big.Int))
	r := int(rest.Int64())
	if c.order == 2 {
		return c.power(c.term(-q, 0), quotient)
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
