package order_test

import (
	"strings"
	"testing"

	"github.com/blowup/blowup/internal/algebra/parse"
	"github.com/blowup/blowup/internal/algebra/poly"
	"github.com/blowup/blowup/internal/algebra/primes"
	"github.com/blowup/blowup/internal/geometry/order"
)

func TestRefinedOrder(t *testing.T) {
	for _, c := range []struct {
		ring, vars, ideal, point string
		codim, alpha, delta      int
	}{
		{"Z", "x", "x^2+1", "2, x+1", 1, 1, 1},
		{"Z", "x", "x^2-2*x-7", "2, x+1", 1, 2, 2},
		{"Z", "x", "(x^2+x+1)^3+8", "2, x^2+x+1", 1, 2, 3},
		{"Z", "x", "(x^2+x+1)^3+2*x", "2, x^2+x+1", 1, 1, 1},
		{"Z", "x y", "9*x^2-25*y^2", "2, x+y", 1, 3, 2},
		{"Z", "x y", "(2*x-1)^2-y^3", "2*x-1, y", 1, 3, 2},
		{"Z", "x y q", "5-q*y, x^3+25", "5, x, y, q", 2, 3, 3},
		{"Z", "x y q", "5-q*y, x^9+25-q^2*y^2+y^7", "5, x, y, q", 2, 3, 7},
		{"Z", "x y z", "x-4*y+6*z, 3*x-y+7*z", "11, y-z, x+2*y", 2, 3, 2},
		{"Z", "t v w y z", "7, t, v^2-y^3, z^5-y^2*w^5", "7, t, v, w, y, z", 4, 4, 2},
		{"Q", "x y z", "x*y, x*z, y*z", "x, y, z", 2, 3, 2},
		{"Q", "x y z", "x*y, x*z, y*z", "x, y", 2, 1, 1},
		{"Q", "x y z", "(x*y-1)^2+z^5", "x*y-1, z", 1, 3, 2},
		{"Q", "x y", "(x^2-2)^2+(y-x)^3", "x^2-2, y-x", 1, 2, 2},
		{"Q", "x y", "x^20+y^31", "x, y", 1, 2, 20},
		{"F2", "x t y", "(x^2+t)^2+y^3", "x^2+t, y", 1, 3, 2},
		{"F2", "x y t", "x^2+t*y^2", "x, y", 1, 3, 2},
	} {
		r, err := parse.Ring(c.ring, nil)
		if err != nil {
			t.Fatal(err)
		}
		names := strings.Fields(c.vars)
		read := func(list string) (gens []poly.Poly) {
			for text := range strings.SplitSeq(list, ",") {
				gens = append(gens, parse.Must(r, names, text))
			}
			return gens
		}
		got := order.Space{R: r, N: len(names)}.At(primes.Known(r, read(c.point)), read(c.ideal), c.codim).Nu
		if want := (order.Nu{Alpha: c.alpha, Delta: c.delta}); got != want {
			t.Errorf("ν of (%s) over %s at (%s) is %v, want %v", c.ideal, c.ring, c.point, got, want)
		}
	}
}
