package factor

import (
	"slices"

	"github.com/blowup/blowup/internal/algebra/factor/modular"
	"github.com/blowup/blowup/internal/algebra/num"
	"github.com/blowup/blowup/internal/algebra/poly"
)

// GCD returns the normalised greatest common divisor. Over ℤ it includes the gcd of the contents.
func GCD(r *poly.Ring, f, g poly.Poly) poly.Poly {
	switch {
	case f.IsZero():
		return r.Normalize(g)
	case g.IsZero():
		return r.Normalize(f)
	}
	h := gcd(fieldOf(r), f.Numerator(), g.Numerator())
	if r.IsZ() {
		r.Spend(f.Len()*f.Words() + g.Len()*g.Words())
		return r.Scale(h, num.GCD(f.Content(), g.Content()))
	}
	return h
}

// gcd returns the normalised gcd of non-zero polynomials with integer coefficients, over a field.
func gcd(r *poly.Ring, f, g poly.Poly) poly.Poly {
	r.Spend(f.Len() + g.Len())
	m, n := f.MonomialContent(), g.MonomialContent()
	h := poly.One()
	if f.Len() > 1 && g.Len() > 1 {
		h = gcdOffAxes(r, f.DivMonomial(m), g.DivMonomial(n))
	}
	return r.MulTerm(h, num.One, m.GCD(n))
}

// gcdOffAxes is gcd for polynomials that no variable divides.
func gcdOffAxes(r *poly.Ring, f, g poly.Poly) poly.Poly {
	var s, t shape
	s.measure(r, f)
	t.measure(r, g)
	switch {
	case s.primitive()&^t.vars != 0 || t.primitive()&^s.vars != 0 || s.vars&t.vars == 0:
		return poly.One()
	case s.linear()&s.primitive() != 0:
		return gcdWithIrreducible(r, g, f)
	case t.linear()&t.primitive() != 0:
		return gcdWithIrreducible(r, f, g)
	case f.Equal(g):
		return r.Normalize(f)
	case s.vars != t.vars:
		x := (s.vars ^ t.vars).First()
		return gcdOfAll(r, append(f.CoefsIn(x), g.CoefsIn(x)...))
	case isHomogeneous(f) && isHomogeneous(g):
		v := s.worstVariable()
		return homogenise(r, gcd(r, dehomogenise(r, f, v), dehomogenise(r, g, v)), v)
	}
	if h, ok := gcdOfSmaller(r, f, g); ok {
		return h
	}
	// What holds for a variable in f or in g holds for it in their gcd.
	s.loneTop, s.loneFoot = s.loneTop|t.loneTop, s.loneFoot|t.loneFoot
	x := s.bestVariable(s.vars)
	h := primitiveGCD(r, f, g, x)
	if s.primitive().Has(x) {
		return h
	}
	return r.Mul(h, gcdOfAll(r, append(f.CoefsIn(x), g.CoefsIn(x)...)))
}

// gcdOfSmaller is gcdOffAxes, if a deflation or a shear lowers high degrees.
func gcdOfSmaller(r *poly.Ring, f, g poly.Poly) (poly.Poly, bool) {
	if max(f.Degree(), g.Degree()) <= deflationDegree {
		return poly.Poly{}, false
	}
	if d := deflationOf(r, f, g); d.vars != 0 {
		return d.inflate(r, gcdOffAxes(r, d.deflate(r, f), d.deflate(r, g))), true
	}
	var s shear
	if f.Vars().Len() == 1 || !s.find(r, f, g) {
		return poly.Poly{}, false
	}
	return s.apply(r, gcdOffAxes(r, s.apply(r, f, &s.forward), s.apply(r, g, &s.forward)), &s.back), true
}

func gcdWithIrreducible(r *poly.Ring, f, irreducible poly.Poly) poly.Poly {
	if divides(r, irreducible, f) {
		return r.Normalize(irreducible)
	}
	return poly.One()
}

func divides(r *poly.Ring, g, f poly.Poly) bool {
	_, ok := r.Divide(f, g)
	return ok
}

// gcdOfAll returns the gcd of polynomials that are not all zero. It reorders them.
func gcdOfAll(r *poly.Ring, fs []poly.Poly) poly.Poly {
	r.Spend(len(fs))
	fs = slices.DeleteFunc(fs, poly.Poly.IsZero)
	slices.SortStableFunc(fs, func(f, g poly.Poly) int { return f.Len() - g.Len() })
	h := r.Normalize(fs[0])
	for i := 1; i < len(fs) && !h.IsConst(); i++ {
		// After two polynomials, the gcd seldom falls further.
		if i == 1 || !divides(r, h, fs[i]) {
			h = gcd(r, h, fs[i])
		}
	}
	return h
}

// content returns the gcd of the coefficients of f as a polynomial in x.
func content(r *poly.Ring, f poly.Poly, x int) poly.Poly { return gcdOfAll(r, f.CoefsIn(x)) }

// primitivePart returns f without its content in x, normalised. It is used on candidates for
// divisors of polynomials that x does not divide.
func primitivePart(r *poly.Ring, f poly.Poly, x int) poly.Poly {
	f = r.Normalize(f.DivMonomial(f.MonomialContent()))
	var s shape
	if s.measure(r, f); s.primitive().Has(x) {
		return f
	}
	return quotient(r, f, content(r, f, x))
}

// primitiveGCD returns the product of the common factors that involve x. An image bounds its
// degree in x, so a common divisor without content that has this degree is the answer.
func primitiveGCD(r *poly.Ring, f, g poly.Poly, x int) poly.Poly {
	if f.DegreeIn(x) > g.DegreeIn(x) {
		f, g = g, f
	}
	for attempt := 0; ; attempt++ {
		degree := newSolver(r, attempt).CommonDegree(f, g, x)
		if degree == 0 {
			return poly.One()
		}
		if h, ok := commonDivisor(r, f, g, x, degree, attempt); ok {
			return h
		}
	}
}

// commonDivisor looks for a common divisor of the given degree in x that has no content.
// It interpolates that or its cofactor in f, whichever has the lower degree.
func commonDivisor(r *poly.Ring, f, g poly.Poly, x, degree, attempt int) (h poly.Poly, ok bool) {
	accept := func(candidate poly.Poly) bool {
		h = primitivePart(r, candidate, x)
		return h.DegreeIn(x) == degree && divides(r, h, g)
	}
	switch n := f.DegreeIn(x); {
	case degree == n:
		ok = accept(f)
	case 2*degree > n:
		ok = reconstruct(r, f, attempt, func(s modular.Solver) ([]poly.Poly, bool) {
			return single(s.Cofactor(f, g, x, degree))
		}, func(cofactor []poly.Poly) bool {
			q, ok := r.Divide(f, primitivePart(r, cofactor[0], x))
			return ok && accept(q)
		})
	default:
		lead := commonLead(r, f, g, x)
		ok = reconstruct(r, f, attempt, func(s modular.Solver) ([]poly.Poly, bool) {
			return single(s.GCD(f, g, lead, x, degree))
		}, func(candidate []poly.Poly) bool {
			return accept(candidate[0]) && divides(r, h, f)
		})
	}
	return h, ok
}

func single(f poly.Poly, ok bool) ([]poly.Poly, bool) { return []poly.Poly{f}, ok }

// commonLead returns a multiple of the leading coefficient in x of gcd(f, g), over ℤ if r is ℚ.
func commonLead(r *poly.Ring, f, g poly.Poly, x int) poly.Poly {
	if r.IsQ() {
		r = poly.Z(r.Budget)
	}
	return GCD(r, f.Initial(x), g.Initial(x))
}
