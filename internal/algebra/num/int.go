// Package num provides integers that live in a machine word until they outgrow it.
package num

import (
	"cmp"
	"math"
	"math/big"
	"math/bits"
	"strconv"
)

// An Int is an immutable integer. The zero value is 0. Compare with Equal, not ==.
type Int struct {
	small int64    // the value if big is nil; never math.MinInt64, so it can be negated
	big   *big.Int // set only for values that small cannot hold
}

// One is the integer 1.
var One = Int{small: 1}

// Of returns n as an Int.
func Of(n int64) Int {
	if n == math.MinInt64 {
		return Int{big: big.NewInt(n)}
	}
	return Int{small: n}
}

// FromBig returns z as an Int. The caller must not change z afterwards.
func FromBig(z *big.Int) Int {
	if z.IsInt64() {
		return Of(z.Int64())
	}
	return Int{big: z}
}

// Parse reads a decimal integer.
func Parse(s string) (Int, bool) {
	if n, err := strconv.ParseInt(s, 10, 64); err == nil {
		return Of(n), true
	}
	z, ok := new(big.Int).SetString(s, 10)
	if !ok {
		return Int{}, false
	}
	return FromBig(z), true
}

// Big returns a as a big.Int, which the caller must not change.
func (a Int) Big() *big.Int {
	if a.big != nil {
		return a.big
	}
	return big.NewInt(a.small)
}

// Int64 returns a and true if a fits in a machine word.
func (a Int) Int64() (int64, bool) { return a.small, a.big == nil }

func (a Int) String() string {
	if a.big != nil {
		return a.big.String()
	}
	return strconv.FormatInt(a.small, 10)
}

// IsZero reports whether a is 0.
func (a Int) IsZero() bool { return a.small == 0 && a.big == nil }

// IsOne reports whether a is 1.
func (a Int) IsOne() bool { return a.small == 1 }

// IsUnit reports whether a is 1 or -1.
func (a Int) IsUnit() bool { return a.small == 1 || a.small == -1 }

// Sign returns -1, 0 or 1.
func (a Int) Sign() int {
	if a.big != nil {
		return a.big.Sign()
	}
	return cmp.Compare(a.small, 0)
}

// Words returns the length of a in machine words, at least 1.
func (a Int) Words() int {
	if a.big != nil {
		return len(a.big.Bits())
	}
	return 1
}

// BitLen returns the length of |a| in bits.
func (a Int) BitLen() int {
	if a.big != nil {
		return a.big.BitLen()
	}
	return bits.Len64(magnitude(a.small))
}

// Cmp returns the sign of a - b.
func (a Int) Cmp(b Int) int {
	switch {
	case a.big == nil && b.big == nil:
		return cmp.Compare(a.small, b.small)
	case a.big == nil:
		return -b.big.Sign()
	case b.big == nil:
		return a.big.Sign()
	}
	return a.big.Cmp(b.big)
}

// Equal reports whether a and b are the same integer.
func (a Int) Equal(b Int) bool {
	if a.big == nil || b.big == nil {
		return a == b
	}
	return a.big.Cmp(b.big) == 0
}

// Neg returns -a.
func (a Int) Neg() Int {
	if a.big != nil {
		return Int{big: new(big.Int).Neg(a.big)}
	}
	return Int{small: -a.small}
}

// Abs returns |a|.
func (a Int) Abs() Int {
	if a.Sign() < 0 {
		return a.Neg()
	}
	return a
}

// Add returns a + b.
func (a Int) Add(b Int) Int {
	if a.big == nil && b.big == nil {
		if s := a.small + b.small; (s^a.small)&(s^b.small) >= 0 && s != math.MinInt64 {
			return Int{small: s}
		}
	}
	return FromBig(new(big.Int).Add(a.Big(), b.Big()))
}

// Sub returns a - b.
func (a Int) Sub(b Int) Int {
	if b.big == nil {
		return a.Add(Int{small: -b.small})
	}
	return FromBig(new(big.Int).Sub(a.Big(), b.big))
}

// Mul returns a·b.
func (a Int) Mul(b Int) Int {
	if a.big == nil && b.big == nil {
		if hi, lo := bits.Mul64(magnitude(a.small), magnitude(b.small)); hi == 0 && lo <= math.MaxInt64 {
			return Int{small: a.small * b.small}
		}
	}
	return FromBig(new(big.Int).Mul(a.Big(), b.Big()))
}

// Pow returns aⁿ for n ≥ 0.
func (a Int) Pow(n int) Int {
	z := One
	for ; n > 0; n >>= 1 {
		if n&1 == 1 {
			z = z.Mul(a)
		}
		if n > 1 {
			a = a.Mul(a)
		}
	}
	return z
}

func magnitude(n int64) uint64 {
	if n < 0 {
		return uint64(-n)
	}
	return uint64(n)
}
