package primes

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/blowup/blowup/internal/algebra/groebner"
	"github.com/blowup/blowup/internal/algebra/ideal"
	"github.com/blowup/blowup/internal/algebra/intfactor"
	"github.com/blowup/blowup/internal/algebra/num"
	"github.com/blowup/blowup/internal/algebra/parse"
	"github.com/blowup/blowup/internal/algebra/poly"
	"github.com/blowup/blowup/internal/testtool"
)

func TestAgreesWithSingular(t *testing.T) {
	var rings []*poly.Ring
	var ideals [][]poly.Poly
	forRandomIdeals(t, 60, func(s *source, gens []poly.Poly) {
		rings, ideals = append(rings, s.r), append(ideals, gens)
	})
	checkWithSingular(t, rings, ideals)
}

// singularBits bounds the characteristics in which Singular can factor.
const singularBits = 28

// checkWithSingular compares Minimal with Singular. Over ℤ the minimal primes
// are put together from those over ℚ and over each prime that divides a leading
// coefficient of a strong basis.
func checkWithSingular(t *testing.T, rings []*poly.Ring, ideals [][]poly.Poly) {
	t.Helper()
	var script strings.Builder
	script.WriteString("LIB \"primdec.lib\"; int i; option(noredefine);\n")
	chars := make([][]num.Int, len(ideals))
	for i, gens := range ideals {
		judge := "minAssChar"
		if i%8 == 0 { // it is much slower
			judge = "minAssGTZ"
		}
		chars[i] = charsToJudge(rings[i], gens)
		for _, p := range chars[i] {
			if p.BitLen() > singularBits {
				continue
			}
			fmt.Fprintf(&script, "ring R=%s,(%s),dp; short=0; ideal I=0,%s; list L=%s(I);\n",
				p, strings.Join(names[:max(1, poly.VarsOf(gens).End())], ","), show(gens), judge)
			script.WriteString("string S=\"=\"; for(i=1;i<=size(L);i++){S=S+string(L[i])+\";\";} print(S); kill R,S;\n")
		}
	}
	answers := strings.Split(testtool.Singular(t, script.String()), "=")[1:]
	for i, gens := range ideals {
		r := rings[i]
		got := Minimal(r, gens)
		var want [][]poly.Poly
		for _, p := range chars[i] {
			if p.BitLen() <= singularBits {
				want, answers = append(want, readPrimes(r, p, answers[0])...), answers[1:]
				continue
			}
			for _, q := range generalOnly(r.PrimeField(p), gens) {
				want = append(want, append(slices.Clone(q.Gens()), r.Const(p)))
			}
		}
		if !sameIdeals(r, got, minimalIdeals(r, want)) {
			t.Errorf("%s: got %s, want %v", describe(r, gens), showAll(got), want)
		}
	}
}

// charsToJudge returns the characteristics of all components.
func charsToJudge(r *poly.Ring, gens []poly.Poly) []num.Int {
	chars := []num.Int{r.Char()}
	if !r.IsZ() {
		return chars
	}
	n := num.One
	for _, t := range groebner.Compute(r, gens, groebner.DegRevLex).Leads() {
		n = num.LCM(n, t.Coef)
	}
	for _, power := range intfactor.Factor(r.Budget, n) {
		chars = append(chars, power.Prime)
	}
	return chars
}

// readPrimes reads Singular's primes in characteristic p as ideals over r.
func readPrimes(r *poly.Ring, p num.Int, answer string) [][]poly.Poly {
	var primes [][]poly.Poly
	k := r.PrimeField(p)
	texts := strings.Split(answer, ";")
	for _, text := range texts[:len(texts)-1] {
		var gens []poly.Poly
		for f := range strings.SplitSeq(text, ",") {
			gens = append(gens, parse.Must(k, names, f))
		}
		basis := groebner.Compute(k, gens, groebner.DegRevLex)
		gens = slices.Clone(basis.Polys())
		if r.IsZ() && p.IsZero() {
			for _, t := range basis.Leads() {
				gens = ideal.Saturate(r, gens, r.Const(t.Coef))
			}
		}
		if !basis.IsUnit() {
			primes = append(primes, append(gens, r.Const(p)))
		}
	}
	return primes
}

func minimalIdeals(r *poly.Ring, ideals [][]poly.Poly) [][]poly.Poly {
	var kept [][]poly.Poly
	for _, gens := range ideals {
		if !slices.ContainsFunc(kept, func(other []poly.Poly) bool { return ideal.Contains(r, gens, other) }) {
			kept = append(slices.DeleteFunc(kept, func(other []poly.Poly) bool { return ideal.Contains(r, other, gens) }), gens)
		}
	}
	return kept
}

func sameIdeals(r *poly.Ring, got []*Prime, want [][]poly.Poly) bool {
	for _, gens := range want {
		if !slices.ContainsFunc(got, func(p *Prime) bool { return ideal.Equal(r, p.Gens(), gens) }) {
			return false
		}
	}
	return len(got) == len(want)
}
