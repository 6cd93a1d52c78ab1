package ideal

import (
	"errors"
	"slices"
	"testing"

	"github.com/blowup/blowup/internal/algebra/groebner"
	"github.com/blowup/blowup/internal/algebra/ideal/idealtest"
	"github.com/blowup/blowup/internal/algebra/num"
	"github.com/blowup/blowup/internal/algebra/poly"
	"github.com/blowup/blowup/internal/algebra/work"
	"github.com/blowup/blowup/internal/testtool"
)

func identical(a, b []poly.Poly) bool { return slices.EqualFunc(a, b, poly.Poly.Equal) }

// forSamples runs check on random inputs over every ring, and checks that they are left unchanged.
func forSamples(t *testing.T, check func(s sample)) {
	t.Helper()
	for _, r := range idealtest.Rings() {
		skipped, trials := 0, testtool.Trials(120)
		for trial := range trials {
			source := idealtest.NewSource(r, uint64(trial))
			source.Terms, source.Degree, source.Vars = 1+trial%3, 2+trial%2, 3+trial%5/4
			limited := r.WithBudget(work.New(t.Context(), 200_000))
			s := sample{Source: source, r: limited, I: source.Ideal(3), J: source.Ideal(2), f: source.Poly()}
			I, J := slices.Clone(s.I), slices.Clone(s.J)
			if work.Guard(func() { check(s) }) != nil {
				skipped++
			}
			if !identical(I, s.I) || !identical(J, s.J) {
				t.Fatalf("%v: the arguments %v and %v were changed", r, I, J)
			}
		}
		if skipped > trials/10 {
			t.Errorf("%v: %d of %d samples ran out of work", r, skipped, trials)
		}
	}
}

func TestShortcutsAgreeWithElimination(t *testing.T) {
	forSamples(t, func(s sample) {
		agree := func(name string, got, want []poly.Poly) {
			if !identical(basis(s.r, got).Polys(), basis(s.r, want).Polys()) || slices.ContainsFunc(got, poly.Poly.IsZero) {
				t.Errorf("%s over %v of %v, %v, %v: got %v, want %v", name, s.Ring, s.I, s.J, s.f, got, want)
			}
		}
		agree("Saturate", Saturate(s.r, s.I, s.f), saturate(s.r, s.I, s.f))
		agree("Saturate by a variable", Saturate(s.r, s.I, poly.Var(0)), saturate(s.r, s.I, poly.Var(0)))
		agree("Intersect", Intersect(s.r, s.I, s.J), intersect(s.r, s.I, s.J))
		if !s.f.IsZero() {
			agree("Quotient", Quotient(s.r, s.I, s.f), quotient(s.r, s.I, s.f))
			agree("Saturate a product", Saturate(s.r, []poly.Poly{s.r.Mul(s.I[0], s.f)}, s.r.Mul(s.f, s.J[0])), saturate(s.r, s.I[:1], s.r.Mul(s.f, s.J[0])))
		}
	})
}

func TestSubstitutionKeepsTheAnswers(t *testing.T) {
	forSamples(t, func(s sample) {
		I := append(slices.Clip(s.I), s.r.Sub(poly.Var(s.IntN(4)), s.Poly()))
		b, search := basis(s.r, I), subspaceSearch{ring: s.r, best: -1}
		search.visit(b.Leads(), poly.FirstVars(5), 0, num.Int{})
		if IsUnit(s.r, I) != b.IsUnit() || Contains(s.r, I, s.J) != containsAll(s.r, b, s.J) || Dimension(s.r, I, 5) != search.best ||
			InRadical(s.r, I, s.f) != basis(s.r, append(I, inverse(s.r, s.f, 5))).IsUnit() {
			t.Errorf("%v: substitution changes an answer on %v, %v, %v", s.Ring, I, s.J, s.f)
		}
	})
}

func TestRefutationOnAHyperplane(t *testing.T) {
	r := poly.Z(work.New(t.Context(), 100_000)) // the basis takes millions
	I := idealtest.Parse(r, "xyzuv", "y^4*z^3*u^7-3,z*u^3-y*v-1,1594323*y^43*z^30*u^45-x^2")
	if Contains(r, I, idealtest.Parse(r, "xyzuv", "x")) || IsUnit(r, I) {
		t.Error("x does not vanish to first order where y does")
	}
}

func TestRefutationInAFibre(t *testing.T) {
	r := poly.Z(work.New(t.Context(), 150_000))
	I := idealtest.Parse(r, "xyu", "x^2*y^12*u^2*(x^2*y^2*u+1)^7-3,177147*y^65*u^2-1")
	if IsUnit(r, I) {
		t.Error("the two hypersurfaces meet")
	}
}

func TestTrimLeavesNothingRedundant(t *testing.T) {
	forSamples(t, func(s sample) {
		I := slices.Concat(s.I, []poly.Poly{s.r.Add(s.I[0], s.r.Mul(s.f, s.J[0]))}, s.J, s.I[:s.IntN(len(s.I)+1)])
		kept := Trim(s.r, I)
		if !Equal(s.r, I, kept) {
			t.Errorf("%v: %v does not generate %v", s.Ring, kept, I)
		}
		for i := range kept {
			if Contains(s.r, slices.Concat(kept[:i], kept[i+1:]), kept[i:i+1]) {
				t.Errorf("%v: %v is redundant in %v", s.Ring, kept[i], kept)
			}
		}
	})
}

func TestLift(t *testing.T) {
	forSamples(t, func(s sample) {
		var member poly.Poly
		for _, g := range s.I {
			member = s.r.Add(member, s.r.Mul(s.Poly(), g))
		}
		for _, f := range []poly.Poly{member, s.f} {
			cofactors, ok := Lift(s.r, s.I, f)
			var sum poly.Poly
			for i, c := range cofactors {
				sum = s.r.Add(sum, s.r.Mul(c, s.I[i]))
			}
			if ok != Contains(s.r, s.I, []poly.Poly{f}) || ok && (len(cofactors) != len(s.I) || !sum.Equal(f)) {
				t.Errorf("%v: %v in %v: got %v, %v", s.Ring, f, s.I, cofactors, ok)
			}
		}
	})
}

func TestExamplesOverZ(t *testing.T) {
	r := poly.Z(nil)
	read := func(text string) []poly.Poly { return idealtest.Parse(r, "xyz", text) }
	for i, c := range []struct {
		got  []poly.Poly
		want string
	}{
		{Saturate(r, read("12*x,y-x"), r.Int(2)), "3*x,y-x"},
		{Saturate(r, read("5-x*y,25-x^2*z"), poly.Var(0)), "5-x*y,y^2-z"},
		{Saturate(r, read("x"), r.Int(0)), "1"},
		{Saturate(r, nil, poly.Var(0)), ""},
		{Quotient(r, read("4*x"), r.Int(6)), "2*x"},
		{QuotientIdeal(r, read("x"), nil), "1"},
		{Intersect(r, read("4,x"), read("6")), "12,6*x"},
		{Eliminate(r, read("2*x-1,4*x-y,y^2+1"), 0b011), "5"},
	} {
		if !identical(basis(r, c.got).Polys(), groebner.Compute(r, read(c.want), groebner.DegRevLex).Polys()) {
			t.Errorf("example %d: got %v, want %s", i, c.got, c.want)
		}
	}
	if got := Trim(r, read("x+y^2,y,0,x,y")); !identical(got, read("y,x")) {
		t.Errorf("Trim kept %v", got)
	}
	for text, want := range map[string]int{"": 4, "1": -1, "6": 3, "2*x-1": 3, "6*x,10*y": 3, "6*x,35*y": 2, "2*x-1,4": -1, "5,x,y,z": 0} {
		if got := Dimension(r, read(text), 3); got != want {
			t.Errorf("the dimension of (%s) is %d, want %d", text, got, want)
		}
	}
}

func TestMinors(t *testing.T) {
	r := poly.Z(nil)
	read := func(text string) []poly.Poly { return idealtest.Parse(r, "xyz", text) }
	matrix := [][]poly.Poly{read("x,y,0"), read("1,z,y"), read("2*x,2*y,1")}
	for k, want := range []string{"1", "x,y,1,z,y,2*x,2*y,1", "x*z-y,x*y,y^2,x,y,2*y-2*x*z,1-2*x*y,z-2*y^2", "x*z-y", ""} {
		got, want := Minors(r, matrix, k), read(want)
		slices.SortFunc(got, poly.Compare)
		if slices.SortFunc(want, poly.Compare); !identical(got, want) {
			t.Errorf("minors of size %d: got %v, want %v", k, got, want)
		}
	}
}

func TestNoVariableLeft(t *testing.T) {
	r := poly.Q(nil)
	var f poly.Poly
	for v := range poly.MaxVars {
		f = r.Add(f, r.Pow(poly.Var(v), 2))
	}
	err := work.Guard(func() { Intersect(r, []poly.Poly{f, poly.Var(1)}, []poly.Poly{poly.Var(0), poly.Var(2)}) })
	if stop, ok := errors.AsType[*work.Exceeded](err); !ok || stop.Kind != work.Size {
		t.Errorf("got %v, want a limit of size", err)
	}
}
