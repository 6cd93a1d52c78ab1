package factor

import (
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/blowup/blowup/internal/algebra/parse"
	"github.com/blowup/blowup/internal/algebra/poly"
	"github.com/blowup/blowup/internal/algebra/work"
	"github.com/blowup/blowup/internal/testtool"
)

const (
	allRings = "Z Q F2 F3 F7 F251 F257 F4294967291 F2305843009213693951 F170141183460469231731687303715884105727"
	f127     = "F170141183460469231731687303715884105727"
)

func TestFactorExamples(t *testing.T) {
	for _, c := range []struct {
		ring, input string
		count       int // of irreducible factors, with multiplicity
	}{
		{"Z", "12", 0},
		{"Z", "-6*x^2*y+6*y^3", 3},
		{"Q", "1/2*x^2-1/8", 2},
		{"Q", "x^4+4*y^4", 2},
		{"Q", "x^4+1", 1},
		{"Q", "x^105-y^210", 8},
		{"Q", "x^3+y^3+z^3-3*x*y*z", 2},
		{"F7", "x^3+y^3+z^3-3*x*y*z", 3},
		{"F3", "x^3+y^3+z^3-3*x*y*z", 3},
		{"Q", "(x^2+y^2*z+u^2*(z+1))^2-4*y^2*u^2*z*(z+1)", 1},
		{"F5", "(x^2+y^2*z+u^2*(z+1))^2-4*y^2*u^2*z*(z+1)", 1},
		{"Q", "(2147483647*x*y+1031*y+1)*(2147483647*1031*x^2*y^2+x+y)", 2},
		{"Q", "(x^2+y^2+1)*(x^2+y^2+2147483648)", 2},
		{"Q", "(10^80*x^2*y+y^2+3^200*z)*(7^90*x*y^2*z^2+x^2-1)^2", 3},
		{"F2", "x^2+y^2*z", 1},
		{"F2", "(x^2+y)*(y^2+z)^2*(z^2+x)^3", 6},
		{"F2", "(x^2+x+y^2+y)*(x^4+x+y^4+y+1)", 3},
		{"F2", "(x^2+y^3+y)*(y^2+x^3+x)*(x*y+x+1)", 3},
		{"F2", "(x^2+y^3+y)^2*(y^2+x^3+x)", 3},
		{"F2", "(x^2+y^3+y)*(y^2+x^3+x)^2", 3},
		{"F2", "x^256+x", 36},
		{"F2", "(x+y^2)^32+x+y^2", 8},
		{"F2", "(x*y+z)^10+(x*y+z)^3*(y+1)^7+(y+1)^10", 1},
		{"F3", "(x^3+y*z+1)^3*(y^3+x*z+1)^4", 7},
		{"F3", "(x^9-x)*(y^9-y)+1", 1},
		{"F3", "x^27-x+y^28", 1},
		{"F5", "(x+y+z)^25-(x+y+z)", 15},
		{f127, "x^2+1", 1},
		{f127, "(x+y)^2-2*(y*z+1)^2", 2},
		{"Q", "(x^50+y^35*z+z^46+x)*(x^31*y+y^40+z^55+1)", 2},
		{"Q", "(x^3*(y^40*z^39+2)^5+y^41*z^40+1)*(x^2*y^80*z^78+x+3)", 2},
		{"Q", "(x^1000+y^2000+z^500)*(x^1500-y^500+1)", 2},
		{"F3", "(x^50+y^35*z+z^46+x)*(x^31*y+y^40+z^55+1)", 2},
		{"F2", "x^200*y^3+y^150*x^2+x^70*y^90+x^100+y^100+1", 1},
	} {
		f := read(ringOf(c.ring), c.input)
		within(t, ringOf(c.ring), 200_000_000, c.input, func(r *poly.Ring) {
			powers, count := Factor(r, f), 0
			checkProduct(t, r, f, powers)
			checkSquarefree(t, r, f, powers)
			for _, p := range powers {
				count += p.Exp
			}
			if count != c.count {
				t.Errorf("%s over %s: got %v, want %d factors", c.input, c.ring, powers, c.count)
			}
		})
	}
}

func samePowers(a, b []Power) bool {
	return slices.EqualFunc(a, b, func(p, q Power) bool { return p.Exp == q.Exp && p.Base.Equal(q.Base) })
}

// merged returns the factorisation of a product, and of a gcd, from those of two polynomials.
func merged(a, b []Power) (product, common []Power) {
	product = slices.Clone(a)
	for _, q := range b {
		i, found := slices.BinarySearchFunc(product, q, func(p, q Power) int { return poly.Compare(p.Base, q.Base) })
		if found {
			common = append(common, Power{q.Base, min(q.Exp, product[i].Exp)})
			product[i].Exp += q.Exp
		} else {
			product = slices.Insert(product, i, q)
		}
	}
	return product, common
}

// checkSquarefree checks IsSquarefree against the factors of f.
func checkSquarefree(t *testing.T, r *poly.Ring, f poly.Poly, factors []Power) {
	t.Helper()
	want := !slices.ContainsFunc(factors, func(p Power) bool { return p.Exp > 1 })
	if got := IsSquarefree(r, f); got != want {
		t.Errorf("IsSquarefree(%v) = %v, and the factors are %v", f, got, factors)
	}
}

func TestUniqueFactorisation(t *testing.T) {
	forRings(t, allRings, func(t *testing.T, s *source) {
		for range testtool.Trials(400 / (4 + s.r.Char().BitLen()/4)) {
			f, g := s.draw(), s.product(2)
			within(t, s.r, 5*testBudget, []poly.Poly{f, g}, func(r *poly.Ring) {
				fg := r.Mul(f, g)
				product, common := merged(Factor(r, f), Factor(r, g))
				if got := Factor(r, fg); !samePowers(got, product) {
					t.Errorf("(%v)*(%v): got %v, want %v", f, g, got, product)
				}
				checkSquarefree(t, r, fg, product)
				if got := GCD(fieldOf(r), f, g); !got.Equal(expand(r, common)) {
					t.Errorf("gcd(%v, %v): got %v, want %v", f, g, got, common)
				}
			})
		}
	})
}

func TestGCDExamples(t *testing.T) {
	for _, c := range [][4]string{
		{"Z", "0", "0", "0"},
		{"Z", "0", "-2*x", "2*x"},
		{"Z", "12", "-18*x", "6"},
		{"Z", "4*x^2-4*y^2", "-6*x-6*y", "2*x+2*y"},
		{"Q", "1/4*x^2-1", "2/3*x+4/3", "x+2"},
		{"Q", "x^2+y^2+1", "x^2+y^2+2147483648", "1"},
		{"Q", "(2147483647*x^2+1)*(x+2)", "(2147483647*x^2+1)*(x+3)", "2147483647*x^2+1"},
		{"Q", "(x^2+2147483648)*(x^3+2)", "(x^2+2147483648)*(x^3+3)", "x^2+2147483648"},
		{"F2", "(x^1024+x+y)*(x+y^2)", "(x^1024+x+y)*(x^2+y+1)", "x^1024+x+y"},
		{"F5", "3*x^2+3", "2*x+4", "x+2"},
	} {
		r := ringOf(c[0])
		if got := GCD(r, read(r, c[1]), read(r, c[2])); !got.Equal(read(r, c[3])) {
			t.Errorf("%v: got %v", c, got)
		}
	}
}

func TestResultantExamples(t *testing.T) {
	for _, c := range [][4]string{
		{"Z", "0", "x", "0"},
		{"Z", "y", "3", "1"},
		{"Z", "x^3+1", "-2*y", "-8*y^3"},
		{"Z", "x^3+y*x+z", "3*x^2+y", "4*y^3+27*z^2"},
		{"Z", "x-y", "x^3-z", "y^3-z"},
		{"Q", "1/2*x-1", "1/3*x^2", "1/3"},
	} {
		r := ringOf(c[0])
		if got := Resultant(r, read(r, c[1]), read(r, c[2]), 0); !got.Equal(read(r, c[3])) {
			t.Errorf("%v: got %v", c, got)
		}
	}
}

// checkIrreducible restricts f to parametrised curves of some degree d. If f keeps its full degree there,
// then a factor of degree e becomes a product of factors of the restriction, of degree d·e.
func checkIrreducible(t *testing.T, r *poly.Ring, f poly.Poly) {
	t.Helper()
	rng, refuted := rand.New(rand.NewPCG(5, 5)), map[int]bool{}
	for try := 0; try < 200 && len(refuted) < f.Degree()-1; try++ {
		d, curve := 1+try%4, make([]poly.Poly, f.Vars().End())
		for v := range curve {
			for range d + 1 {
				curve[v] = r.Add(r.Mul(curve[v], poly.Var(0)), r.Int(rng.Int64()))
			}
		}
		image, sums := r.Map(f, curve), big.NewInt(1)
		for _, p := range Factor(r, image) {
			for range p.Exp {
				sums.Or(sums, new(big.Int).Lsh(sums, uint(p.Base.Degree())))
			}
		}
		for e := 1; e < f.Degree() && image.Degree() == d*f.Degree(); e++ {
			if sums.Bit(d*e) == 0 {
				refuted[e] = true
			}
		}
	}
	if len(refuted) < f.Degree()-1 {
		t.Errorf("%v seems reducible: only the degrees %v are ruled out", f, refuted)
	}
}

// TestTraps runs inputs that other systems once got wrong.
func TestTraps(t *testing.T) {
	for _, trap := range testtool.Traps(t, "factor", "squarefree") {
		f := parse.Must(ringOf(trap.Ring), trap.Variables, trap.Ideal[0])
		within(t, ringOf(trap.Ring), testBudget, trap, func(r *poly.Ring) {
			factors := Factor(r, f)
			checkProduct(t, r, f, factors)
			checkSquarefree(t, r, f, factors)
			if trap.Answer == "Irreducible." {
				if len(factors) != 1 || factors[0].Exp != 1 {
					t.Errorf("%v: got %v", trap, factors)
				}
				return
			}
			for _, p := range factors {
				checkIrreducible(t, r.WithBudget(nil), p.Base)
			}
		})
	}
}

// general factors f without any shortcut at the top.
func general(r *poly.Ring, f poly.Poly) []Power {
	var s shape
	s.measure(r, f)
	s.loneTop, s.loneFoot = 0, 0
	z := factorisation{r: r}
	z.addGeneral(f, 1, &s)
	slices.SortFunc(z.powers, func(a, b Power) int { return poly.Compare(a.Base, b.Base) })
	return z.powers
}

// Few terms over small fields are where the criteria on the exponents apply, and where they could overreach.
func TestShortcutsAgreeWithTheGeneralAlgorithm(t *testing.T) {
	forRings(t, "Q F2 F3 F5", func(t *testing.T, s *source) {
		for range testtool.Trials(1000) {
			s.vars = 2 + s.IntN(2)
			f := s.sparse(2+s.IntN(5), 3+s.IntN(8))
			f = s.r.Normalize(f.DivMonomial(f.MonomialContent()))
			var shape shape
			if shape.measure(s.r, f); shape.separable == 0 || f.Vars().Len() < 2 {
				continue
			}
			within(t, s.r, testBudget, f, func(r *poly.Ring) {
				if got, want := Factor(r, f), general(r, f); !samePowers(got, want) {
					t.Errorf("%v: got %v, want %v", f, got, want)
				}
			})
		}
	})
}

func TestHugeDegreesEndInALimit(t *testing.T) {
	for _, ring := range []string{"Q", "F2"} {
		for _, input := range []string{"x^32000+x^17+1", "(x^9001+y^9000+x*y+1)*(x^7001*y+y^7003+x+1)"} {
			r := ringOf(ring).WithBudget(work.New(t.Context(), 1_000_000))
			if f := read(r, input); work.Guard(func() { Factor(r, f) }) == nil {
				t.Errorf("%s was factored over %s for next to no counted work", input, ring)
			}
		}
	}
}

func TestWorkIsRepeatableAndBounded(t *testing.T) {
	for _, name := range []string{"Q", "F11"} {
		r := ringOf(name)
		f := read(r, "(x^2*y+y^3*z+z+1)^2*(x*y*z+x^3+y^2+2)*(x+y+z^2)")
		first, second := work.New(t.Context(), 0), work.New(t.Context(), 0)
		Factor(r.WithBudget(first), f)
		Factor(r.WithBudget(second), f)
		short := work.New(t.Context(), first.Spent()-1)
		if first.Spent() != second.Spent() || work.Guard(func() { Factor(r.WithBudget(short), f) }) == nil {
			t.Errorf("over %s, the same call spent %d and %d", name, first.Spent(), second.Spent())
		}
	}
}
