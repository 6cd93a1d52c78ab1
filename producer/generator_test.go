package producer

import (
	"crypto/sha256"
	"fmt"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/blowup/blowup/internal/algebra/num"
	"github.com/blowup/blowup/internal/algebra/parse"
	"github.com/blowup/blowup/internal/algebra/poly"
)

const xyz = "variables: [x, y, z]\n"

var xyzNames = []string{"x", "y", "z"}

func equationOf(t *testing.T, c Case) (*poly.Ring, poly.Poly) {
	t.Helper()
	r, err := parse.Ring(c.Problem.Ring, nil)
	if err != nil || c.Invalid != "" {
		t.Fatal(err, c.Invalid)
	}
	return r, parse.Must(r, c.Problem.Variables, c.Problem.Ideal[0])
}

func TestRandomHasItsOrderAtThePoint(t *testing.T) {
	for _, ring := range []string{"Z", "F_p", "[Q, F2, F3]"} {
		text := xy + "ring: " + ring + "\nrandom: {count: 200, terms: 3..6, degree: 7, order: 2..5, primes: [2, 5], point: [1, -2]}"
		cases := generate(t, text, "")
		for _, c := range cases {
			r, f := equationOf(t, c)
			f = moved(r, []poly.Poly{f}, []int64{-1, 2})[0]
			order := poly.MaxDegree
			for _, term := range f.Terms() {
				k := 0
				if r.IsZ() {
					k, _ = term.Coef.Valuation(num.Of(c.Parameters[0].Int))
				}
				order = min(order, k+term.Mono.Degree())
			}
			if got := []Value{{Int: int64(f.Len())}, {Int: int64(f.Degree())}, {Int: int64(order)}}; !slices.Equal(got, c.Parameters[1:4]) || f.Degree() > 7 || f.Len() < 3 {
				t.Fatalf("%v has terms, degree and order %v", lines([]Case{c}), got)
			}
		}
		if fewer := generate(t, strings.Replace(text, "200", "10", 1), ""); !reflect.DeepEqual(fewer, cases[:len(fewer)]) {
			t.Error("the cases depend on their number")
		}
	}
}

// orbitOf names a polynomial up to sign and renaming, by trying all six renamings.
func orbitOf(f poly.Poly) string {
	z := poly.Z(nil)
	var forms []string
	for _, to := range [][]int{{0, 1, 2}, {0, 2, 1}, {1, 0, 2}, {1, 2, 0}, {2, 0, 1}, {2, 1, 0}} {
		forms = append(forms, z.Normalize(z.Rename(f, to)).Format(xyzNames))
	}
	return slices.Min(forms)
}

func orbitsOf(t *testing.T, cases []Case) []string {
	t.Helper()
	var orbits []string
	for _, c := range cases {
		_, f := equationOf(t, c)
		orbits = append(orbits, orbitOf(f))
	}
	slices.Sort(orbits)
	return orbits
}

func TestSparseListsEachOrbitOnce(t *testing.T) {
	var monomials []poly.Poly
	for code := range 64 {
		if m := poly.Power(0, code%4).With(1, code/4%4).With(2, code/16); m.Degree() >= 2 {
			monomials = append(monomials, poly.FromMonomial(m))
		}
	}
	z, want := poly.Z(nil), map[string][]string{}
	add := func(generator string, f poly.Poly) {
		if common := f.MonomialContent(); f.Vars().Len() == 3 && common.Degree() == common.Vars().Len() {
			want[generator] = append(want[generator], orbitOf(f))
		}
	}
	for i, a := range monomials {
		for j, b := range monomials[:i] {
			add("binomials", z.Sub(a, b))
			for _, c := range monomials[:j] {
				add("trinomials", z.Add(a, z.Add(b, c)))
			}
		}
	}
	for generator, orbits := range want {
		slices.Sort(orbits)
		orbits = slices.Compact(orbits)
		for _, sample := range []string{"", ", sample: 1e6"} {
			if got := orbitsOf(t, generate(t, xyz+"ring: Z\n"+generator+": {exponent: 3"+sample+"}", "")); !slices.Equal(got, orbits) {
				t.Errorf("%s%s: got %d, want %d", generator, sample, len(got), len(orbits))
			}
		}
	}
}

func TestInseparable(t *testing.T) {
	var got []string
	for _, c := range generate(t, xyz+"ring: F2\ninseparable: {e: 2, terms: 1, exponent: 4}", "") {
		got = append(got, c.Problem.Ideal[0])
	}
	if want := "x*y^3+z^4 x^2*y^3+z^4 x^3*y^3+z^4 x*y^4+z^4 x^3*y^4+z^4"; strings.Join(got, " ") != want {
		t.Errorf("got %v", got)
	}
}

func TestMutationsAreDistinct(t *testing.T) {
	const text = xyz + "ring: Z\nmutations: {seeds: [x^2+y^2+z^2, x^2-y^2z], count: 500, steps: %s}"
	if orbits := orbitsOf(t, generate(t, fmt.Sprintf(text, "1..4"), "")); len(slices.Compact(orbits)) != 500 {
		t.Error("two mutations are the same")
	}
	// One step cannot give 500, and the generator must stop when it has run dry.
	near := orbitsOf(t, generate(t, fmt.Sprintf(text, "1"), ""))
	if len(near) > 100 || !slices.Contains(near, orbitOf(parse.Must(poly.Z(nil), xyzNames, "x^2+y^2+z^3"))) {
		t.Errorf("got %v", near)
	}
}

// Published results name a campaign file and its seed, so the draws must never change.
func TestDrawsAreStable(t *testing.T) {
	for generator, want := range map[string]string{
		"random: {count: 50, primes: [2, 3], order: 2..3}":                       "762fc9dda3e9",
		"family: {ideal: x^a+y^b, parameters: {a: 1..99, b: 1..99}, sample: 50}": "43cd4739189b",
		"trinomials: {exponent: 9, sample: 50}":                                  "dc0fe18bbf22",
		"mutations: {seeds: x^2-y^2z, count: 50}":                                "0892c0220a8f",
	} {
		sum := sha256.Sum256([]byte(strings.Join(lines(generate(t, xyz+"ring: Z\nseed: 7\n"+generator, "")), "\n")))
		if got := fmt.Sprintf("%x", sum[:6]); got != want {
			t.Errorf("%s: got %s, want %s", generator, got, want)
		}
	}
}

func BenchmarkGenerators(b *testing.B) {
	for name, generator := range map[string]string{
		"family":     "family: {ideal: x^a+y^b+z^c, parameters: {a: 1..999, b: 1..999, c: 1..999}}",
		"random":     "random: {count: 1e9}",
		"trinomials": "trinomials: {exponent: 9, sample: 1e5}",
	} {
		b.Run(name, func(b *testing.B) {
			s, err := openText(xyz+"ring: Q\n"+generator, "")
			if err != nil {
				b.Fatal(err)
			}
			b.ResetTimer()
			for n := 0; n < b.N; {
				for _, err := range s.Cases(0) {
					if err != nil {
						b.Fatal(err)
					}
					if n++; n == b.N {
						break
					}
				}
			}
		})
	}
}
