// Package dense provides polynomials in one variable over a finite field, and
// power series with such polynomials as coefficients.
//
// A polynomial is the slice of its coefficients, lowest first, with no leading
// zero, so 0 is empty. Operands are never changed, except where a comment says so.
package dense

import (
	"github.com/blowup/blowup/internal/algebra/factor/field"
	"github.com/blowup/blowup/internal/algebra/num"
	"github.com/blowup/blowup/internal/algebra/work"
)

// A Ring is K[x], with a budget and a source of random elements, for one goroutine.
type Ring[E comparable] struct {
	K      field.Field[E]
	Budget *work.Budget
	random field.Random
	one    E
	cost   int
	free   []E // zeroed memory that Zeros has not yet handed out
	chunk  int // the size of the last allocation
}

// NewRing returns k[x]. The seed fixes its random elements.
func NewRing[E comparable](k field.Field[E], b *work.Budget, seed int) Ring[E] {
	return Ring[E]{K: k, Budget: b, random: field.Random(seed), one: k.One(), cost: k.Cost(), chunk: minChunk / 2}
}

// Short slices are cut from chunks, which grow with use between these sizes.
const minChunk, maxChunk = 64, 1024

// maxSlice bounds the memory that one polynomial or series takes.
const maxSlice = 1 << 23

// Charge spends the work of n operations in the field.
func (r *Ring[E]) Charge(n int) { r.Budget.Spend(1 + n*r.cost/8) }

// Zeros returns a new slice of n zeros.
func (r *Ring[E]) Zeros(n int) []E {
	if n > len(r.free) {
		if n > maxSlice {
			work.Stop(work.Size, "the degrees are too high for a dense image")
		}
		r.chunk = min(2*r.chunk, maxChunk)
		r.Budget.Spend(n / 2)
		r.free = make([]E, max(n, r.chunk))
	}
	f := r.free[:n:n]
	r.free = r.free[n:]
	return f
}

// Copy returns a copy of f, padded with zeros to at least n coefficients.
func (r *Ring[E]) Copy(f []E, n int) []E {
	g := r.Zeros(max(n, len(f)))
	copy(g, f)
	return g
}

// Random returns the next random element.
func (r *Ring[E]) Random() E { return r.K.Pick(r.random.Next()) }

// Const returns a non-zero c as a polynomial.
func (r *Ring[E]) Const(c E) []E {
	f := r.Zeros(1)
	f[0] = c
	return f
}

// Trim returns f without leading zeros.
func Trim[E comparable](f []E) []E {
	var zero E
	for len(f) > 0 && f[len(f)-1] == zero {
		f = f[:len(f)-1]
	}
	return f
}

// FromInts returns the image of a polynomial over ℤ.
func (r *Ring[E]) FromInts(f []num.Int) []E {
	g := r.Zeros(len(f))
	for i, c := range f {
		r.Charge(4 * c.Words())
		g[i] = r.K.FromInt(c)
	}
	return Trim(g)
}

// ToInts lifts a polynomial over the prime field to ℤ.
func (r *Ring[E]) ToInts(f []E) []num.Int {
	g := make([]num.Int, len(f))
	for i, c := range f {
		g[i] = r.K.ToInt(c)
	}
	return g
}

// AddScaled returns f + c·g.
func (r *Ring[E]) AddScaled(f []E, c E, g []E) []E {
	r.Charge(len(f) + len(g))
	sum := r.Copy(f, len(g))
	r.K.AddMul(sum, c, g)
	return Trim(sum)
}

// Add returns f + g.
func (r *Ring[E]) Add(f, g []E) []E { return r.AddScaled(f, r.one, g) }

// Sub returns f - g.
func (r *Ring[E]) Sub(f, g []E) []E { return r.AddScaled(f, r.K.Neg(r.one), g) }

// Scale returns c·f.
func (r *Ring[E]) Scale(f []E, c E) []E { return r.AddScaled(nil, c, f) }

// Monic returns a non-zero f divided by its leading coefficient.
func (r *Ring[E]) Monic(f []E) []E {
	if f[len(f)-1] == r.one {
		return f
	}
	return r.Scale(f, r.inv(f[len(f)-1]))
}

func (r *Ring[E]) inv(a E) E {
	if a == r.one {
		return a
	}
	r.Charge(24)
	return r.K.Inv(a)
}

// AddProduct adds f·g to dst, which must be long enough.
func (r *Ring[E]) AddProduct(dst, f, g []E) {
	if len(f) > len(g) {
		f, g = g, f
	}
	r.Charge(len(f) * (len(g) + 2))
	var zero E
	for i, c := range f {
		if c != zero {
			r.K.AddMul(dst[i:], c, g)
		}
	}
}

// Mul returns f·g.
func (r *Ring[E]) Mul(f, g []E) []E {
	if len(f) == 0 || len(g) == 0 {
		return nil
	}
	product := r.Zeros(len(f) + len(g) - 1)
	r.AddProduct(product, f, g)
	return Trim(product)
}

// Derivative returns f′.
func (r *Ring[E]) Derivative(f []E) []E {
	if len(f) == 0 {
		return nil
	}
	r.Charge(3 * len(f))
	g := r.Zeros(len(f) - 1)
	var n E
	for i := range g {
		n = r.K.Add(n, r.one)
		g[i] = r.K.Mul(n, f[i+1])
	}
	return Trim(g)
}

// Eval returns f(a).
func (r *Ring[E]) Eval(f []E, a E) (value E) {
	r.Charge(3 * len(f))
	for i := len(f) - 1; i >= 0; i-- {
		value = r.K.Add(r.K.Mul(value, a), f[i])
	}
	return value
}

// Linear returns x - a.
func (r *Ring[E]) Linear(a E) []E {
	f := r.Zeros(2)
	f[0], f[1] = r.K.Neg(a), r.one
	return f
}
