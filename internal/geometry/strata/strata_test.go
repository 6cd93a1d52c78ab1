package strata_test

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/blowup/blowup/internal/algebra/factor"
	"github.com/blowup/blowup/internal/algebra/num"
	"github.com/blowup/blowup/internal/algebra/poly"
	"github.com/blowup/blowup/internal/algebra/primes"
	"github.com/blowup/blowup/internal/geometry/order"
	"github.com/blowup/blowup/internal/geometry/strata"
	"github.com/blowup/blowup/internal/testtool"
)

// orderAt is the definition: move the point to the origin, and take the least degree plus p-adic valuation.
func orderAt(r *poly.Ring, f poly.Poly, p int64, point []int64) int {
	for v, a := range point {
		f = r.Subst(f, v, r.Add(poly.Var(v), r.Int(a)))
	}
	least := math.MaxInt
	for _, t := range f.Terms() {
		v, _ := t.Coef.Valuation(num.Of(p))
		least = min(least, v+t.Mono.Degree())
	}
	return least
}

// randomSingular returns a short polynomial that tends to be singular at some point over p.
func randomSingular(rng *rand.Rand, r *poly.Ring, n int, p int64) poly.Poly {
	var f poly.Poly
	for range 2 + rng.IntN(3) {
		term := r.Int(rng.Int64N(7) - 3)
		for range 2 + rng.IntN(3) {
			if v := rng.IntN(n + 1); v < n {
				term = r.Mul(term, poly.Var(v))
			} else if r.IsZ() {
				term = r.Scale(term, num.Of(p))
			}
		}
		f = r.Add(f, term)
	}
	for v := range n {
		f = r.Subst(f, v, r.Add(poly.Var(v), r.Int(rng.Int64N(7)-3)))
	}
	return f
}

func isReduced(r *poly.Ring, f poly.Poly) bool {
	if f.IsConst() {
		return false
	}
	if r.IsZ() {
		return f.Content().IsOne() && factor.IsSquarefree(poly.Q(nil), f)
	}
	return factor.IsSquarefree(r, f)
}

func eachPoint(p int64, n int, visit func([]int64)) {
	point := make([]int64, n)
	for v := 0; v < n; {
		visit(point)
		for v = 0; v < n; v++ {
			if point[v] = (point[v] + 1) % p; point[v] != 0 {
				break
			}
		}
	}
}

// compare checks the strata of V(gens), which is the hypersurface f, at each rational point over p.
// Any further variable is given by the polynomial extra. It returns the number of singular points.
func compare(t *testing.T, r *poly.Ring, f poly.Poly, n int, p int64, found []strata.Stratum, extra []poly.Poly) int {
	singular := 0
	eachPoint(p, n, func(point []int64) {
		gens := append([]poly.Poly{r.Int(p)}, extra...)
		for v, a := range point {
			gens = append(gens, r.Sub(poly.Var(v), r.Int(a)))
		}
		x, got := primes.Minimal(r, gens)[0], 1
		for _, s := range found {
			if x.Includes(r, s.Prime) {
				got = max(got, s.Nu.Delta)
			}
		}
		want := max(1, orderAt(r, f, p, point))
		if got != want {
			t.Errorf("%v over %v, with %v, at %v over %d: the strata give order %d, the definition %d", f, r, extra, point, p, got, want)
		}
		if want > 1 {
			singular++
		}
	})
	return singular
}

func TestStrataGiveTheOrderAtEveryRationalPoint(t *testing.T) {
	rng, singular := rand.New(rand.NewPCG(1, 2)), 0
	small := []int64{2, 3, 5}
	for trial := range testtool.Trials(600) {
		p := small[rng.IntN(3)]
		r, n, above := poly.Z(nil), 1+rng.IntN(2), small
		if trial%2 == 1 {
			r, n, above = poly.Fp(num.Of(p), nil), n+1, []int64{p}
		}
		f := randomSingular(rng, r, n, p)
		if !isReduced(r, f) {
			continue
		}
		// Every third hypersurface is embedded as a graph, with its equation changed by the relation.
		space, gens := order.Space{R: r, N: n}, []poly.Poly{f}
		dimension := space.Dim() - 1
		if trial%3 == 0 {
			relation := r.Sub(poly.Var(n), r.Mul(poly.Var(0), poly.Var(n-1)))
			space.N, gens = n+1, []poly.Poly{r.Add(f, r.Mul(poly.Var(0), relation)), relation}
		}
		search := strata.Search{Scheme: strata.Scheme{Space: space, Gens: gens, Dimension: dimension}, Focus: strata.Everywhere}
		found := search.Singular()
		for _, p := range above {
			singular += compare(t, r, f, n, p, found, gens[1:])
		}
	}
	if singular < 300 {
		t.Errorf("only %d singular points were met", singular)
	}
}
