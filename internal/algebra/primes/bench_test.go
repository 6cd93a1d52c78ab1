package primes

import (
	"encoding/json"
	"os"
	"strings"
	"testing"

	"github.com/blowup/blowup/internal/algebra/parse"
	"github.com/blowup/blowup/internal/algebra/poly"
)

func BenchmarkTiny(b *testing.B) {
	for _, c := range []struct{ name, ring, ideal, focus string }{
		{"monomial", "Q", "x*y^2, x^2*z, y^3*z^2", ""},
		{"line", "F7", "x, y^3+2*y^2+y+x, 3*y^2+4*y+1", "x"},
		{"point", "Q", "x-1, y+2*x, z-3", ""},
		{"cusp", "Q", "z, y^2-x^3-x^2*y+z, 2*y-x^2, 3*x^2+2*x*y", "z"},
		{"surface", "F3", "z^2+x^3*y+x*y^4+x*y*z, y^4+y*z, x^3+x*y^3+x*z, 2*z+x*y", "x"},
		{"relation", "Z", "5-x*y, x, z^2+y^3*z+y", "5, x"},
		{"binomial", "Q", "x*z-y^2, y*w-z^2, x*w-y*z", ""},
	} {
		r := ringOf(c.ring).WithBudget(nil)
		gens, focus := idealOf(r, c.ideal), [][]poly.Poly{idealOf(r, c.focus)}
		b.Run(c.name, func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				Near(r, gens, focus)
			}
		})
	}
}

func benchmarkAll(b *testing.B, r *poly.Ring, ideals [][]poly.Poly) {
	b.Helper()
	for i := 0; b.Loop(); i++ {
		Minimal(r, ideals[i%len(ideals)])
	}
}

func BenchmarkWeierstrass(b *testing.B) {
	data, err := os.ReadFile("../../../testdata/corpus/elliptic.jsonl")
	if err != nil {
		b.Fatal(err)
	}
	z := poly.Z(nil)
	var ideals [][]poly.Poly
	for line := range strings.Lines(string(data)) {
		var curve struct{ Variables, Ideal []string }
		if err := json.Unmarshal([]byte(line), &curve); err != nil {
			b.Fatal(err)
		}
		ideals = append(ideals, jacobian(z, parse.Must(z, curve.Variables, curve.Ideal[0])))
	}
	benchmarkAll(b, z, ideals)
}

func BenchmarkSurfaces(b *testing.B) {
	for _, name := range ringNames {
		s := newSource(ringOf(name).WithBudget(nil), 1)
		ideals := make([][]poly.Poly, 100)
		for i := range ideals {
			ideals[i] = jacobian(s.r, s.poly(3+s.IntN(4), 2, 8))
		}
		b.Run(name, func(b *testing.B) { benchmarkAll(b, s.r, ideals) })
	}
}
