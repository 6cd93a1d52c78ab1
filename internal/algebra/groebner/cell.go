package groebner

import (
	"math/big"
	"math/bits"

	"github.com/blowup/blowup/internal/algebra/num"
)

// A cell is an integer that changes in place: a signed 128-bit number plus,
// once that is too small, a big one. Products of words thus add up without
// allocation, and are reduced by a modulus only when the cell is read.
type cell struct {
	lo  uint64
	hi  int64 // below 2⁶² in size, so that one more product fits
	big int   // one more than an index into cells.bigs, or 0
}

// cells owns the big parts of cells, and reuses them.
type cells struct {
	bigs    []*big.Int
	used    int
	x, y, z big.Int // scratch
}

// addProduct adds a·b, and reports whether the cell must be spilled.
func (c *cell) addProduct(a, b int64) bool {
	hi, lo := bits.Mul64(uint64(a), uint64(b))
	var carry uint64
	c.lo, carry = bits.Add64(c.lo, lo, 0)
	c.hi += int64(hi+carry) - a>>63&b - b>>63&a
	return uint64(c.hi+1<<61) >= 1<<62
}

func (c *cell) isWord() bool { return c.big == 0 && c.hi == int64(c.lo)>>63 }

// magnitude returns the absolute value of the 128-bit part.
func (c *cell) magnitude() (hi, lo uint64) {
	if c.hi >= 0 {
		return uint64(c.hi), c.lo
	}
	lo, borrow := bits.Sub64(0, c.lo, 0)
	return -uint64(c.hi) - borrow, lo
}

// bigPart returns the big part of c, which starts at zero.
func (s *cells) bigPart(c *cell) *big.Int {
	if c.big == 0 {
		if s.used == len(s.bigs) {
			s.bigs = append(s.bigs, new(big.Int))
		}
		s.bigs[s.used].SetInt64(0)
		s.used++
		c.big = s.used
	}
	return s.bigs[c.big-1]
}

// spill moves all of c into its big part, and returns that.
func (s *cells) spill(c *cell) *big.Int {
	z := s.bigPart(c)
	if c.hi != 0 || c.lo != 0 {
		s.x.Lsh(s.x.SetInt64(c.hi), 64)
		z.Add(z, s.x.Add(&s.x, s.y.SetUint64(c.lo)))
		c.hi, c.lo = 0, 0
	}
	return z
}

// view returns a as a big.Int, in scratch if it is a word.
func view(a num.Int, scratch *big.Int) *big.Int {
	if n, ok := a.Int64(); ok {
		return scratch.SetInt64(n)
	}
	return a.Big()
}

// addBigProduct adds a·b to c, and returns the work.
func (s *cells) addBigProduct(c *cell, a, b num.Int) int {
	z := s.bigPart(c)
	z.Add(z, s.z.Mul(view(a, &s.x), view(b, &s.y)))
	return productCost(a.Words(), b.Words())
}

// multiply multiplies c by a, and returns the work.
func (s *cells) multiply(c *cell, a num.Int) int {
	if n, ok := a.Int64(); c.isWord() && (ok || c.lo == 0) {
		value := int64(c.lo)
		if *c = (cell{}); c.addProduct(value, n) {
			s.spill(c)
		}
		return 1
	}
	z := s.spill(c)
	z.Set(s.z.Mul(z, view(a, &s.x)))
	return productCost(a.Words(), len(z.Bits()))
}

// value returns c, reduced into [0, modulus) unless the modulus is zero.
func (s *cells) value(c *cell, modulus num.Int) num.Int {
	m, small := modulus.Int64()
	switch {
	case c.big == 0 && small && m != 0:
		hi, lo := c.magnitude()
		rest := int64(bits.Rem64(hi, lo, uint64(m)))
		if c.hi < 0 && rest != 0 {
			rest = m - rest
		}
		return num.Of(rest)
	case c.isWord() && modulus.IsZero():
		return num.Of(int64(c.lo))
	}
	z := s.spill(c)
	if !modulus.IsZero() {
		s.y.DivMod(z, view(modulus, &s.x), &s.z)
		z = &s.z
	}
	if z.IsInt64() {
		return num.Of(z.Int64())
	}
	return num.FromBig(new(big.Int).Set(z))
}

// productCost is the work of a product or a division of numbers of a and b words.
func productCost(a, b int) int { return 2 + a*b/24 + (a+b)/8 }

// gcdCost is the work of a gcd.
func gcdCost(a, b num.Int) int {
	short, long := min(a.Words(), b.Words()), max(a.Words(), b.Words())
	if long == 1 {
		return 2
	}
	return 16*short + short*long/4 + long/4
}
