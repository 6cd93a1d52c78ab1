package factor

import (
	"testing"

	"github.com/blowup/blowup/internal/algebra/poly"
	"github.com/blowup/blowup/internal/algebra/work"
)

// measure also reports the counted work, to compare with the time.
func measure(b *testing.B, name, ring, input string, op func(r *poly.Ring, f poly.Poly)) {
	b.Run(name+"/"+ring, func(b *testing.B) {
		f, budget := read(ringOf(ring), input), work.New(b.Context(), 0)
		r := ringOf(ring).WithBudget(budget)
		b.ReportAllocs()
		for b.Loop() {
			op(r, f)
		}
		b.ReportMetric(float64(budget.Spent())/float64(b.N), "work/op")
	})
}

var benchRings = []string{"Q", "F2", "F3", "F32003"}

func BenchmarkFactor(b *testing.B) {
	for _, c := range [][2]string{
		{"linear", "x^2*y*(z+x^3*y^2+y^5+1)"},
		{"binomial", "x^5-y^7*z^2"},
		{"trinomial", "x^2+y^3+z^5"},
		{"polygon", "y^2+x*y+x^3+x^2+1"},
		{"quadratic", "x^2+y^2*z^2+y^4+z^4+x*y*z+1"},
		{"irreducible", "x^4+y^4+z^4+x^2*y*z+x*y+z^2+1"},
		{"univariate", "x^6+x^4+x+1"},
		{"power", "(x+y+z+1)^5"},
		{"square", "(x^2+y^3+x*y)^2*(x+y+1)"},
		{"two", "(x^2+y^3+1)*(x*y+x+y^2)"},
		{"three", "(x^2+y^3+z)*(x*y+z^2+1)*(x+y*z+1)"},
		{"sheared", "(x+y+z+1)^7+(y+z+u)^5*(x+u)^2+(z+u+1)^6"},
		{"sheared-product", "((x+y+z+u+1)^4+(y+v+w)^3+z)*((x+v+1)^2*(y+z+w)^2+(u+w+1)^3)"},
	} {
		for _, ring := range benchRings {
			measure(b, c[0], ring, c[1], func(r *poly.Ring, f poly.Poly) { Factor(r, f) })
		}
	}
}

func BenchmarkGCD(b *testing.B) {
	for _, c := range [][3]string{
		{"monomial", "x^2*y", "x*y^2+x^3"},
		{"coprime", "x^2+y^3+z^5+x*y*z", "x^2*y^2+z^3+y^4"},
		{"common", "(x^2+y^3+z)*(x*y+z+1)", "(x^2+y^3+z)*(x+y^2+z^2)"},
		{"sheared", "((x+y+z+u+1)^4+z)*((x+v+1)^2*(y+z)^2+u)", "((x+y+z+u+1)^4+z)*((x+y+v)^4+z*u+1)"},
	} {
		for _, ring := range benchRings {
			g := read(ringOf(ring), c[2])
			measure(b, c[0], ring, c[1], func(r *poly.Ring, f poly.Poly) { GCD(r, f, g) })
		}
	}
}
