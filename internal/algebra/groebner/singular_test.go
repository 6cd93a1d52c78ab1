package groebner

import (
	"fmt"
	"slices"
	"testing"

	"github.com/blowup/blowup/internal/algebra/ideal/idealtest"
	"github.com/blowup/blowup/internal/algebra/poly"
	"github.com/blowup/blowup/internal/testtool"
)

var lex = LexBlock(poly.FirstVars(poly.MaxVars))

// orders are orders on four variables, with their definitions in Singular.
var orders = []struct {
	order     Order
	variables []string
	singular  string
}{
	{DegRevLex, []string{"x0", "x1", "x2", "x3"}, "dp"},
	{lex, []string{"x0", "x1", "x2", "x3"}, "lp"},
	{Block(0b0010), []string{"x1", "x0", "x2", "x3"}, "(dp(1),dp(3))"},
	{Block(0b0101), []string{"x0", "x2", "x1", "x3"}, "(dp(2),dp(2))"},
	{LexBlock(0b0110), []string{"x1", "x2", "x0", "x3"}, "(lp(2),dp(2))"},
}

// checkReduced checks the form that the documentation of Basis promises.
func checkReduced(t *testing.T, r *poly.Ring, b *Basis) {
	t.Helper()
	first := b.order.first.Mask()
	for i, f := range b.Polys() {
		lead := b.Leads()[i]
		if want := b.order.Lead(f); want.Mono != lead.Mono || !want.Coef.Equal(lead.Coef) {
			t.Fatalf("%v: wrong leading term of %v", r, f)
		}
		if i > 0 && b.order.compare(&b.leads[i-1].Mono, &lead.Mono, &first) >= 0 {
			t.Fatalf("%v: %v is not sorted", r, b.Polys())
		}
		if lead.Coef.Sign() <= 0 || r.IsFp() && !lead.Coef.IsOne() || r.IsQ() && !f.Content().IsOne() || !f.Den().IsOne() {
			t.Fatalf("%v: %v is not normalized", r, f)
		}
		checkRemainder(t, r, f, slices.Delete(slices.Clone(b.Leads()), i, i+1))
	}
}

func checkRemainder(t *testing.T, r *poly.Ring, f poly.Poly, leads []poly.Term) {
	t.Helper()
	for _, term := range f.Terms() {
		for _, lead := range leads {
			if lead.Mono.Divides(&term.Mono) && (!r.IsZ() || term.Coef.Sign() < 0 || term.Coef.Cmp(lead.Coef) >= 0) {
				t.Fatalf("%v: %v is reducible by %v", r, f, r.Term(lead.Coef, lead.Mono))
			}
		}
	}
}

// claimBasis claims that b lies in the ideal and has all its leading terms.
func claimBasis(j *idealtest.Judge, context string, gens []poly.Poly, b *Basis) {
	j.Do("G = std(%v); B = %v; J = lead(B); attrib(J, \"isSB\", 1);", gens, b.Polys())
	j.Claim(context, "size(reduce(B, G)) + size(reduce(lead(G), J)) == 0")
}

func TestAgreesWithSingular(t *testing.T) {
	for _, r := range idealtest.Rings() {
		var judge idealtest.Judge
		for k, o := range orders {
			judge.Ring(r, o.variables, o.singular)
			source := idealtest.NewSource(r, uint64(k))
			for trial := range testtool.Trials(60) {
				source.Vars = 2 + trial%3
				gens, f := source.Ideal(3), r.Mul(source.Poly(), source.Poly())
				context := fmt.Sprint(r, o.singular, gens)
				var b *Basis
				if !idealtest.Easy(r, func(r *poly.Ring) { b = Compute(r, gens, o.order) }) {
					continue
				}
				checkReduced(t, r, b)
				claimBasis(&judge, context, gens, b)
				rest := b.Reduce(r, f)
				checkRemainder(t, r, rest, b.Leads())
				judge.Claim(context, "reduce(%v - (%v), G) == 0", f, rest)
				if b.Contains(r, f) != rest.IsZero() || !b.Contains(r, r.Sub(f, rest)) {
					t.Errorf("%s: Contains and Reduce disagree on %v", context, f)
				}
			}
		}
		judge.Check(t)
	}
}
