package groebner

import (
	"context"
	"testing"

	"github.com/blowup/blowup/internal/algebra/ideal/idealtest"
	"github.com/blowup/blowup/internal/algebra/num"
	"github.com/blowup/blowup/internal/algebra/poly"
	"github.com/blowup/blowup/internal/algebra/work"
)

const (
	cyclic5 = "x+y+z+u+v,x*y+y*z+z*u+u*v+v*x,x*y*z+y*z*u+z*u*v+u*v*x+v*x*y,x*y*z*u+y*z*u*v+z*u*v*x+u*v*x*y+v*x*y*z,x*y*z*u*v-1"
	surface = "x^4*y^2*z^2+x^2*y*z+2*x^2*z^2+x*z^3-2*y^3*z+x^3"
)

func withDerivatives(r *poly.Ring, f poly.Poly) []poly.Poly {
	gens := []poly.Poly{f}
	for v := range f.Vars().All() {
		gens = append(gens, r.Derivative(f, v))
	}
	return gens
}

// BenchmarkCompute also reports the time of a unit of work. A single polynomial stands for its Jacobian ideal.
func BenchmarkCompute(b *testing.B) {
	z, q, fp := poly.Z(nil), poly.Q(nil), poly.Fp(num.Of(32003), nil)
	for _, c := range []struct {
		name string
		ring *poly.Ring
		gens string
	}{
		{"variables", z, "5,x,y"},
		{"principal", q, "x,y^2-z^3+x*y"},
		{"relation", z, "5-x*y,z^2-x^3+5*y,x-z^2"},
		{"weierstrass", z, "-x^3-30691*x^2+99*x*y+244982*x+y^2+1029893*y-6670578"},
		{"surface", q, surface},
		{"surface", z, surface},
		{"cyclic5", q, cyclic5},
		{"cyclic5", fp, cyclic5},
	} {
		b.Run(c.name+"/"+c.ring.String(), func(b *testing.B) {
			gens, r := idealtest.Parse(c.ring, "xyzuv", c.gens), c.ring.WithBudget(work.New(context.Background(), 0))
			if len(gens) == 1 {
				gens = withDerivatives(c.ring, gens[0])
			}
			b.ReportAllocs()
			for b.Loop() {
				Compute(r, gens, DegRevLex)
			}
			b.ReportMetric(float64(r.Budget.Spent())/float64(b.N), "work/op")
			b.ReportMetric(float64(b.Elapsed())/float64(r.Budget.Spent()), "ns/work")
		})
	}
}
