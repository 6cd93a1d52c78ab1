package resolve_test

// The worked examples of Frühbis-Krüger, Ristau and Schober, "Embedded desingularization for arithmetic
// surfaces: toward a parallel implementation", in their order. A comment marks each departure from the text.

import (
	"testing"

	"github.com/blowup/blowup/resolve"
)

func TestPaperWhitneyUmbrella(t *testing.T) {
	for _, ring := range []string{"Q", "F2", "F3"} {
		p := begin(t, over(ring, "t y z", "t^2 - y^2*z")).hasOrder(2, "t, y").hasNu(3, 2, "t, y")
		p.sameLocus("the singular locus", p.loci(0).NonRegularLocus, "t, y")
		if got := p.step(resolve.StepOptions{Center: []string{"t", "y", "z"}}).Center; *got.Invariant != [3]int{3, 2, 0} || got.Chosen {
			t.Errorf("over %s the origin is %s", ring, asJSON(got))
		}
		p.blowUp("t, y, z", "z").hasX("t^2 - y^2*z").blowUp("t, y, z", "z").hasX("t^2 - y^2*z")
		p.follow("t, y", "y").hasX("t^2 - z").hasOrder(1, "t^2 - z")
	}
}

func TestPaperOrderMissesASingularPoint(t *testing.T) {
	for _, prime := range []string{"2", "3", "5", "7"} {
		equations := prime + ", t, v^2 - y^3, z^5 - y^2*w^5"
		p := begin(t, over("Z", "t v w y z", equations)).hasOrder(1, equations).hasNu(4, 2, prime+", t, v, y, z")
		// The second equation's order rises from 2 to 5 at the origin, and ν does not see it.
		if got := p.step(resolve.StepOptions{Center: []string{prime, "t", "v", "w", "y", "z"}}).Center; *got.Invariant != [3]int{4, 2, 0} {
			t.Errorf("the origin is %s", asJSON(got))
		}
	}
}

func TestPaperHorizontalAndVertical(t *testing.T) {
	const locus = "x, y | x, 5 | x, y - 2"
	p := begin(t, over("Z", "x y", "x^2 - y^3*5^7*(y-2)^4")).hasOrder(2, locus).hasNu(3, 2, locus)
	for _, c := range p.loci(0).MaxLogRefinedOrderLocus {
		if vertical := c.Ideal[0] == "5"; c.Horizontal == vertical || vertical != (c.Characteristic == "5") || c.Dimension != 1 {
			t.Errorf("the component %+v", c)
		}
	}
	// The horizontal components go first, and meet above 2.
	p.hasLabels("x, y | x, y - 2").follow("2, x, y", "y")
}

// The paper's (a, b, c, d, m) is (2, 5, 2, 3, 11). Over ℤ the program calls u/y by the name q.
func TestPaperSingularCurveInTheMaximalLocus(t *testing.T) {
	for _, c := range []struct{ ring, variables, u, ratio string }{{"Q", "x y z u", "u", "u"}, {"Z", "x y z", "5", "q"}} {
		origin, cusp := "x, y, z, "+c.u, "z^2 - "+c.ratio+"^3"
		begin(t, over(c.ring, c.variables, "x^2 - y^5, (y*z^2 - "+c.u+"^3)^2 + z^11")).hasOrder(2, origin).follow(origin, "y").
			hasX("x^2 - y^3, ("+cusp+")^2 + y^5*z^11").hasOrder(2, "x, y, "+cusp).follow("x, y, z, "+c.ratio, "z")
	}
}

func TestPaperSingularFibreOfARegularScheme(t *testing.T) {
	p := begin(t, over("Z", "u v", "12 - u*v^2")).hasOrder(2, "2, v")
	p.sameLocus("the non-regular locus", p.loci(0).NonRegularLocus, "2, v")
	for prime, want := range map[string][3]int{"3": {2, 1, 0}, "2": {3, 2, 0}} {
		if got := p.step(resolve.StepOptions{Center: []string{prime, "u", "v"}}).Center; *got.Invariant != want {
			t.Errorf("the origin above %s is %s", prime, asJSON(got))
		}
	}
}

// The paper's field is not perfect. Here it is the function field of the line with coordinate l.
func TestPaperDerivativeByAConstant(t *testing.T) {
	begin(t, over("F2", "x y l", "x^2 - l*y^2")).hasOrder(2, "x, y")
}

func TestPaperPrimeThatIsNoCoefficient(t *testing.T) {
	const f, g = "(3*x - y + 7*z)", "(x - 4*y + 6*z)"
	toy := over("Z", "x y z", f)
	toy.Ambient = []string{g}
	// The paper also lists 7, as a coefficient of g. It is one of f, which its algorithm does not look at.
	begin(t, toy).hasOrder(2, "11, y - z, x + 2*y").hasPrimes("2 3 11", "11", "")
	toy.Ideal = []string{"11*(y - z)"}
	begin(t, toy).hasOrder(2, "11, y - z").hasPrimes("2 3 11", "11", "")

	begin(t, over("Z", "x y z", f+"^2 - "+g+"^2")).hasX("8*x^2 + 2*x*y - 15*y^2 + 30*x*z + 34*y*z + 13*z^2").
		hasOrder(2, g+", 11 | "+g+", y - z | 2, y - z")
}

func TestPaperHorizontalComponentHidesAPrime(t *testing.T) {
	begin(t, over("Z", "x y", "x^2 - 5^9*y^3")).hasOrder(2, "x, y | x, 5").hasPrimes("2 5", "5", "5")
}

func TestPaperAmbientSpaceThatIsNotSmooth(t *testing.T) {
	for _, prime := range []string{"2", "3", "5"} {
		problem := over("Z", "x y z", "z^2 + x^"+prime+"*y")
		problem.Ambient = []string{prime + " - x^" + prime}
		p := begin(t, problem).hasOrder(2, prime+", x, z")
		if got := p.loci(0).Primes; len(got.Bad) != 1 || got.Bad[0] != prime || len(got.Hidden) > 0 {
			t.Errorf("with %s in the ambient space, the primes are %+v", prime, got)
		}
	}
}

// The paper overlooks the component above 2, where the two factors agree, and so calls 2 good.
func TestPaperInterestingPrimes(t *testing.T) {
	p := begin(t, over("Z", "x y", "3^2*x^2 - 5^2*y^2")).hasOrder(2, "5, x | 3, y | x, y | 2, x + y").hasPrimes("2 3 5", "2 3 5", "3 5")
	p.follow("x, y", "x").hasX("3^2 - 5^2*y^2").hasOrder(2, "3, y | 2, y + 1").hasPrimes("2 3", "2 3", "")
	p.follow("x, y", "y").hasX("3^2*x^2 - 5^2").hasOrder(2, "5, x | 2, x + 1").hasPrimes("2 5", "2 5", "")
}

// Substituting a variable for the prime, as the paper does, gives the orders 2 and 1 at (2, x + 1).
func TestPaperSubstitutionIsWrongOffTheOrigin(t *testing.T) {
	begin(t, over("Z", "x", "x^2 + 1")).hasOrder(1, "x^2 + 1")
	begin(t, over("Z", "x", "x^2 - 2*x - 7")).hasOrder(2, "2, x + 1")
}

func TestPaperArithmeticHypersurface(t *testing.T) {
	const locus = "3, x, y | 5, x | 5, y"
	p := begin(t, over("Z", "x y", "3^2*5^2 + 5*x*y + x^3*y^3")).hasOrder(2, locus).hasNu(3, 2, locus).hasLabels(locus).follow("5, x, y", "y")
	if got := asJSON([]any{p.Ambient, p.Boundary[0].Equations, len(p.Boundary)}); got != `[["y*q-5"],["y"],1]` {
		t.Errorf("the ambient space, the divisor and the number of divisors are %s", got)
	}
	p.hasX("3^2*q^2 + q*x*y + x^3*y^4").hasNu(3, 2, "q, x | q, y").hasLabels("q, x", "q, y").follow("q, x", "x")
}

func TestPaperDifferenceFromHilbertSamuel(t *testing.T) {
	for _, prime := range []string{"2", "3", "7"} {
		p := begin(t, over("Z", "x y z", "x^2 - y^17, "+prime+"^5 - y^2*z^6")).hasNu(4, 2, prime+", x, y").follow(prime+", x, y", "y")
		if got := asJSON(p.Ambient); got != `["y*q-`+prime+`"]` {
			t.Errorf("the ambient space is %s", got)
		}
		p.hasX("x^2 - y^15, q^5*y^3 - z^6").hasNu(4, 2, "x, y, z").follow("x, y, z", "y")
	}
}

// Labels here count from 0 without gaps, so the paper's labels 1, 2 and 3 are each 1.
func TestPaperLoopOfTheNewestFirst(t *testing.T) {
	const oldest, second = "t, x, y, w", "t^5 + x^4*y^2 + w^10*z^6"
	problem := over("Q", "t x y z w", "t^5 + x^4*y^2*z^4 + w^10*z^6")
	problem.Strategy = resolve.Newest
	p := begin(t, problem).hasNu(5, 5, "t, x, z | t, y, z | "+oldest).hasLabels("t, x, z | t, y, z | "+oldest).follow("t, x, y, z, w", "z").
		hasX("t^5 + x^4*y^2*z^5 + w^10*z^11").hasNu(5, 5, "t, z | "+oldest).hasLabels(oldest, "t, z").follow("t, z", "z")
	for range 2 {
		p = p.hasX(second).hasNu(5, 5, "t, x, y, z | "+oldest).hasLabels(oldest, "t, x, y, z").follow("t, x, y, z", "z").
			hasX("t^5 + x^4*y^2*z + w^10*z").hasNu(5, 5, "t, x, z, w | "+oldest).hasLabels(oldest, "t, x, z, w").follow("t, x, z, w", "z")
	}
	p.hasX(second)

	problem.Goal = resolve.FirstDrop
	if result, err := resolve.Resolve(t.Context(), problem); err != nil || result.Outcome != resolve.Looped {
		t.Errorf("the whole run ends %s, %v", result.Outcome, err)
	}
	// The paper's own order parts from this path at the second centre.
	problem.Strategy = resolve.Oldest
	begin(t, problem).follow("t, x, y, z, w", "z").follow(oldest, "w")
}
