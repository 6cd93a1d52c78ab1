package intfactor

import (
	"math/big"
	"math/bits"
)

// A residue is a number below the modulus, in as many words as the modulus has.
type residue []uint

// A modulus is an odd n, with Montgomery's multiplication, which neither divides nor allocates.
// With R = 2^(bits in n's words), the residue a stands for a/R. Results may alias operands.
type modulus struct {
	value   *big.Int
	n       residue
	inverse uint // -1/n modulo the word size
	scratch residue
}

func newModulus(n *big.Int) *modulus {
	m := &modulus{value: n, scratch: make(residue, len(n.Bits()))}
	m.n = m.words(n)
	m.inverse = -uint(newWordModulus(uint64(m.n[0])).inverse)
	return m
}

func (m *modulus) zero() residue { return make(residue, len(m.scratch)) }

func (m *modulus) words(a *big.Int) residue {
	z := m.zero()
	for i, w := range a.Bits() {
		z[i] = uint(w)
	}
	return z
}

// enter returns the residue that stands for a.
func (m *modulus) enter(a *big.Int) residue {
	z := new(big.Int).Lsh(a, uint(bits.UintSize*len(m.n)))
	return m.words(z.Mod(z, m.value))
}

func (a residue) big() *big.Int {
	words := make([]big.Word, len(a))
	for i, w := range a {
		words[i] = big.Word(w)
	}
	return new(big.Int).SetBits(words)
}

// gcd returns the common divisor of a and n.
func (m *modulus) gcd(a residue) *big.Int { return new(big.Int).GCD(nil, nil, a.big(), m.value) }

// invert returns the inverse of a unit.
func (m *modulus) invert(a residue) residue {
	return m.enter(m.enter(new(big.Int).ModInverse(a.big(), m.value)).big())
}

func addWords(z, a, b residue) (carry uint) {
	for i := range z {
		z[i], carry = bits.Add(a[i], b[i], carry)
	}
	return carry
}

func subWords(z, a, b residue) (borrow uint) {
	for i := range z {
		z[i], borrow = bits.Sub(a[i], b[i], borrow)
	}
	return borrow
}

// settle sets z to the scratch value, with the given top word, reduced from below 2n.
func (m *modulus) settle(z residue, top uint) {
	if subWords(z, m.scratch, m.n) > top {
		copy(z, m.scratch)
	}
}

func (m *modulus) add(z, a, b residue) { m.settle(z, addWords(m.scratch, a, b)) }

func (m *modulus) sub(z, a, b residue) {
	if subWords(z, a, b) != 0 {
		addWords(z, z, m.n)
	}
}

// mulAdd returns a·b + c + d in two words.
func mulAdd(a, b, c, d uint) (hi, lo uint) {
	hi, lo = bits.Mul(a, b)
	lo, carry := bits.Add(lo, c, 0)
	hi, _ = bits.Add(hi, 0, carry)
	lo, carry = bits.Add(lo, d, 0)
	hi, _ = bits.Add(hi, 0, carry)
	return hi, lo
}

func (m *modulus) mul(z, a, b residue) {
	t := m.scratch
	n, a := m.n[:len(t)], a[:len(t)]
	clear(t)
	var top uint
	for _, digit := range b {
		high, low := mulAdd(a[0], digit, t[0], 0)
		q := low * m.inverse
		carry, _ := mulAdd(n[0], q, low, 0)
		for j := 1; j < len(t); j++ {
			high, low = mulAdd(a[j], digit, t[j], high)
			carry, t[j-1] = mulAdd(n[j], q, low, carry)
		}
		t[len(t)-1], top = bits.Add(high, carry, top)
	}
	m.settle(z, top)
}
