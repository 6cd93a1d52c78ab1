package field

import (
	"math/bits"

	"github.com/blowup/blowup/internal/algebra/num"
)

// extension is 𝔽_p[α]/(m). An element packs its coefficients into lanes of one word, lowest first.
type extension struct {
	base    word
	width   int      // of a lane
	tail    []uint64 // αᵈ = Σ tail[i]·αⁱ
	order   int
	modulus uint64 // m, packed, if p = 2
}

const packedBits = 62

// MaxDegree returns the largest degree of an extension of 𝔽_p.
func MaxDegree(p uint64) int { return packedBits / bits.Len64(p-1) }

// NewExtension returns 𝔽_p[α]/(m) for the coefficients, lowest first, of a monic
// irreducible m of degree at most MaxDegree(p).
func NewExtension(p uint64, m []uint64) Field[uint64] {
	k := &extension{base: newWord(p), width: bits.Len64(p - 1), order: 1}
	for _, c := range m[:len(m)-1] {
		k.tail, k.order = append(k.tail, k.base.Neg(c)), k.order*int(p)
	}
	for i, c := range m {
		k.modulus |= c << i
	}
	return k
}

func (k *extension) lane(a uint64, i int) uint64 { return a >> (i * k.width) & (1<<k.width - 1) }

func (k *extension) One() uint64              { return 1 }
func (k *extension) Neg(a uint64) uint64      { return k.Mul(k.base.p-1, a) }
func (k *extension) Inv(a uint64) uint64      { return Pow(k, a, k.order-2) }
func (k *extension) FromInt(a num.Int) uint64 { return k.base.FromInt(a) }
func (k *extension) ToInt(a uint64) num.Int   { return k.base.ToInt(a) }
func (k *extension) Char() num.Int            { return k.base.Char() }
func (k *extension) Degree() int              { return len(k.tail) }

func (k *extension) Cost() int {
	if k.base.p == 2 {
		return len(k.tail)
	}
	return 24 + 2*len(k.tail)*len(k.tail)
}

func (k *extension) Pick(random uint64) (a uint64) {
	for i := range k.tail {
		a |= random % k.base.p << (i * k.width)
		random /= k.base.p
	}
	return a
}

func (k *extension) Add(a, b uint64) (sum uint64) {
	if k.base.p == 2 {
		return a ^ b
	}
	for i := range k.tail {
		sum |= k.base.Add(k.lane(a, i), k.lane(b, i)) << (i * k.width)
	}
	return sum
}

// Mul reduces late: a sum of 2d products of lanes fits in a word, as d·width ≤ packedBits and d ≥ 2.
func (k *extension) Mul(a, b uint64) (product uint64) {
	if k.base.p == 2 {
		return k.mulBinary(a, b)
	}
	var sums [packedBits]uint64
	d := len(k.tail)
	for i := 0; a != 0; i, a = i+1, a>>k.width {
		for j, c, rest := i, k.lane(a, 0), b; rest != 0 && c != 0; j, rest = j+1, rest>>k.width {
			sums[j] += c * k.lane(rest, 0)
		}
	}
	for i := d - 2; i >= 0; i-- {
		if c := k.base.reduce(sums[i+d]); c != 0 {
			for j, t := range k.tail {
				sums[i+j] += c * t
			}
		}
	}
	for i := range d {
		product |= k.base.reduce(sums[i]) << (i * k.width)
	}
	return product
}

// mulBinary is Mul for p = 2, by shifts.
func (k *extension) mulBinary(a, b uint64) (product uint64) {
	for d := len(k.tail); a != 0; a >>= 1 {
		product ^= b & -(a & 1)
		b <<= 1
		b ^= k.modulus & -(b >> d)
	}
	return product
}

func (k *extension) AddMul(dst []uint64, c uint64, src []uint64) {
	for i, a := range src {
		if a != 0 {
			dst[i] = k.Add(dst[i], k.Mul(a, c))
		}
	}
}
