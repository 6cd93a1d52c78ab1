package intfactor

// Montgomery's multiplication, for the elliptic curves. Limbs are shorter than words, so that a
// column of products is summed in two words, and R, the radix to the number of limbs, exceeds 16n,
// so that nothing is ever compared with n: products are below 2n if their factors are below 4n.
//
// A column could overflow if n had more than 128 limbs. That would spoil a curve but not a
// result, since only common divisors with n are taken from this arithmetic.

import (
	"math/big"
	"math/bits"
	"slices"
)

const (
	limbBits = 60
	limbMask = 1<<limbBits - 1
)

// A residue a has as many limbs as the modulus, and stands for a/R. Results may alias operands.
type residue []uint64

// A modulus is an odd n.
type modulus struct {
	value    *big.Int
	n, twice residue
	inverse  uint64  // -1/n modulo the radix
	quotient residue // scratch
}

func newModulus(n *big.Int) *modulus {
	m := &modulus{value: n, quotient: make(residue, (n.BitLen()+4+limbBits-1)/limbBits)}
	m.n, m.twice = m.limbs(n), m.limbs(new(big.Int).Lsh(n, 1))
	m.inverse = -newWordModulus(m.n[0]).inverse
	return m
}

// cost is the work of some multiplications, with the additions that go with them.
func (m *modulus) cost(products int) int {
	size := len(m.n)
	return int(int64(products) * int64(2*size*size+6*size+12) / 14)
}

func (m *modulus) zero() residue { return make(residue, len(m.quotient)) }

func (m *modulus) limbs(a *big.Int) residue {
	z, mask := m.zero(), big.NewInt(limbMask)
	var limb big.Int
	for i := range z {
		z[i] = limb.And(limb.Rsh(a, uint(i*limbBits)), mask).Uint64()
	}
	return z
}

func (a residue) big() *big.Int {
	var z, limb big.Int
	for _, w := range slices.Backward(a) {
		z.Lsh(&z, limbBits).Or(&z, limb.SetUint64(w))
	}
	return &z
}

// enter returns the residue that stands for a.
func (m *modulus) enter(a *big.Int) residue {
	z := new(big.Int).Lsh(a, uint(limbBits*len(m.n)))
	return m.limbs(z.Mod(z, m.value))
}

// gcd returns the common divisor of a and n.
func (m *modulus) gcd(a residue) *big.Int { return new(big.Int).GCD(nil, nil, a.big(), m.value) }

// invert returns the inverse of a, or nil if it is no unit.
func (m *modulus) invert(a residue) residue {
	z := new(big.Int).ModInverse(a.big(), m.value)
	if z == nil {
		return nil
	}
	return m.enter(z.Lsh(z, uint(limbBits*len(m.n))))
}

// addSub sets sum to a + b and difference to a - b. It takes a and b below 2n, and its results are below 4n.
func (m *modulus) addSub(sum, difference, a, b residue) {
	sum, difference, a, b = sum[:len(m.twice)], difference[:len(m.twice)], a[:len(m.twice)], b[:len(m.twice)]
	var s, d int64
	for i, w := range m.twice {
		s, d = s>>limbBits+int64(a[i]+b[i]), d>>limbBits+int64(a[i]+w-b[i])
		sum[i], difference[i] = uint64(s)&limbMask, uint64(d)&limbMask
	}
}

// A column is a sum of products of limbs.
type column struct{ low, high uint64 }

func (c column) plus(a, b uint64) column {
	high, low := bits.Mul64(a, b)
	low, carry := bits.Add64(c.low, low, 0)
	high, _ = bits.Add64(c.high, high, carry)
	return column{low, high}
}

func (c column) carry() column {
	return column{c.low>>limbBits | c.high<<(64-limbBits), c.high >> limbBits}
}

// mul sets z to (a·b + q·n)/R, where q is chosen limb by limb to make the division exact.
func (m *modulus) mul(z, a, b residue) {
	n := m.n
	q, a, b := m.quotient[:len(n)], a[:len(n)], b[:len(n)]
	var c column
	for i := range n {
		for j := range i {
			c = c.plus(a[j], b[i-j]).plus(q[j], n[i-j])
		}
		c = c.plus(a[i], b[0])
		q[i] = c.low * m.inverse & limbMask
		c = c.plus(q[i], n[0]).carry()
	}
	for i := range n {
		for j, k := i+1, len(n)-1; j < len(n); j, k = j+1, k-1 {
			c = c.plus(a[j], b[k]).plus(q[j], n[k])
		}
		z[i], c = c.low&limbMask, c.carry()
	}
}

// square is mul(z, a, a), with each product of two different limbs of a taken once.
func (m *modulus) square(z, a residue) {
	n := m.n
	q, a := m.quotient[:len(n)], a[:len(n)]
	var c column
	for i := range n {
		q[i] = 0
		j, k := 0, i
		for ; j < k; j, k = j+1, k-1 {
			c = c.plus(2*a[j], a[k]).plus(q[j], n[k]).plus(q[k], n[j])
		}
		if j == k {
			c = c.plus(a[j], a[j]).plus(q[j], n[j])
		}
		q[i] = c.low * m.inverse & limbMask
		c = c.plus(q[i], n[0]).carry()
	}
	for i := range n {
		j, k := i+1, len(n)-1
		for ; j < k; j, k = j+1, k-1 {
			c = c.plus(2*a[j], a[k]).plus(q[j], n[k]).plus(q[k], n[j])
		}
		if j == k {
			c = c.plus(a[j], a[j]).plus(q[j], n[j])
		}
		z[i], c = c.low&limbMask, c.carry()
	}
}
