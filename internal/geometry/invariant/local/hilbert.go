package local

import (
	"slices"

	"github.com/blowup/blowup/internal/algebra/groebner"
	"github.com/blowup/blowup/internal/algebra/num"
	"github.com/blowup/blowup/internal/algebra/poly"
)

// A Hilbert is the Hilbert–Samuel function H(i) = dim 𝔪ⁱ/𝔪ⁱ⁺¹, given by its series
// Σ H(i)·tⁱ = Numerator(t)/(1 - t)^Dimension.
type Hilbert struct {
	// Dimension is the embedding dimension H(1).
	Dimension int
	// Numerator holds the coefficients, the constant one first.
	Numerator []num.Int
	// Degree is the largest degree of a minimal generator of the tangent cone's ideal.
	Degree int
}

// HilbertSamuel returns the Hilbert–Samuel function.
func (g *Germ) HilbertSamuel() Hilbert {
	c, k := g.cone(), g.Field()
	h := Hilbert{Dimension: c.dimension}
	for _, f := range c.forms {
		h.Degree = max(h.Degree, f.Degree())
	}
	var leads []poly.Monomial
	for _, t := range groebner.Compute(k, c.forms, groebner.DegRevLex).Leads() {
		leads = append(leads, t.Mono)
	}
	for _, t := range numerator(poly.Z(k.Budget), leads).Terms() {
		if h.Numerator == nil {
			h.Numerator = make([]num.Int, t.Mono.Degree()+1)
		}
		h.Numerator[t.Mono.Degree()] = t.Coef
	}
	return h
}

// Values returns H(0), …, H(n).
func (h Hilbert) Values(n int) []num.Int {
	values := make([]num.Int, n+1)
	copy(values, h.Numerator)
	for range h.Dimension {
		for i := 1; i <= n; i++ {
			values[i] = values[i].Add(values[i-1])
		}
	}
	return values
}

// numerator returns that of the Hilbert series of a monomial ideal, as a polynomial in x₀.
// Adding a generator m to an ideal I takes t^deg(m) times that of I : m away.
func numerator(z *poly.Ring, gens []poly.Monomial) poly.Poly {
	z.Spend(len(gens) * len(gens))
	slices.SortFunc(gens, func(m, n poly.Monomial) int { return m.Cmp(&n) })
	sum := poly.One()
	var before []poly.Monomial
	for _, m := range gens {
		if slices.ContainsFunc(before, func(n poly.Monomial) bool { return n.Divides(&m) }) {
			continue
		}
		quotient := make([]poly.Monomial, len(before))
		for i, n := range before {
			quotient[i] = n.Div(n.GCD(m))
		}
		sum = z.AddMul(sum, num.Of(-1), poly.Power(0, m.Degree()), numerator(z, quotient))
		before = append(before, m)
	}
	return sum
}
