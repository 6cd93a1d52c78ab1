// Package zfactor factors squarefree polynomials in one variable over ℤ.
//
// The polynomial is factored modulo a prime, the factors are lifted to a power
// of that prime, and those that belong to one factor over ℤ are recombined.
// A polynomial is the slice of its coefficients, lowest first.
package zfactor

import (
	"math/big"
	"math/bits"

	"github.com/blowup/blowup/internal/algebra/factor/dense"
	"github.com/blowup/blowup/internal/algebra/factor/field"
	"github.com/blowup/blowup/internal/algebra/intfactor"
	"github.com/blowup/blowup/internal/algebra/num"
	"github.com/blowup/blowup/internal/algebra/work"
)

// Factors returns the irreducible factors of f, which is squarefree and not constant,
// and has a non-zero constant term. They are primitive, with positive leading coefficients.
func Factors(b *work.Budget, f []num.Int) [][]num.Int {
	f = primitive(b, f)
	switch len(f) {
	case 2:
		return [][]num.Int{f}
	case 3:
		return splitQuadratic(b, f)
	}
	if factors := binomialFactors(b, f); factors != nil {
		return factors
	}
	image, degrees := reduce(b, f)
	if image == nil {
		return [][]num.Int{f}
	}
	return recombine(b, f, image, degrees)
}

func splitQuadratic(b *work.Budget, f []num.Int) [][]num.Int {
	twice := f[2].Add(f[2])
	discriminant := f[1].Mul(f[1]).Sub(twice.Mul(f[0].Add(f[0])))
	b.Spend(8 + discriminant.Words()*discriminant.Words())
	if discriminant.Sign() < 0 {
		return [][]num.Int{f}
	}
	root := num.FromBig(new(big.Int).Sqrt(discriminant.Big()))
	if !root.Mul(root).Equal(discriminant) {
		return [][]num.Int{f}
	}
	return [][]num.Int{primitive(b, []num.Int{f[1].Sub(root), twice}), primitive(b, []num.Int{f[1].Add(root), twice})}
}

// An image is a factorisation modulo a prime.
type image struct {
	ring    *dense.Ring[uint64]
	factors [][]uint64
}

// A degreeSet tells for each degree whether a factor may have it.
type degreeSet []bool

// reduce factors f modulo a few primes. It returns the factorisation with the fewest factors and the
// degrees that all of them allow, or no factorisation if these show that f is irreducible.
func reduce(b *work.Budget, f []num.Int) (*image, degreeSet) {
	var best dense.Partial[uint64]
	var bestRing *dense.Ring[uint64]
	var degrees degreeSet
	for p, tried := int64(3), 0; tried == 0 || tried < primesToTry(best.Count()); p += 2 {
		if !intfactor.IsPrime(b, num.Of(p)) {
			continue
		}
		r := dense.NewRing(field.NewWord(uint64(p)), b, 0)
		g := r.FromInts(f)
		if len(g) < len(f) || !r.IsSquarefree(g) {
			continue
		}
		partial := r.ByDegree(g)
		if degrees = degrees.restrict(b, partial.Blocks, len(f)); degrees == nil {
			return nil, nil
		}
		if tried++; tried == 1 || partial.Count() < best.Count() {
			best, bestRing = partial, &r
		}
	}
	return &image{bestRing, best.Factors()}, degrees
}

// primesToTry weighs another prime against recombining the given number of factors.
func primesToTry(factors int) int { return min(1+factors/2, 7) }

// restrict returns the degrees in d (all, if d is nil) that products of the given
// irreducible factors have, or nil if only the trivial ones are left.
func (d degreeSet) restrict(b *work.Budget, blocks []dense.Block[uint64], size int) degreeSet {
	sums := make(degreeSet, size)
	sums[0] = true
	for _, block := range blocks {
		for range (len(block.Product) - 1) / block.Degree {
			b.Spend(1 + size/8)
			for i := size - 1; i >= block.Degree; i-- {
				sums[i] = sums[i] || sums[i-block.Degree]
			}
		}
	}
	proper := false
	for i := 1; i < size-1; i++ {
		sums[i] = sums[i] && (d == nil || d[i])
		proper = proper || sums[i]
	}
	if !proper {
		return nil
	}
	return sums
}

// normBits returns a bound for the binary logarithm of the Euclidean norm of f.
func normBits(f []num.Int) int {
	longest := 0
	for _, c := range f {
		longest = max(longest, c.BitLen())
	}
	return longest + (bits.Len(uint(len(f)))+1)/2
}

// primitive returns f without its content, with a positive leading coefficient.
func primitive(b *work.Budget, f []num.Int) []num.Int {
	var content num.Int
	for i := len(f) - 1; i >= 0 && !content.IsOne(); i-- {
		b.Spend(4 * f[i].Words() * f[i].Words())
		content = num.GCD(content, f[i])
	}
	if f[len(f)-1].Sign() < 0 {
		content = content.Neg()
	}
	if content.IsOne() {
		return f
	}
	g := make([]num.Int, len(f))
	for i, c := range f {
		g[i] = c.Quo(content)
	}
	return g
}

// divide returns f/g if g divides f. It gives up once a coefficient is too long for a factor of f.
func divide(b *work.Budget, f, g []num.Int) ([]num.Int, bool) {
	d, limit := len(g)-1, normBits(f)+len(f)
	rest := append([]num.Int(nil), f...)
	for i := len(f) - 1; i >= d; i-- {
		q, r := rest[i].DivMod(g[d])
		if !r.IsZero() || q.BitLen() > limit {
			return nil, false
		}
		rest[i] = q
		if q.IsZero() {
			continue
		}
		for j, c := range g[:d] {
			b.Spend(1 + q.Words()*c.Words()/4)
			rest[i-d+j] = rest[i-d+j].Sub(q.Mul(c))
		}
	}
	return rest[d:], len(dense.Trim(rest[:d])) == 0
}
