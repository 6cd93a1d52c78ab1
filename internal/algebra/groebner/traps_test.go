package groebner

import (
	"strings"
	"testing"

	"github.com/blowup/blowup/internal/algebra/ideal/idealtest"
	"github.com/blowup/blowup/internal/algebra/num"
	"github.com/blowup/blowup/internal/algebra/parse"
	"github.com/blowup/blowup/internal/algebra/poly"
	"github.com/blowup/blowup/internal/testtool"
)

// trapAnswers restates the prose answers, by first generator: ideals that equal the input or lie in it.
var trapAnswers = map[string]struct{ equal, inside string }{
	"2*v":                {equal: "2*v,w*t,v*t+v,v*w"},
	"6*x3":               {equal: "4,2*x3,x1+1"},
	"-19*x*y+7*y^2-12*x": {equal: "5040*y^2-8640*x,x*y+2387*y^2-4092*x,8640*x^2,5*y^3"},
	"4*x2":               {equal: "1"},
	"x^2+1":              {equal: "1"},
	"6*a2^2*b-1":         {inside: "-(12*a1*a2^3*b^3+12*a2^4*b^3-2*a2^2*b^2)*(54*a1^2*a2-54*a2^3-54*a1*a2+18*a2)-1"},
}

func TestTraps(t *testing.T) {
	answered := 0
	for _, trap := range testtool.Traps(t, "groebner") {
		r := map[string]*poly.Ring{"Z": poly.Z(nil), "F2": poly.Fp(num.Of(2), nil)}[trap.Ring]
		read := func(texts []string) (gens []poly.Poly) {
			for _, text := range texts {
				gens = append(gens, parse.Must(r, trap.Variables, text))
			}
			return gens
		}
		gens, answer := read(trap.Ideal), trapAnswers[trap.Ideal[0]]
		if answer.equal+answer.inside != "" {
			answered++
		}
		for _, o := range []Order{DegRevLex, lex} {
			b := Compute(r, gens, o)
			checkReduced(t, r, b)
			certify(t, r, gens, b)
			if answer.equal != "" && !sameBasis(b, Compute(r, read(strings.Split(answer.equal, ",")), o)) {
				t.Errorf("%v: got %v, want %s", trap.Ideal, b.Polys(), answer.equal)
			}
			if answer.inside != "" && !b.Contains(r, read([]string{answer.inside})[0]) {
				t.Errorf("%v does not contain %s", trap.Ideal, answer.inside)
			}
		}
	}
	if answered != len(trapAnswers) {
		t.Errorf("met %d of the %d traps with an answer", answered, len(trapAnswers))
	}
}

func TestKnownBases(t *testing.T) {
	z, q := poly.Z(nil), poly.Q(nil)
	for _, c := range []struct {
		ring       *poly.Ring
		order      Order
		gens, want string
	}{
		{z, DegRevLex, "0", ""},
		{z, DegRevLex, "x,-1", "1"},
		{z, DegRevLex, "6,x,10", "2,x"},
		{z, DegRevLex, "2*x,3*y", "3*y,2*x,x*y"},
		{z, DegRevLex, "5,x-y", "5,x+4*y"},
		{z, DegRevLex, "2*x,y*z,x*z-3*x", "2*x,y*z,x*z+x,x*y"},
		{z, lex, "y^2-2*x", "2*x-y^2"},
		{q, DegRevLex, "x/2-y/3,4*z", "z,3*x-2*y"},
		{q, DegRevLex, "x*z-y^2", "y^2-x*z"},
		{q, Block(0b010), "x-y^2,z-y^3", "x^3-z^2,y*z-x^2,x*y-z,y^2-x"},
	} {
		b := Compute(c.ring, idealtest.Parse(c.ring, "xyz", c.gens), c.order)
		if !sameBasis(b, FromReduced(idealtest.Parse(c.ring, "xyz", c.want), c.order)) {
			t.Errorf("%v %s: got %v, want %s", c.ring, c.gens, b.Polys(), c.want)
		}
	}
}
