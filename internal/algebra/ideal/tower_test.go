package ideal

import (
	"testing"

	"github.com/blowup/blowup/internal/algebra/groebner"
	"github.com/blowup/blowup/internal/algebra/parse"
	"github.com/blowup/blowup/internal/algebra/poly"
)

func TestATowerChangesNoAnswer(t *testing.T) {
	forSamples(t, func(s sample) {
		r := s.r
		read := func(text string) poly.Poly { return parse.Must(r, []string{"x", "y", "z", "w"}, text) }
		long := r.Mul(s.f, read("(x+y+z+1)^3+x^7*y^4"))
		a := []poly.Poly{read("x^2-x*z+1"), long, read("-z^3+z+1")}
		want := basis(r, a)
		if got := basis(r, ReduceLong(r, a)); !identical(got.Polys(), want.Polys()) {
			t.Errorf("over %v, %v is reduced to %v", s.Ring, a, got.Polys())
		}
		if got := groebner.Compute(r, a, SuitedOrder(r, a)); got.IsUnit() != want.IsUnit() {
			t.Errorf("over %v, the orders disagree on %v", s.Ring, a)
		}
		a[1] = s.f
		for _, f := range []poly.Poly{r.Add(long, r.Mul(a[0], read("x^5*z^4+y"))), r.Add(long, poly.Var(0))} {
			c, ok := Lift(r, a, f)
			if ok != basis(r, a).Contains(r, f) {
				t.Errorf("over %v, lifting %v to %v gives %v", s.Ring, f, a, ok)
			}
			for i := range c {
				f = r.Sub(f, r.Mul(c[i], a[i]))
			}
			if ok && !f.IsZero() {
				t.Errorf("over %v, the cofactors of %v leave %v", s.Ring, a, f)
			}
		}
	})
}
