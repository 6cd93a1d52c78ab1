package ideal

import (
	"fmt"
	"strings"
	"testing"

	"github.com/blowup/blowup/internal/algebra/ideal/idealtest"
	"github.com/blowup/blowup/internal/algebra/poly"
	"github.com/blowup/blowup/internal/testtool"
)

// A sample is one random input, known to the judge as I and J.
type sample struct {
	*idealtest.Source
	r     *poly.Ring
	I, J  []poly.Poly
	f     poly.Poly
	claim func(format string, args ...any)
}

func bit(b bool) int {
	if b {
		return 1
	}
	return 0
}

var operations = map[string]func(s sample){
	"IsUnit":   func(s sample) { s.claim("inside(1, I + J) == %d", bit(IsUnit(s.r, append(s.I, s.J...)))) },
	"Contains": func(s sample) { s.claim("inside(J, I) == %d", bit(Contains(s.r, s.I, s.J))) },
	"Equal":    func(s sample) { s.claim("same(I + J, I) == %d", bit(Equal(s.r, append(s.I, s.J...), s.I))) },
	"InRadical": func(s sample) {
		s.claim("inside(1, I + J + ideal(1 - x3*(%v))) == %d", s.f, bit(InRadical(s.r, append(s.I, s.J...), s.f)))
	},
	"Eliminate": func(s sample) {
		vars := poly.Vars(1 + s.IntN(6))
		var names []string
		for v := range vars.All() {
			names = append(names, poly.Var(v).String())
		}
		s.claim("same(eliminate(I, %s), %v)", strings.Join(names, "*"), Eliminate(s.r, s.I, vars))
	},
	"Saturate":      func(s sample) { s.claim("same(saturation(I, %v), %v)", s.f, Saturate(s.r, s.I, s.f)) },
	"Quotient":      func(s sample) { s.claim("same(quotient(I, ideal(%v)), %v)", s.f, Quotient(s.r, s.I, s.f)) },
	"QuotientIdeal": func(s sample) { s.claim("same(quotient(I, J), %v)", QuotientIdeal(s.r, s.I, s.J)) },
	"Intersect":     func(s sample) { s.claim("same(intersect(I, J), %v)", Intersect(s.r, s.I, s.J)) },
	"Dimension":     func(s sample) { s.claim("dim(std(I)) == %d", Dimension(s.r, s.I, 4)) },
	"Trim":          func(s sample) { s.claim("same(I + J, %v)", Trim(s.r, append(s.I, s.J...))) },
	"Minors": func(s sample) {
		k := 1 + s.IntN(len(s.I))
		s.claim("same(minor(jacob(I), %d), %v)", k, Minors(s.r, Jacobian(s.r, s.I, 0b111), k))
	},
}

func TestAgreesWithSingular(t *testing.T) {
	for name, operation := range operations {
		t.Run(name, func(t *testing.T) {
			var judge idealtest.Judge
			for _, r := range idealtest.Rings()[:5] {
				judge.Ring(r, poly.IndexedNames()[:4], "dp")
				source := idealtest.NewSource(r, 1)
				for trial := range testtool.Trials(60) {
					source.Terms = 1 + trial%3
					s := sample{Source: source, r: r, I: source.Ideal(3), J: source.Ideal(2), f: source.Poly()}
					s.claim = func(format string, args ...any) { judge.Claim(fmt.Sprint(r, s.I, s.J), format, args...) }
					judge.Do("I = %v; J = %v;", s.I, s.J)
					idealtest.Easy(r, func(r *poly.Ring) { s.r = r; operation(s) })
				}
			}
			judge.Check(t)
		})
	}
}
