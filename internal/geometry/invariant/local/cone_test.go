package local

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/blowup/blowup/internal/algebra/groebner"
	"github.com/blowup/blowup/internal/algebra/poly"
	"github.com/blowup/blowup/internal/algebra/work"
	"github.com/blowup/blowup/internal/testtool"
)

func TestHilbertSamuelAndDirectrix(t *testing.T) {
	for _, c := range []struct {
		ring      string
		n         int
		ideal     string
		values    string
		directrix int
	}{
		// The paper's example of a rise, before and after the blow-up.
		{"Z5", 3, "x^2-y^17, 5^5-y^2*z^6", "1 4 9 16 25 35 45", 2},
		{"Z5", 4, "5-w*y, x^2-y^15, w^5*y^3-z^6", "1 4 9 16 25 36 48", 2},
		{"Z2", 4, "2-w*y, x^2-y^15, w^5*y^3-z^6", "1 4 9 16 25 36 48", 2},
		{"Z5", 3, "5-x*y, 25+z^5", "1 3 6 10 14 18 22", 1},
		{"Z5", 3, "5-x*y, 25-x^2*y^2+z^5", "1 3 6 10 15 20 25", 2},
		{"Z2", 1, "x^2+4", "1 2 2 2 2 2 2", 1},
		{"Z2", 1, "x^2+2*x+4", "1 2 2 2 2 2 2", 0},
		{"Z2", 1, "x^2+2*x+2", "1 1 1 1 1 1 1", 1},
		{"Z3", 2, "3, x^2-y^3", "1 2 2 2 2 2 2", 1},
		{"Q", 3, "x^2+y^2+z^3", "1 3 5 7 9 11 13", 1},
		{"F2", 3, "x^2+y^2+z^3", "1 3 5 7 9 11 13", 2},
		{"F2", 3, "x*y+z^2", "1 3 5 7 9 11 13", 0},
		{"F3", 4, "(x+y)^9+(z-w)^6*(x+y)^3", "1 4 10 20 35 56 84", 2},
		{"Q", 3, "x*y, y*z, x*z", "1 3 3 3 3 3 3", 0},
		// The curve (t⁴, t⁵, t¹¹), whose cone needs one more equation, y⁴.
		{"Q", 3, "x*z-y^3, y*z-x^4, z^2-x^3*y^2", "1 3 3 4 4 4 4", 0},
		// A generator that is zero in the local ring.
		{"Q", 2, "(y+y^2+x^2)*(1+x), (y+y^2+x^2)*(x+y^3)", "1 1 1 1 1 1 1", 1},
		{"Q", 2, "", "1 2 3 4 5 6 7", 2},
	} {
		g := germ(t, c.ring, c.n, c.ideal, "")
		if got := fmt.Sprint(g.HilbertSamuel().Values(6)); got != "["+c.values+"]" {
			t.Errorf("%s over %s has the function %s, want %s", c.ideal, c.ring, got, c.values)
		}
		if got := g.Directrix(); got != c.directrix {
			t.Errorf("%s over %s has a directrix of dimension %d, want %d", c.ideal, c.ring, got, c.directrix)
		}
	}
}

// Singular gives the lengths of the quotients by 𝔪, 𝔪², …: over a field from a local
// standard basis, and over ℤ from the leading terms of a basis of I + 𝔪ᵏ.
const lengthsScript = `
proc overField(ideal i) { i = lead(std(i)); for (int k = 1; k <= 7; k++) { vdim(std(i + maxideal(k))); } }
proc overZ(ideal i, int p) {
  ideal j, monomials; int length, a, e;
  for (int k = 1; k <= 5; k++) {
    j = std(lead(std(i + (maxideal(1) + ideal(p))^k))); length = 0;
    if (k == 1) { monomials = 1; } else { monomials = monomials, maxideal(k-1); }
    for (a = 1; a <= ncols(monomials); a++) { for (e = 0; reduce(p^e*monomials[a], j) != 0; e++) { length++; } }
    length;
  }
}
`

func TestHilbertSamuelAgainstSingular(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	script, trials := lengthsScript, testtool.Trials(120)
	var ours, cases []string
	for trial := range trials {
		ring := []string{"Q", "F2", "F3", "Z2", "Z3"}[trial%5]
		factors, top := names[:3], 6
		declaration := fmt.Sprintf("ring r%d = %s, (x,y,z), ds; overField(ideal(%%s));\n", trial, strings.Replace(strings.TrimPrefix(ring, "F"), "Q", "0", 1))
		if ring[0] == 'Z' {
			factors, top = append(factors[:3:3], ring[1:]), 4
			declaration = fmt.Sprintf("ring r%d = integer, (x,y,z), dp; overZ(ideal(%%s), %s);\n", trial, ring[1:])
		}
		var gens []string
		for range 2 + rng.IntN(2) {
			low := 1 + min(rng.IntN(4), 1)
			gens = append(gens, randomSum(rng, factors, 1, low, low)+"+"+randomSum(rng, factors, 1+rng.IntN(2), 2, 4))
		}
		ideal := strings.Join(gens, ",")
		g := germ(t, ring, 3, ideal, "")
		var h Hilbert
		if work.Guard(func() { h = g.HilbertSamuel() }) != nil {
			continue
		}
		script += fmt.Sprintf(declaration, ideal) + "\";\";\n"
		h.Dimension++ // which sums the function up
		ours, cases = append(ours, fmt.Sprint(h.Values(top))), append(cases, ideal+" over "+ring)
	}
	if len(ours) < trials*9/10 {
		t.Errorf("only %d of %d are finished", len(ours), trials)
	}
	theirs := strings.Split(testtool.Singular(t, script), ";")
	if len(theirs) != len(ours)+1 {
		t.Fatalf("Singular printed %q", theirs)
	}
	for i := range ours {
		if want := fmt.Sprint(strings.Fields(theirs[i])); ours[i] != want {
			t.Errorf("%s has the lengths %s, want %s", cases[i], ours[i], want)
		}
	}
}

// Over 𝔽_p, the directrix has as many points as there are translations that keep the cone.
func TestDirectrixCountsTranslations(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 4))
	for trial := range testtool.Trials(200) {
		p := 2 + trial%2
		var linear, forms []string
		for range 1 + rng.IntN(4) {
			linear = append(linear, "("+randomSum(rng, names[:4], 3, 1, 1)+")")
		}
		for range 1 + rng.IntN(2) {
			degree, power := 1+rng.IntN(3), []int{1, p}[rng.IntN(2)]
			forms = append(forms, fmt.Sprintf("(%s)^%d+%s", randomSum(rng, linear, 2, degree, degree), power, randomSum(rng, linear, rng.IntN(2), degree*power, degree*power)+"+0"))
		}
		g := germ(t, fmt.Sprint("F", p), 4, strings.ReplaceAll(strings.Join(forms, ","), "++", "+"), "")
		basis, count, want := groebner.Compute(g.R, g.Ideal, groebner.DegRevLex), 0, 1
		for code := range p * p * p * p {
			var moved []poly.Poly
			for v := range 4 {
				// The last variable makes the translation generic on its line.
				moved, code = append(moved, g.R.Add(poly.Var(v), g.R.Mul(g.R.Int(int64(code%p)), poly.Var(4)))), code/p
			}
			if !slices.ContainsFunc(g.Ideal, func(f poly.Poly) bool { return !basis.Contains(g.R, g.R.Map(f, moved)) }) {
				count++
			}
		}
		for range g.Directrix() {
			want *= p
		}
		if count != want {
			t.Errorf("%v over F%d is kept by %d translations, not %d", forms, p, count, want)
		}
	}
}
