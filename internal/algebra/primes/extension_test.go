package primes

import (
	"testing"

	"github.com/blowup/blowup/internal/algebra/poly"
	"github.com/blowup/blowup/internal/testtool"
)

// A branch that has a basis is left to the general algorithm.
func TestPlaneCurvesOverExtensionsAgreeWithTheGeneralAlgorithm(t *testing.T) {
	split := 0
	for trial := range testtool.Trials(90) {
		r := ringOf([]string{"F2", "F3", "F5"}[trial%3])
		base := idealOf(r, []string{"z^2+z+1", "z^3+z+1", "z^2+1"}[trial/3%3])
		random := newSource(r, trial)
		line := r.Add(poly.Var(0), random.poly(3, 0, 1))
		f := r.Mul(line, []poly.Poly{line, r.Add(poly.Var(1), random.poly(4, 0, 2)), random.poly(4, 1, 3)}[trial/9%3])
		gens := []poly.Poly{base[0], r.Add(f, []poly.Poly{{}, random.poly(2, 0, 2)}[trial%2])}
		fast, b := solver{k: r}, newBranch(r, gens)
		if len(b.gens) < 2 || fast.splitOverExtension(&b) != finished {
			continue
		}
		split++
		slow, c := solver{k: r}, newBranch(r, gens)
		if slow.computeBasis(&c) == changed {
			slow.explore(&c)
		}
		if got, want := minimalAmong(r, fast.found), minimalAmong(r, slow.found); !samePrimes(got, want) {
			t.Errorf("%s: got %s, want %s", describe(r, gens), showAll(got), showAll(want))
		}
	}
	if split < 30 {
		t.Errorf("only %d curves were split", split)
	}
}
