package primes

import (
	"slices"

	"github.com/blowup/blowup/internal/algebra/num"
	"github.com/blowup/blowup/internal/algebra/poly"
)

// Where no variable vanishes, a sparse polynomial and its derivatives are linear
// equations in the same few monomials m₀, m₁, …. If they leave at most one of the
// ratios tᵢ = mᵢ/m₀ free, the multiplicative relations among the tᵢ become
// equations in that one unknown. This is Gale duality. It usually shows at once
// that there is no such zero, for which a Gröbner basis over ℚ needs huge numbers.

const (
	torusTerms     = 12  // the most monomials that are tried
	relationDegree = 400 // the highest degree of a relation that is used
)

// constrainTorus adds to b what Gale duality says about the input, once for each set of vanishing variables.
func (s *solver) constrainTorus(b *branch) outcome {
	if !s.k.IsQ() || b.dualized || b.vars().Len() < 3 {
		return stuck
	}
	b.dualized = true
	monomials, dual := s.linearize(b)
	if len(dual.gens)+2 < len(monomials) || len(dual.gens) < 2 {
		return stuck
	}
	f := s.solveDual(&dual, monomials)
	if f.IsZero() {
		return stuck
	}
	for v := range (poly.FromSorted(monomials).Vars() &^ b.nonzero).All() {
		f = s.k.Mul(f, poly.Var(v))
	}
	b.add(newGenerator(substitute(s.k, f, b.solved)))
	return changed
}

// linearize returns the terms of the longest input polynomial on b, and the
// inputs that have a multiple within its monomials, as linear equations in the tᵢ.
func (s *solver) linearize(b *branch) (monomials []poly.Term, dual branch) {
	var restricted []poly.Poly
	for _, f := range s.input {
		if f = f.AtZero(b.zero); f.Len() > len(monomials) {
			monomials = f.Terms()
		}
		restricted = append(restricted, f)
	}
	if len(monomials) > torusTerms {
		return nil, dual
	}
	dual.nonzero, dual.flat = poly.FirstVars(len(monomials)), b.flat
	for _, f := range restricted {
		shift, ok := s.placeInside(monomials, f.Terms())
		if !ok {
			continue
		}
		terms := slices.Clone(f.Terms())
		for j := range terms {
			m := terms[j].Mono.Mul(shift)
			i := slices.IndexFunc(monomials, func(t poly.Term) bool { return t.Mono == m })
			terms[j].Mono = poly.Power(i, min(i, 1))
		}
		dual.add(newGenerator(s.k.FromTerms(terms)))
	}
	return monomials, dual
}

// solveDual returns a polynomial that vanishes at each zero in the torus. It is zero if nothing was learnt.
func (s *solver) solveDual(dual *branch, monomials []poly.Term) poly.Poly {
	if !s.simplify(dual) {
		return poly.One()
	}
	free := poly.FirstVars(len(monomials)) &^ 1
	for _, x := range dual.solved {
		free &^= 1 << x.v
	}
	if free.Len() > 1 {
		return poly.Poly{}
	}
	for _, relation := range multiplicativeRelations(s.k, monomials) {
		dual.add(newGenerator(substitute(s.k, relation, dual.solved)))
	}
	if _, alive := s.tidy(dual); !alive { // it finds no variable, since all are excluded
		return poly.One()
	}
	if len(dual.gens) == 0 {
		return poly.Poly{}
	}
	g := s.takeUnivariate(dual, free)
	if g.Degree() > torusDegree {
		return poly.Poly{}
	}
	terms := slices.Clone(g.Terms())
	for i := range terms {
		e := terms[i].Mono.Degree()
		terms[i].Mono = monomials[free.First()].Mono.Pow(e).Mul(monomials[0].Mono.Pow(g.Degree() - e))
	}
	return s.k.FromTerms(terms)
}

// torusDegree is the highest degree of an equation for the free ratio that is a help.
const torusDegree = 4

// multiplicativeRelations returns binomials of low degree in the tᵢ that vanish on the torus.
func multiplicativeRelations(k *poly.Ring, monomials []poly.Term) []poly.Poly {
	var binomials []poly.Poly
	for _, relation := range shortened(k, exponentKernel(k, monomials)) {
		if relation.norm() > relationDegree {
			continue
		}
		var left, right poly.Monomial
		for i, e := range relation {
			left, right = left.With(i, max(e, 0)), right.With(i, max(-e, 0))
		}
		binomials = append(binomials, k.AddMul(poly.FromMonomial(left), num.Of(-1), right, poly.One()))
	}
	return binomials
}

// An exponents is a vector of exponents for the tᵢ.
type exponents [torusTerms]int

func (a *exponents) norm() int {
	n := 0
	for _, e := range a {
		n += max(e, -e)
	}
	return n
}

func (a exponents) plus(c int, b *exponents) exponents {
	for i := range a {
		a[i] += c * b[i]
	}
	return a
}

// exponentKernel returns vectors e with Π tᵢ^eᵢ = 1: a basis of them, unless it grows too long.
func exponentKernel(k *poly.Ring, monomials []poly.Term) []exponents {
	kernel := make([]exponents, len(monomials)-1)
	for i := range kernel {
		kernel[i][i+1] = 1
	}
	for v := range poly.FromSorted(monomials).Vars().All() {
		degree := func(a *exponents) (d int) {
			for i := range monomials {
				d += a[i] * (monomials[i].Mono.Exp(v) - monomials[0].Mono.Exp(v))
			}
			return d
		}
		// Euclid's algorithm leaves x_v in the first vector alone.
		for i := 1; i < len(kernel); i++ {
			for degree(&kernel[i]) != 0 {
				k.Spend(4)
				kernel[0], kernel[i] = kernel[i], kernel[0].plus(-degree(&kernel[0])/degree(&kernel[i]), &kernel[i])
				if kernel[i].norm() > 1<<20 {
					return nil
				}
			}
		}
		if len(kernel) > 0 && degree(&kernel[0]) != 0 {
			kernel = shortened(k, kernel[1:])
		}
	}
	return kernel
}

// shortened adds vectors to one another for as long as that makes them shorter.
func shortened(k *poly.Ring, vectors []exponents) []exponents {
	for progress := true; progress; {
		progress = false
		for i := range vectors {
			for j := range vectors {
				for sign := -1; sign <= 1 && i != j; sign += 2 {
					k.Spend(1)
					if sum := vectors[i].plus(sign, &vectors[j]); sum.norm() < vectors[i].norm() {
						vectors[i], progress = sum, true
					}
				}
			}
		}
	}
	return vectors
}
