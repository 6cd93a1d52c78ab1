package factor

// If gᵉ is the exact power of an irreducible g in f, then gcd(f, ∂f/∂x) contains
// gᵉ⁻¹, unless e·∂g/∂x = 0, when it contains all of gᵉ. So the derivative by one
// variable separates some factors by multiplicity (Musser), and leaves a polynomial
// whose derivative by it is zero. What no variable separates is a p-th power.

import (
	"slices"

	"github.com/blowup/blowup/internal/algebra/poly"
)

// Squarefree returns non-constant, normalised, squarefree and pairwise coprime polynomials, one for
// each multiplicity and in ascending order of it, whose powers multiply to f up to a constant.
func Squarefree(r *poly.Ring, f poly.Poly) []Power {
	if f.IsConst() {
		return nil
	}
	d := decomposition{r: fieldOf(r)}
	m := f.MonomialContent()
	for v := range m.Vars().All() {
		d.merge(poly.Var(v), m.Exp(v))
	}
	d.add(d.r.Normalize(f.DivMonomial(m)), 1)
	return d.powers
}

// IsSquarefree reports whether f is not zero and no square of a non-constant polynomial divides it.
func IsSquarefree(r *poly.Ring, f poly.Poly) bool {
	if f.IsZero() {
		return false
	}
	m := f.MonomialContent()
	if m.Degree() > m.Vars().Len() {
		return false
	}
	d := decomposition{r: fieldOf(r)}
	d.add(d.r.Normalize(f.DivMonomial(m)), 1)
	return len(d.powers) == 0 || d.powers[len(d.powers)-1].Exp == 1
}

// A decomposition collects coprime squarefree polynomials by multiplicity.
type decomposition struct {
	r      *poly.Ring
	powers []Power
}

func (d *decomposition) merge(f poly.Poly, exp int) {
	if f.IsConst() {
		return
	}
	i, found := slices.BinarySearchFunc(d.powers, exp, func(p Power, exp int) int { return p.Exp - exp })
	if found {
		d.powers[i].Base = d.r.Mul(d.powers[i].Base, f)
	} else {
		d.powers = slices.Insert(d.powers, i, Power{f, exp})
	}
}

// add adds the parts of f^exp, which no variable divides.
func (d *decomposition) add(f poly.Poly, exp int) {
	for r := d.r; !f.IsConst(); {
		var s shape
		s.measure(r, f)
		switch {
		case s.separable == 0:
			f, exp = frobeniusRoot(r, f), exp*smallChar(r)
		case f.Len() == 2 || s.linear()&s.primitive() != 0 || isSimplex(r, f, s.vars):
			d.merge(f, exp)
			return
		default:
			if root, n := linearRoot(r, f, &s); n > 0 {
				d.merge(root, n*exp)
				return
			}
			x := s.bestVariable(s.separable)
			rest := poly.One()
			if !s.primitive().Has(x) {
				rest = content(r, f, x)
			}
			d.add(rest, exp)
			f = d.separate(quotient(r, f, rest), exp, x)
		}
	}
}

// separate adds the parts that the derivative by x separates, and returns the rest of f, which has no content in x.
func (d *decomposition) separate(f poly.Poly, exp, x int) poly.Poly {
	r := d.r
	rest := repeatedPart(r, f, x)
	simple := quotient(r, f, rest)
	for e := 1; !simple.IsConst(); e++ {
		if q, ok := r.Divide(rest, simple); ok {
			rest = q
			continue
		}
		higher := gcd(r, simple, rest)
		d.merge(quotient(r, simple, higher), e*exp)
		simple, rest = higher, quotient(r, rest, higher)
	}
	return rest
}

// repeatedPart returns gcd(f, ∂f/∂x), for an f without content in x, where that derivative is not zero.
func repeatedPart(r *poly.Ring, f poly.Poly, x int) poly.Poly {
	if newSolver(r, 0).ProvesSeparable(f, x) {
		return poly.One()
	}
	return gcd(r, f, r.Derivative(f, x))
}
