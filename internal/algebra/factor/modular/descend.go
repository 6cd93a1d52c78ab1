package modular

// Over an extension of 𝔽_p, an irreducible polynomial over 𝔽_p splits into one
// orbit of the Frobenius map. The factors all have the same leading coefficient,
// which lies over 𝔽_p, so the map permutes them exactly.

import (
	"slices"

	"github.com/blowup/blowup/internal/algebra/factor/field"
	"github.com/blowup/blowup/internal/algebra/poly"
)

// conjugate returns f with its coefficients raised to the p-th power, over a proper extension.
func (s *space[E]) conjugate(f sparse[E]) sparse[E] {
	p, _ := s.K.Char().Int64()
	s.Charge(len(f) * (8 + 2*s.K.Char().BitLen()))
	g := make(sparse[E], len(f))
	for i, t := range f {
		g[i] = term[E]{t.mono, field.Pow(s.K, t.coef, int(p))}
	}
	return g
}

// isRational reports whether the coefficients of f lie in 𝔽_p.
func (s *space[E]) isRational(f sparse[E]) bool {
	return s.K.Degree() == 1 || slices.Equal(f, s.conjugate(f))
}

// descend returns the product of each orbit. It fails if the factors are not a union of orbits.
// Conjugate factors have their terms in the same order, as interpolation treats them alike.
func (s *space[E]) descend(factors []sparse[E]) ([]poly.Poly, bool) {
	var products []poly.Poly
	for len(factors) > 0 {
		first, product := factors[0], factors[0]
		factors = factors[1:]
		for g := first; s.K.Degree() > 1; {
			if g = s.conjugate(g); slices.Equal(g, first) {
				break
			}
			i := slices.IndexFunc(factors, func(h sparse[E]) bool { return slices.Equal(g, h) })
			if i < 0 {
				return nil, false
			}
			factors, product = slices.Delete(factors, i, i+1), s.mulSparse(product, g)
		}
		products = append(products, s.toPoly(product))
	}
	return products, true
}

func (s *space[E]) mulSparse(f, g sparse[E]) sparse[E] {
	var product sparse[E]
	index := make(map[poly.Monomial]int)
	for _, a := range f {
		s.Budget.Spend(4 * len(g))
		s.Charge(len(g))
		for _, b := range g {
			m := a.mono.Mul(b.mono)
			i, ok := index[m]
			if !ok {
				i, index[m] = len(product), len(product)
				product = append(product, term[E]{mono: m})
			}
			product[i].coef = s.K.Add(product[i].coef, s.K.Mul(a.coef, b.coef))
		}
	}
	return product
}
