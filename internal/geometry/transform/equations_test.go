package transform

import (
	"testing"

	"github.com/blowup/blowup/internal/algebra/ideal"
	"github.com/blowup/blowup/internal/algebra/parse"
	"github.com/blowup/blowup/internal/algebra/poly"
	"github.com/blowup/blowup/internal/algebra/primes"
	"github.com/blowup/blowup/internal/geometry/chart"
	"github.com/blowup/blowup/internal/geometry/order"
)

// Each curve lies in a divisor, its last equation. Its short equations near the
// focus have a stray component, and one too many once that divisor is a coordinate.
func TestGeneratorsGiveTheCenterNearAClosedFocus(t *testing.T) {
	r, err := parse.Ring("F5", nil)
	if err != nil {
		t.Fatal(err)
	}
	names := []string{"x", "y", "z", "w"}
	read := func(texts ...string) (out []poly.Poly) {
		for _, text := range texts {
			out = append(out, r.Normalize(parse.Must(r, names, text)))
		}
		return out
	}
	point := primes.Known(r, read("x-1", "y-1", "z-1", "w-1"))
	for _, curve := range [][]string{
		{"x*y^2+z-2*y*z", "y+y^2*z-2", "w-x*y*z"},
		{"x*z+x^2-2", "y+x*z^2-2*x^2", "w-x*y*z"},
		{"x*y*z-x", "x*y^2+x^2-2*x*y", "w-x^2*z"},
	} {
		center := primes.Near(r, read(curve...), [][]poly.Poly{point.Gens()})[0]
		c := &chart.Chart{
			Rules: chart.Rules{Ring: r}, Names: names, Ideal: center.Gens(), Dimension: 1,
			Focus: []*primes.Prime{point}, Boundary: []chart.Divisor{{Equation: read(curve[2])[0], Discrepancy: 4}},
		}
		b := Along(r, c, center, order.Nu{Alpha: 1, Delta: 1})
		gens := read(b.Generators()...)
		if !center.ContainsAll(r, gens) || point.ContainsAll(r, ideal.QuotientIdeal(r, gens, center.Gens())) {
			t.Errorf("%v do not generate the curve %v near the focus", b.Generators(), curve)
		}
		if k := b.Center(order.LogNu{}).Discrepancy; k != 6 {
			t.Errorf("the curve %v has discrepancy %d, want 6", curve, k)
		}
	}
}
