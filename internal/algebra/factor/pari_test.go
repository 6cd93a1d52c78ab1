package factor

import (
	"fmt"
	"strings"
	"testing"

	"github.com/blowup/blowup/internal/algebra/num"
	"github.com/blowup/blowup/internal/algebra/poly"
	"github.com/blowup/blowup/internal/testtool"
)

func compareWithPARI(t *testing.T, r *poly.Ring, inputs []poly.Poly) {
	t.Helper()
	var script strings.Builder
	for _, f := range inputs {
		call := "factor(" + f.Format(names) + ")"
		if r.IsFp() {
			call = fmt.Sprintf("lift(factormod(%s, %v))", f.Format(names), r.Char())
		}
		fmt.Fprintf(&script, `print(strjoin([Str(g) | g <- %s[,1]], ","))`+"\n", call)
	}
	lines := strings.Split(testtool.PARI(t, script.String()), "\n")
	for i, f := range inputs {
		checkFactorList(t, r, f, lines[i])
	}
}

func TestUnivariateAgreesWithPARI(t *testing.T) {
	forRings(t, "Q F2 F3 F5 F65537 F2305843009213693951 "+f127, func(t *testing.T, s *source) {
		s.vars = 1
		var inputs []poly.Poly
		for range testtool.Trials(400 / (4 + s.r.Char().BitLen())) {
			f := s.r.Mul(s.product(5), s.sparse(2+s.IntN(6), 25))
			inputs = append(inputs, f)
		}
		compareWithPARI(t, s.r, inputs)
	})
}

// sumOfRoots returns the polynomial with the roots ±√a ± √b ± …, which modulo every prime has factors of degree 2 at most.
func sumOfRoots(r *poly.Ring, squares ...int64) poly.Poly {
	f, y := poly.Var(0), poly.Var(1)
	for _, a := range squares {
		f = Resultant(r, r.Subst(f, 0, r.Add(poly.Var(0), y)), r.Sub(r.Mul(y, y), r.Int(a)), 1)
	}
	return f
}

func TestManyModularFactors(t *testing.T) {
	r := poly.Q(nil)
	skew := r.AddMul(poly.One(), num.Of(3), poly.Monomial{}, poly.Var(0))
	inputs := []poly.Poly{
		sumOfRoots(r, 2, 3, 5, 7, 11),
		sumOfRoots(r, 2, 3, 5, 7, 11, 13),
		sumOfRoots(r, 2, 3, 5, 7, 6, 4),
		r.Mul(r.Subst(sumOfRoots(r, 2, 3, 5, 7), 0, skew), r.Mul(sumOfRoots(r, -1, 3, 7, 11), sumOfRoots(r, 2, 5, 13))),
		read(r, "x^60-2^60"),
		read(r, "(x+1)^72-1"),
	}
	for n := range 40 {
		inputs = append(inputs, read(r, fmt.Sprintf("x^%d+1", n+1)), read(r, fmt.Sprintf("x^%d-1", n+1)),
			read(r, fmt.Sprintf("x^%d+64", n/2+1)), read(r, fmt.Sprintf("81*x^%d-16", n/2+1)))
	}
	compareWithPARI(t, r, inputs)
}
