package factor

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/blowup/blowup/internal/algebra/poly"
	"github.com/blowup/blowup/internal/testtool"
)

// Singular factors in characteristics below 2²⁹ only.
const singularRings = "Q F2 F3 F5 F17 F257 F32003"

const testBudget = 20_000_000

// askSingular runs commands that print one line each.
func askSingular(t *testing.T, r *poly.Ring, commands []string) []string {
	t.Helper()
	script := fmt.Sprintf("ring r = %v, (%s), dp; short = 0; list l; poly f;\n", r.Char(), strings.Join(names, ","))
	lines := strings.Split(strings.TrimSpace(testtool.Singular(t, script+strings.Join(commands, "\n"))), "\n")
	if len(lines) != len(commands) {
		t.Fatalf("Singular printed:\n%s", strings.Join(lines, "\n"))
	}
	return lines
}

// text prints f so that Singular reads long integers as coefficients.
func text(f poly.Poly) string { return "poly(" + f.Format(names) + ")" }

func factorCommand(f poly.Poly) string { return "string(factorize(" + text(f) + ", 1));" }

func TestFactorAgreesWithSingular(t *testing.T) {
	forRings(t, singularRings, func(t *testing.T, s *source) {
		var inputs []poly.Poly
		var commands []string
		for range testtool.Trials(150) {
			f := s.draw()
			inputs, commands = append(inputs, f), append(commands, factorCommand(f))
		}
		for i, line := range askSingular(t, s.r, commands) {
			checkFactorList(t, s.r, inputs[i], line)
		}
	})
}

// checkFactorList factors f, and compares with a judge's list of its distinct factors.
func checkFactorList(t *testing.T, r *poly.Ring, f poly.Poly, list string) {
	t.Helper()
	var want []poly.Poly
	for factor := range strings.SplitSeq(list, ",") {
		want = append(want, r.Normalize(read(r, factor)))
	}
	slices.SortFunc(want, poly.Compare)
	within(t, r, testBudget, f, func(r *poly.Ring) {
		got := Factor(r, f)
		checkProduct(t, r, f, got)
		checkSquarefree(t, r, f, got)
		if !slices.EqualFunc(got, want, func(p Power, g poly.Poly) bool { return p.Base.Equal(g) }) {
			t.Errorf("%v: got %v, want %v", f, got, want)
		}
	})
}

func TestGCDAgreesWithSingular(t *testing.T) {
	forRings(t, singularRings, func(t *testing.T, s *source) {
		var inputs [][2]poly.Poly
		var commands []string
		for range testtool.Trials(150) {
			f, g := s.draw(), s.product(2)
			if common := s.product(2); s.IntN(4) > 0 {
				f, g = s.r.Mul(f, common), s.r.Mul(g, common)
			}
			inputs, commands = append(inputs, [2]poly.Poly{f, g}), append(commands, "gcd("+text(f)+","+text(g)+");")
		}
		for i, line := range askSingular(t, s.r, commands) {
			within(t, s.r, testBudget, inputs[i], func(r *poly.Ring) {
				if got := GCD(r, inputs[i][0], inputs[i][1]); !got.Equal(r.Normalize(read(r, line))) {
					t.Errorf("%v: got %v, want %s", inputs[i], got, line)
				}
			})
		}
	})
}

func TestResultantAgreesWithSingular(t *testing.T) {
	forRings(t, "Q F2 F7", func(t *testing.T, s *source) {
		var inputs [][2]poly.Poly
		var commands []string
		for len(inputs) < testtool.Trials(100) {
			s.vars = 1 + s.IntN(3)
			if f, g := s.sparse(4, 6), s.sparse(4, 5); f.Vars().Has(0) || g.Vars().Has(0) {
				inputs, commands = append(inputs, [2]poly.Poly{f, g}), append(commands, "resultant("+text(f)+","+text(g)+",x);")
			}
		}
		for i, line := range askSingular(t, s.r, commands) {
			if got := Resultant(s.r, inputs[i][0], inputs[i][1], 0); !got.Equal(read(s.r, line)) {
				t.Errorf("%v: got %v, want %s", inputs[i], got, line)
			}
		}
	})
}
