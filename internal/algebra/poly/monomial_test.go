package poly

import (
	"cmp"
	"errors"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/blowup/blowup/internal/algebra/work"
	"github.com/blowup/blowup/internal/testtool"
)

func pack(exponent func(v int) int) Monomial {
	var m Monomial
	for v := range MaxVars {
		m = m.With(v, exponent(v))
	}
	return m
}

func TestMonomialsAgreeWithExponentVectors(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for range testtool.Trials(2000) {
		var a, b [MaxVars]int
		for range rng.IntN(4) {
			v := rng.IntN(MaxVars)
			a[v], b[v], b[rng.IntN(MaxVars)] = rng.IntN(3000), rng.IntN(3000), rng.IntN(2)
		}
		m, n := pack(func(v int) int { return a[v] }), pack(func(v int) int { return b[v] })
		s := Vars(rng.Uint32()) & FirstVars(MaxVars)
		mask, only := s.Mask(), pack(func(v int) int { return a[v] * int(s>>v&1) })
		var vars Vars
		degree := 0
		for v, e := range a {
			vars, degree = vars|Vars(min(e, 1))<<v, degree+e
		}
		for name, ok := range map[string]bool{
			"Degree":   m.Degree() == degree,
			"Vars":     m.Vars() == vars,
			"Mul":      m.Mul(n) == pack(func(v int) int { return a[v] + b[v] }),
			"Div":      m.Mul(n).Div(n) == m,
			"Pow":      m.Pow(3) == m.Mul(m).Mul(m),
			"Root":     m.Pow(3).Root(3) == m,
			"GCD":      m.GCD(n) == pack(func(v int) int { return min(a[v], b[v]) }),
			"LCM":      m.LCM(n) == pack(func(v int) int { return max(a[v], b[v]) }),
			"Divides":  m.Divides(&n) == (m.GCD(n) == m),
			"Cmp":      m.Cmp(&n) == cmp.Or(cmp.Compare(degree, n.Degree()), slices.Compare(a[:], b[:])),
			"Only":     m.Only(&mask) == only,
			"DegreeIn": m.DegreeIn(&mask) == only.Degree(),
		} {
			if !ok {
				t.Fatalf("%s is wrong for %v and %v", name, a, b)
			}
		}
	}
}

func TestOverflowIsASizeLimit(t *testing.T) {
	top, r := Power(3, MaxDegree), Z(nil)
	for name, f := range map[string]func(){
		"Mul":      func() { top.Mul(Power(9, 1)) },
		"With":     func() { top.With(0, 1) },
		"Pow":      func() { Power(0, 2).Pow(1 << 14) },
		"huge Pow": func() { Power(0, 4).Pow(1 << 62) },
		"Ring.Pow": func() { r.Pow(r.Add(Var(0), One()), MaxDegree+1) },
		"Var":      func() { Var(MaxVars) },
	} {
		if e, ok := errors.AsType[*work.Exceeded](work.Guard(f)); !ok || e.Kind != work.Size {
			t.Errorf("%s: got %v", name, e)
		}
	}
}
