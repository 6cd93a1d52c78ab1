package poly

import (
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/blowup/blowup/internal/algebra/num"
	"github.com/blowup/blowup/internal/testtool"
)

// testVars lie in different words of a monomial.
var testVars = []int{0, 5, MaxVars - 1}

// A trial draws polynomials over one ring, and judges them by their values at one point.
type trial struct {
	*testing.T
	*Ring
	rng   *rand.Rand
	point [MaxVars]*big.Rat
}

func forTrials(t *testing.T, check func(c *trial, f, g Poly)) {
	mersenne := func(e int) *Ring { return Fp(num.Of(2).Pow(e).Sub(num.One), nil) }
	for _, r := range []*Ring{Z(nil), Q(nil), Fp(num.Of(2), nil), mersenne(3), mersenne(61), mersenne(89), Fp(num.Of(1<<63-25), nil)} {
		t.Run(r.String(), func(t *testing.T) {
			c := &trial{T: t, Ring: r, rng: rand.New(rand.NewPCG(2, 2))}
			for range testtool.Trials(100) {
				for v := range c.point {
					c.point[v] = big.NewRat(c.rng.Int64N(1000), 1)
				}
				check(c, c.draw(), c.draw())
			}
		})
	}
}

func (c *trial) draw() Poly {
	terms := make([]Term, c.rng.IntN(7))
	for i := range terms {
		terms[i].Coef = num.Of(c.rng.Int64N(9) - 4).Pow(1 + 31*c.rng.IntN(2))
		for _, v := range testVars {
			terms[i].Mono = terms[i].Mono.With(v, c.rng.IntN(3))
		}
	}
	if c.IsQ() {
		return c.DivInt(c.FromTerms(terms), num.Of(1+c.rng.Int64N(6)))
	}
	return c.FromTerms(terms)
}

func valueAt(f Poly, point [MaxVars]*big.Rat) *big.Rat {
	sum := new(big.Rat)
	for _, t := range f.terms {
		product := new(big.Rat).SetFrac(t.Coef.Big(), f.Den().Big())
		for v := range t.Mono.Vars().All() {
			for range t.Mono.Exp(v) {
				product.Mul(product, point[v])
			}
		}
		sum.Add(sum, product)
	}
	return sum
}

// hasValue checks the value of f, and that f is in canonical form.
func (c *trial) hasValue(op string, f Poly, want *big.Rat) {
	c.Helper()
	for i, t := range f.terms {
		if t.Coef.IsZero() || !c.ReduceCoef(t.Coef).Equal(t.Coef) || i > 0 && f.terms[i-1].Mono.Cmp(&t.Mono) <= 0 {
			c.Fatalf("%s: bad terms in %v", op, f)
		}
	}
	if f.den != nil && (f.den.Cmp(num.One) <= 0 || !num.GCD(*f.den, f.Content()).IsOne()) {
		c.Fatalf("%s: bad denominator in %v", op, f)
	}
	difference := new(big.Rat).Sub(valueAt(f, c.point), want)
	if !c.ReduceCoef(num.FromBig(difference.Num())).IsZero() {
		c.Fatalf("%s: %v has the wrong value", op, f)
	}
}

func (c *trial) same(op string, got, want Poly) {
	c.Helper()
	if !got.Equal(want) {
		c.Fatalf("%s: got %v, want %v", op, got, want)
	}
}

func TestArithmeticCommutesWithEvaluation(t *testing.T) {
	forTrials(t, func(c *trial, f, g Poly) {
		a, b := valueAt(f, c.point), valueAt(g, c.point)
		c.hasValue("Add", c.Add(f, g), new(big.Rat).Add(a, b))
		c.hasValue("Sub", c.Sub(f, g), new(big.Rat).Sub(a, b))
		c.hasValue("Neg", c.Neg(f), new(big.Rat).Neg(a))
		c.hasValue("Mul", c.Mul(f, g), new(big.Rat).Mul(a, b))
		c.hasValue("Pow", c.Pow(f, 3), new(big.Rat).Mul(a, new(big.Rat).Mul(a, a)))
		c.hasValue("Scale", c.Scale(f, num.Of(-6)), new(big.Rat).Mul(a, big.NewRat(-6, 1)))
	})
}

func TestSubstitutionCommutesWithEvaluation(t *testing.T) {
	forTrials(t, func(c *trial, f, g Poly) {
		moved := c.point
		moved[5] = valueAt(g, c.point)
		c.hasValue("Subst", c.Subst(f, 5, g), valueAt(f, moved))
		moved[5] = new(big.Rat)
		c.hasValue("AtZero", f.AtZero(1<<5), valueAt(f, moved))
		images, to := make([]Poly, MaxVars), make([]int, MaxVars)
		for _, v := range testVars {
			images[v] = c.draw()
			moved[v] = valueAt(images[v], c.point)
		}
		c.hasValue("Map", c.Map(f, images), valueAt(f, moved))
		for _, v := range testVars {
			to[v] = c.rng.IntN(4)
			moved[v] = c.point[to[v]]
		}
		c.hasValue("Rename", c.Rename(f, to), valueAt(f, moved))
	})
}

func TestDivision(t *testing.T) {
	forTrials(t, func(c *trial, f, g Poly) {
		if g.IsZero() {
			return
		}
		q, _ := c.Divide(c.Mul(f, g), g)
		c.same("Divide", q, f)
		if _, ok := c.Divide(c.Add(c.Mul(f, g), One()), g); ok != c.IsUnit(g) {
			c.Fatalf("%v divides 1: %v", g, ok)
		}
		m := g.MonomialContent()
		c.same("DivMonomial", c.MulTerm(g.DivMonomial(m), num.One, m), g)
		c.same("Normalize", c.Normalize(c.Neg(g)), c.Normalize(g))
	})
}

func TestHasseDerivativesAreTaylorCoefficients(t *testing.T) {
	forTrials(t, func(c *trial, f, g Poly) {
		f = c.Mul(f, g)
		shifted := c.Subst(f, 5, c.Add(Var(5), Var(1)))
		for k, coef := range shifted.CoefsIn(1) {
			c.same("Hasse", c.Hasse(f, Power(5, k)), coef)
			c.same("CoefIn", shifted.CoefIn(1, k), coef)
		}
		c.same("Derivative", c.Derivative(f, 5), shifted.CoefIn(1, 1))
	})
}

func TestGraphVars(t *testing.T) {
	forTrials(t, func(c *trial, f, _ Poly) {
		f = c.Add(f, c.Term(num.Of(c.rng.Int64N(5)), Power(testVars[c.rng.IntN(3)], 1)))
		for _, v := range testVars {
			graph := f.DegreeIn(v) == 1 && f.Initial(v).IsConst()
			if f.GraphVars().Has(v) != graph || graph && !c.Const(f.LinearCoef(v)).Equal(f.Numerator().Initial(v)) {
				c.Fatalf("%v is misjudged as a graph over x%d", f, v)
			}
		}
	})
}

func TestFormat(t *testing.T) {
	r := Q(nil)
	f := r.Sub(r.Term(num.Of(3), Power(0, 2).With(1, 1)), r.DivInt(Var(2), num.Of(2)))
	for want, g := range map[string]Poly{"3*x^2*y-1/2*z": f, "0": {}, "-1": r.Int(-1), "-x+1": r.Sub(One(), Var(0))} {
		if got := g.Format([]string{"x", "y", "z"}); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}
