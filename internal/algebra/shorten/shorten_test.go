package shorten_test

import (
	"testing"

	"github.com/blowup/blowup/internal/algebra/parse"
	"github.com/blowup/blowup/internal/algebra/poly"
	"github.com/blowup/blowup/internal/algebra/shorten"
	"github.com/blowup/blowup/internal/algebra/work"
)

func TestCoordinatesAreShortAndInvertible(t *testing.T) {
	names := []string{"x", "y", "z"}
	for _, c := range []struct {
		ring, f string
		terms   int
	}{
		{"Q", "(x+2*y-z+1)^2+(y+z-3)^3+(z+2)^5", 3},
		{"Q", "(2*x+y+1)^3*(3*y-1)^2+(z+x)^4", 2},
		{"Q", "(x+y+1)^2/3+(y+2)^7/5", 2},
		{"Z", "(x+y+1)^4+8*(y-2)^5", 2},
		{"F7", "(x+3*z+1)^2*(y+1)^3+(z+5)^4", 2},
		{"Q", "x^2+y^3+z^5", 3},
	} {
		r, err := parse.Ring(c.ring, work.New(t.Context(), 1_000_000))
		if err != nil {
			t.Fatal(err)
		}
		f := parse.Must(r, names, c.f)
		short, changes := shorten.Coordinates(r, []poly.Poly{f})
		if short[0].Len() != c.terms {
			t.Errorf("%s became %s, want %d terms", c.f, short[0].Format(names), c.terms)
		}
		old, fresh := shorten.Maps(r, len(names), changes)
		if !r.Normalize(r.Map(f, old)).Equal(short[0]) {
			t.Errorf("%s: the map does not give the short equation", c.f)
		}
		for v := range names {
			if !r.Map(old[v], fresh).Equal(poly.Var(v)) {
				t.Errorf("%s: the maps are not inverse at %s", c.f, names[v])
			}
		}
	}
}
