// Package idealtest draws random ideals, and has Singular judge claims about them.
package idealtest

import (
	"context"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/blowup/blowup/internal/algebra/num"
	"github.com/blowup/blowup/internal/algebra/parse"
	"github.com/blowup/blowup/internal/algebra/poly"
	"github.com/blowup/blowup/internal/algebra/work"
	"github.com/blowup/blowup/internal/testtool"
)

// Rings returns ℤ, ℚ and prime fields of every size that is computed differently, without a budget.
func Rings() []*poly.Ring {
	rings := []*poly.Ring{poly.Z(nil), poly.Q(nil)}
	for _, text := range []string{"2", "3", "32003", "9223372036854775783", "618970019642690137449562111"} {
		p, _ := num.Parse(text)
		rings = append(rings, poly.Fp(p, nil))
	}
	return rings
}

// Parse reads comma-separated polynomials in variables that are named by the letters of names.
func Parse(r *poly.Ring, names, text string) []poly.Poly {
	var gens []poly.Poly
	for f := range strings.SplitSeq(text, ",") {
		if f != "" {
			gens = append(gens, parse.Must(r, strings.Split(names, ""), f))
		}
	}
	return gens
}

// A Source draws sparse polynomials.
type Source struct {
	*rand.Rand
	Ring                *poly.Ring
	Vars, Terms, Degree int
}

// NewSource returns a seeded source of polynomials in three variables, with up to three terms of degree up to three.
func NewSource(r *poly.Ring, seed uint64) *Source {
	return &Source{rand.New(rand.NewPCG(seed, 0)), r, 3, 3, 3}
}

// Poly draws a polynomial. It is sometimes zero, a constant or a variable, and over ℚ has denominators.
func (s *Source) Poly() poly.Poly {
	var f poly.Poly
	for range 1 + max(s.IntN(s.Terms), s.IntN(s.Terms)) {
		var m poly.Monomial
		for range max(s.IntN(s.Degree+1), s.IntN(s.Degree+1)) {
			m = m.Mul(poly.Power(s.IntN(s.Vars), 1))
		}
		c := []int64{1, 1, 1, -1, -1, 2, -2, 3, 4, 5, -6, 9}[s.IntN(12)]
		f = s.Ring.Add(f, s.Ring.Term(num.Of(c), m))
	}
	if s.Ring.IsQ() {
		f = s.Ring.DivInt(f, num.Of(1+s.Int64N(3)))
	}
	return f
}

// Ideal draws between one and n generators.
func (s *Source) Ideal(n int) []poly.Poly {
	gens := make([]poly.Poly, 1+max(s.IntN(n), s.IntN(n)))
	for i := range gens {
		gens[i] = s.Poly()
	}
	return gens
}

// Easy runs f on a small budget and reports whether that was enough. On harder
// random inputs Singular often takes minutes, above all over ℤ.
func Easy(r *poly.Ring, f func(*poly.Ring)) bool {
	limit := int64(10_000)
	if r.IsZ() || r.Char().BitLen() > singularBits {
		limit = 1500
	}
	return work.Guard(func() { f(r.WithBudget(work.New(context.Background(), limit))) }) == nil
}

// singularBits is the size of prime up to which Singular has a field. Beyond it, it has a residue ring.
const singularBits = 29

// A Judge collects claims for one run of Singular.
type Judge struct {
	script strings.Builder
	claims []string
}

const procedures = `
proc inside(ideal J, ideal I) { return(size(reduce(J, std(I))) == 0); }
proc same(ideal I, ideal J) { return(inside(I, J) && inside(J, I)); }
proc saturation(ideal I, ideal J) {
  ideal K = quotient(I, J);
  while (!inside(K, I)) { I = std(K); K = quotient(I, J); }
  return(I);
}
`

// Ring makes later claims speak of a ring with the given variables and order, in Singular's syntax.
func (j *Judge) Ring(r *poly.Ring, variables []string, order string) {
	coefficients := r.Char().String()
	switch {
	case r.IsZ():
		coefficients = "integer"
	case r.Char().BitLen() > singularBits:
		coefficients = "(integer," + coefficients + ")"
	}
	j.Do("if (defined(R)) { kill R; } ring R = %s, (%s), %s; ideal I, J, G, B;", coefficients, strings.Join(variables, ","), order)
}

// Do adds statements. Arguments that are ideals are printed as such.
func (j *Judge) Do(format string, args ...any) { j.script.WriteString(sprintf(format, args) + "\n") }

// Claim adds a condition that must be true. It may use inside(J, I), same(I, J) and saturation(I, J).
func (j *Judge) Claim(context, format string, args ...any) {
	claim := sprintf(format, args)
	j.claims = append(j.claims, context+": "+claim)
	j.script.WriteString("print(" + claim + ");\n")
}

func sprintf(format string, args []any) string {
	printed := make([]any, len(args))
	for i, arg := range args {
		printed[i] = arg
		if gens, ok := arg.([]poly.Poly); ok {
			printed[i] = "ideal(" + strings.Join(append(poly.FormatAll(gens, poly.IndexedNames()), "0"), ",") + ")"
		}
	}
	return fmt.Sprintf(format, printed...)
}

// Check fails the test for each claim that Singular does not confirm.
func (j *Judge) Check(t *testing.T) {
	t.Helper()
	if len(j.claims) == 0 {
		t.Fatal("there is no claim to judge")
	}
	out := testtool.Singular(t, procedures+j.script.String())
	verdicts := strings.Fields(out)
	if len(verdicts) != len(j.claims) {
		t.Fatalf("%d verdicts on %d claims:\n%.2000s", len(verdicts), len(j.claims), strings.ReplaceAll(out, "1\n", ""))
	}
	for i, verdict := range verdicts {
		if verdict != "1" {
			t.Errorf("Singular denies %s", j.claims[i])
		}
	}
}
