package primes

import (
	"slices"

	"github.com/blowup/blowup/internal/algebra/factor"
	"github.com/blowup/blowup/internal/algebra/num"
	"github.com/blowup/blowup/internal/algebra/poly"
)

// splitUnivariate replaces the generators in one variable by each of their common irreducible factors.
func (s *solver) splitUnivariate(b *branch) outcome {
	for i := range b.gens {
		g := &b.gens[i]
		if g.vars.Len() != 1 {
			continue
		}
		if slices.ContainsFunc(b.gens[i+1:], func(h generator) bool { return h.vars == g.vars }) {
			return s.branchOn(b, irreducibleFactors(s.k, s.takeUnivariate(b, g.vars)))
		}
		if s.splitGenerator(b, i) == finished {
			return finished
		}
	}
	return stuck
}

// takeUnivariate removes the generators in the one variable x and returns their gcd.
func (s *solver) takeUnivariate(b *branch, x poly.Vars) poly.Poly {
	var fs []poly.Poly
	for i := len(b.gens) - 1; i >= 0; i-- {
		if b.gens[i].vars == x {
			fs = append(fs, b.gens[i].Poly)
			b.remove(i)
		}
	}
	gcd := s.gcd(fs)
	if s.records(b) && len(fs) > 1 {
		s.invert(b, s.integerInCofactors(fs, gcd))
	}
	return gcd
}

// gcd returns the normalized gcd of normalized polynomials.
func (s *solver) gcd(fs []poly.Poly) poly.Poly {
	g := fs[0]
	for i := 1; i < len(fs) && !g.IsConst(); i++ {
		g = s.k.Normalize(factor.GCD(s.k, g, fs[i]))
	}
	return g
}

// integerInCofactors returns a non-zero integer in the ideal of ℤ[x] that the
// fs, which are univariate, generate after division by their gcd.
func (s *solver) integerInCofactors(fs []poly.Poly, gcd poly.Poly) num.Int {
	z, v := s.ledger.z, fs[0].Vars().First()
	for i := range fs {
		fs[i], _ = z.Divide(fs[i], gcd)
	}
	slices.SortFunc(fs, compareGens)
	if fs[0].IsConst() {
		return num.One
	}
	// A root of fs[0] kills the combination for only finitely many weights.
	var n num.Int
	for weight, found := int64(0), 0; found < min(2, len(fs)-1); weight++ {
		var sum poly.Poly
		for i := len(fs) - 1; i > 0; i-- {
			sum = z.Add(z.Scale(sum, num.Of(weight)), fs[i])
		}
		if sum.IsZero() {
			continue
		}
		if res := factor.Resultant(z, fs[0], sum, v); !res.IsZero() {
			n, found = num.GCD(n, res.ConstCoef()), found+1
		}
	}
	return n
}

// eliminateInPlane adds resultants to distinct irreducible generators in two variables.
func (s *solver) eliminateInPlane(b *branch) outcome {
	vars := b.vars()
	if vars.Len() != 2 || b.basis != nil || b.eliminated {
		return stuck
	}
	b.eliminated = true
	pivot, v := 0, -1
	for i := range b.gens {
		if b.gens[i].vars != vars {
			return stuck
		}
		for w := range vars.All() {
			if v < 0 || b.gens[i].DegreeIn(w) < b.gens[pivot].DegreeIn(v) {
				pivot, v = i, w
			}
		}
	}
	for i := range min(len(b.gens), 1+resultantsTaken) {
		if i != pivot {
			b.add(newGenerator(factor.Resultant(s.k, b.gens[pivot].Poly, b.gens[i].Poly, v)))
		}
	}
	return changed
}

// resultantsTaken is enough for the gcd to lose most factors that belong to one pair only.
const resultantsTaken = 2

// keepPlaneCurves drops the isolated zeros of generators in two variables, if they do not matter.
func (s *solver) keepPlaneCurves(b *branch) outcome {
	if b.vars().Len() != 2 || !s.ignoresPoints(b) {
		return stuck
	}
	b.gens, b.basis = []generator{newGenerator(s.gcd(b.polys()))}, nil
	return changed
}
