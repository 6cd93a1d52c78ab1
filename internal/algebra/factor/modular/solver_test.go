package modular

import (
	"slices"
	"testing"

	"github.com/blowup/blowup/internal/algebra/num"
	"github.com/blowup/blowup/internal/algebra/parse"
	"github.com/blowup/blowup/internal/algebra/poly"
)

// Late attempts are rare in use, so each kind of field is tried here. Most of its attempts must succeed.
func TestEveryKindOfAttempt(t *testing.T) {
	for _, p := range []int64{2, 3, 13, 101, 257, 65537, 1<<31 - 1, 1<<32 - 5} {
		r := poly.Fp(num.Of(p), nil)
		read := func(text string) poly.Poly { return parse.Must(r, []string{"x", "y", "z"}, text) }
		g, h := read("x^2+x*(y*z+1)+(y*z+1)^2"), read("x^3+x*y^2+z^3+y")
		if p%3 != 2 {
			g = read("x^2+x*y+z^3+1")
		}
		f, other := r.Mul(g, h), r.Mul(g, read("x^2*y+z+1"))
		for _, first := range []int{0, smallAttempts, tableAttempts, 18} {
			splits, gcds := 0, 0
			for attempt := first; attempt < first+3; attempt++ {
				factors, ok := New(r.Char(), attempt, nil).Split(f, 0)
				if ok && len(factors) == 2 && slices.ContainsFunc(factors, g.Equal) && slices.ContainsFunc(factors, h.Equal) {
					splits++
				}
				common, _ := New(r.Char(), attempt, nil).GCD(f, other, poly.One(), 0, 2)
				cofactor, _ := New(r.Char(), attempt, nil).Cofactor(f, other, 0, 2)
				if common.Equal(g) && cofactor.Equal(h) {
					gcds++
				}
			}
			if splits < 2 || gcds < 2 {
				t.Errorf("p = %d: of three attempts from %d, %d split and %d found the gcd", p, first, splits, gcds)
			}
		}
	}
}
