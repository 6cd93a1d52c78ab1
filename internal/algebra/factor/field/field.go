// Package field provides the finite fields in which polynomials are evaluated.
package field

import "github.com/blowup/blowup/internal/algebra/num"

// A Field is a finite field with elements of type E. The zero value of E is 0,
// and == tells whether an element is 0.
type Field[E comparable] interface {
	One() E
	Add(a, b E) E
	Neg(a E) E
	Mul(a, b E) E
	Inv(a E) E
	// AddMul adds c·src to the start of dst.
	AddMul(dst []E, c E, src []E)

	// FromInt returns the image of an integer.
	FromInt(a num.Int) E
	// ToInt returns an element of the prime field as an integer in [0, p).
	ToInt(a E) num.Int
	// Pick turns random bits into an element.
	Pick(random uint64) E

	// Char returns the characteristic p.
	Char() num.Int
	// Degree returns the degree over 𝔽_p.
	Degree() int
	// Cost returns the time of a multiplication, in eighths of a unit of work.
	Cost() int
}

// Pow returns aⁿ for n ≥ 0.
func Pow[E comparable](k Field[E], a E, n int) E {
	z := k.One()
	for ; n > 0; n >>= 1 {
		if n&1 == 1 {
			z = k.Mul(z, a)
		}
		if n > 1 {
			a = k.Mul(a, a)
		}
	}
	return z
}

// Random is a stream of pseudo-random numbers (SplitMix64), fixed by its initial value.
type Random uint64

// Next returns 64 bits.
func (r *Random) Next() uint64 {
	*r += 0x9e3779b97f4a7c15
	z := uint64(*r)
	z = (z ^ z>>30) * 0xbf58476d1ce4e5b9
	z = (z ^ z>>27) * 0x94d049bb133111eb
	return z ^ z>>31
}
