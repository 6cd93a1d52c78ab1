package factor

import (
	"github.com/blowup/blowup/internal/algebra/factor/field"
	"github.com/blowup/blowup/internal/algebra/factor/modular"
	"github.com/blowup/blowup/internal/algebra/factor/zfactor"
	"github.com/blowup/blowup/internal/algebra/num"
	"github.com/blowup/blowup/internal/algebra/poly"
)

// quickPrime is short enough to make factoring an image quick, and long enough for most coefficients.
var quickPrime = num.Of(1<<16 + 1)

// splitSeparable returns the irreducible factors of f, which has no content in x and is prime to ∂f/∂x.
func splitSeparable(r *poly.Ring, f poly.Poly, x int) (factors []poly.Poly) {
	accept := func(candidates []poly.Poly) bool {
		factors = checkFactors(r, f, x, candidates)
		return factors != nil
	}
	if r.IsQ() {
		candidates, ok := modular.New(quickPrime, 0, r.Budget).Split(f, x)
		for i, g := range candidates {
			candidates[i] = g.Balanced(quickPrime)
		}
		if ok && accept(candidates) {
			return factors
		}
	}
	for attempt := 0; ; attempt++ {
		images := func(s modular.Solver) ([]poly.Poly, bool) { return s.Split(f, x) }
		if r.IsQ() {
			point, factors := specialise(r, f, x, attempt)
			switch len(factors) {
			case 0:
				continue
			case 1:
				return []poly.Poly{f}
			}
			images = func(s modular.Solver) ([]poly.Poly, bool) { return s.Lift(f, x, point, factors) }
		}
		if reconstruct(r, f, attempt, images, accept) {
			return factors
		}
	}
}

// checkFactors returns the primitive parts of the candidates if their product is f, and otherwise nil.
// Having no candidate means that f is irreducible.
func checkFactors(r *poly.Ring, f poly.Poly, x int, candidates []poly.Poly) []poly.Poly {
	if len(candidates) == 0 {
		return []poly.Poly{f}
	}
	factors, product := make([]poly.Poly, len(candidates)), poly.One()
	for i, g := range candidates {
		factors[i] = primitivePart(r, g, x)
		if factors[i].IsConst() || product.Degree()+factors[i].Degree() > f.Degree() {
			return nil
		}
		product = r.Mul(product, factors[i])
	}
	if !product.Equal(f) {
		return nil
	}
	return factors
}

// specialise returns an integer point and the irreducible factors of f there, or none if the point is bad.
// They are at least as many as f has, and by Hilbert's irreducibility theorem seldom more.
func specialise(r *poly.Ring, f poly.Poly, x, attempt int) (point []num.Int, factors [][]num.Int) {
	random, size := field.Random(attempt), uint64(16)<<min(2*attempt, 56)
	others := f.Vars() &^ (1 << x)
	point = make([]num.Int, f.Vars().End())
	for v := range others.All() {
		point[v] = num.Of(int64(2 + random.Next()%size))
	}
	coefs := make([]num.Int, f.DegreeIn(x)+1)
	for _, t := range f.Terms() {
		for v := range (t.Mono.Vars() & others).All() {
			t.Coef = t.Coef.Mul(r.PowCoef(point[v], t.Mono.Exp(v)))
			r.Spend(2 * t.Coef.Words())
		}
		coefs[t.Mono.Exp(x)] = coefs[t.Mono.Exp(x)].Add(t.Coef)
	}
	if coefs[0].IsZero() || coefs[len(coefs)-1].IsZero() || !newSolver(r, attempt).ProvesSeparable(univariate(r, coefs), 0) {
		return nil, nil
	}
	return point, zfactor.Factors(r.Budget, coefs)
}
