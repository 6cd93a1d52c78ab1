package field

import (
	"math"
	"math/big"
	"math/bits"

	"github.com/blowup/blowup/internal/algebra/num"
)

// WordBits bounds the length of the prime of a word field, so that a·b + c fits in a word.
const WordBits = 32

// word is 𝔽_p with Barrett's reduction.
type word struct{ p, reciprocal uint64 }

// NewWord returns 𝔽_p for a prime of at most WordBits bits.
func NewWord(p uint64) Field[uint64] { return new(newWord(p)) }

func newWord(p uint64) word { return word{p, math.MaxUint64 / p} }

func (k word) reduce(a uint64) uint64 {
	q, _ := bits.Mul64(a, k.reciprocal)
	a -= q * k.p
	return min(a, a-k.p)
}

func (k *word) One() uint64               { return 1 }
func (k *word) Add(a, b uint64) uint64    { return min(a+b, a+b-k.p) }
func (k *word) Neg(a uint64) uint64       { return min(k.p-a, -a) }
func (k *word) Mul(a, b uint64) uint64    { return k.reduce(a * b) }
func (k *word) ToInt(a uint64) num.Int    { return num.Of(int64(a)) }
func (k *word) Pick(random uint64) uint64 { return k.reduce(random) }
func (k *word) Char() num.Int             { return num.Of(int64(k.p)) }
func (k *word) Degree() int               { return 1 }
func (k *word) Cost() int                 { return 1 }

func (k *word) Inv(a uint64) uint64 {
	r0, r1 := uint32(k.p), uint32(a)
	var t0, t1 int64 = 0, 1
	for r1 > 1 {
		r0, r1, t0, t1 = r1, r0%r1, t1, t0-int64(r0/r1)*t1
	}
	return min(uint64(t1), uint64(t1)+k.p)
}

func (k *word) AddMul(dst []uint64, c uint64, src []uint64) {
	local := *k
	dst = dst[:len(src)]
	for i, a := range src {
		dst[i] = local.reduce(dst[i] + c*a)
	}
}

func (k *word) FromInt(a num.Int) uint64 {
	n, ok := a.Int64()
	if !ok {
		n, _ = a.Mod(k.Char()).Int64()
	}
	if n < 0 {
		return k.Neg(k.reduce(uint64(-n)))
	}
	return k.reduce(uint64(n))
}

// residues is ℤ/m.
type residues struct {
	m                 num.Int
	product, quotient big.Int // scratch
}

// NewResidues returns ℤ/m for m of any size, for one goroutine. It is a field if m is
// prime, and otherwise serves as one for as long as only units are inverted.
func NewResidues(m num.Int) Field[num.Int] { return &residues{m: m} }

func (k *residues) One() num.Int               { return num.One }
func (k *residues) Neg(a num.Int) num.Int      { return a.Neg().Mod(k.m) }
func (k *residues) Mul(a, b num.Int) num.Int   { return k.mulAdd(a, b, num.Int{}) }
func (k *residues) FromInt(a num.Int) num.Int  { return a.Mod(k.m) }
func (k *residues) ToInt(a num.Int) num.Int    { return a }
func (k *residues) Pick(random uint64) num.Int { return num.Of(int64(random >> 1)).Mod(k.m) }
func (k *residues) Char() num.Int              { return k.m }
func (k *residues) Degree() int                { return 1 }

func (k *residues) Cost() int {
	if _, small := k.m.Int64(); small {
		return 8
	}
	w := k.m.Words()
	return 64 + 8*w + w*w/2
}

func (k *residues) Add(a, b num.Int) num.Int {
	s := a.Add(b)
	if s.Cmp(k.m) >= 0 {
		return s.Sub(k.m)
	}
	return s
}

func (k *residues) Inv(a num.Int) num.Int {
	_, s, _ := num.ExtGCD(a, k.m)
	return s.Mod(k.m)
}

func (k *residues) AddMul(dst []num.Int, c num.Int, src []num.Int) {
	for i, a := range src {
		if !a.IsZero() {
			dst[i] = k.mulAdd(c, a, dst[i])
		}
	}
}

// mulAdd returns a·b + c.
func (k *residues) mulAdd(a, b, c num.Int) num.Int {
	if _, small := k.m.Int64(); small {
		return k.Add(num.MulMod(a, b, k.m), c)
	}
	k.product.Mul(a.Big(), b.Big()).Add(&k.product, c.Big())
	_, rest := k.quotient.QuoRem(&k.product, k.m.Big(), new(big.Int))
	return num.FromBig(rest)
}
