// Package modular finds candidates for gcds and factors of polynomials in many
// variables, from their images in one and two variables over a finite field.
//
// An attempt can fail, or give a wrong candidate, at an unlucky point. The
// caller checks candidates by division, and makes another attempt if need be.
// The bounds that come with them hold at every point, and turn a candidate that
// divides into a proof.
package modular

import (
	"github.com/blowup/blowup/internal/algebra/factor/dense"
	"github.com/blowup/blowup/internal/algebra/factor/field"
	"github.com/blowup/blowup/internal/algebra/num"
	"github.com/blowup/blowup/internal/algebra/poly"
	"github.com/blowup/blowup/internal/algebra/work"
)

// A Solver is a field of characteristic p with a point in it. It takes polynomials over ℤ or
// 𝔽_p and gives polynomials over 𝔽_p. The main variable x is never evaluated, and
// "leading coefficient" and "degree" refer to it.
type Solver interface {
	// CommonDegree returns an upper bound, usually sharp, for the degree of gcd(f, g).
	CommonDegree(f, g poly.Poly, x int) int
	// ProvesSeparable reports whether the image of f shows that f is prime to ∂f/∂x.
	ProvesSeparable(f poly.Poly, x int) bool
	// GCD returns gcd(f, g), which should have the given degree, multiplied so that its leading coefficient is lead.
	GCD(f, g, lead poly.Poly, x, degree int) (poly.Poly, bool)
	// Cofactor is like GCD, but returns f/gcd(f, g) with the leading coefficient of f.
	Cofactor(f, g poly.Poly, x, degree int) (poly.Poly, bool)
	// Split returns candidates for the factors of a separable f with trivial content, each with the
	// leading coefficient of f. If their primitive parts multiply to f, they are irreducible.
	// It returns none if it proves f irreducible.
	Split(f poly.Poly, x int) ([]poly.Poly, bool)
	// Lift returns the factors of f that have the given images at an integer point, each
	// multiplied so that it has the leading coefficient of f.
	Lift(f poly.Poly, x int, point []num.Int, images [][]num.Int) ([]poly.Poly, bool)
}

// New returns the solver for an attempt, counted from 0. Later attempts take larger fields.
func New(p num.Int, attempt int, b *work.Budget) Solver {
	if p.BitLen() > field.WordBits {
		return newSpace(field.NewResidues(p), attempt, b)
	}
	word, _ := p.Int64()
	return newSpace(fieldFor(uint64(word), attempt, b), attempt, b)
}

// Factors returns the distinct monic irreducible factors of a polynomial over 𝔽_p in one variable.
func Factors(p num.Int, f []num.Int, b *work.Budget) [][]num.Int {
	if p.BitLen() > field.WordBits {
		return factorsOver(field.NewResidues(p), f, b)
	}
	word, _ := p.Int64()
	return factorsOver(field.NewWord(uint64(word)), f, b)
}

func factorsOver[E comparable](k field.Field[E], f []num.Int, b *work.Budget) [][]num.Int {
	r := dense.NewRing(k, b, 0)
	var factors [][]num.Int
	for _, g := range r.Factors(r.FromInts(f)) {
		factors = append(factors, r.ToInts(g))
	}
	return factors
}
