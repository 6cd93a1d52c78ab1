package factor

// The resultant is the last member of the subresultant sequence: Euclid's
// algorithm with pseudo-remainders, each divided by the factor that it is known
// to contain (Collins, Brown), so that every coefficient is a minor of Sylvester's matrix.

import "github.com/blowup/blowup/internal/algebra/poly"

// Resultant returns the determinant of Sylvester's matrix of f and g as polynomials in x_v.
// It is 0 if either is 0, and otherwise 1 if neither involves x_v.
func Resultant(r *poly.Ring, f, g poly.Poly, v int) poly.Poly {
	if f.IsZero() || g.IsZero() {
		return poly.Poly{}
	}
	a, b, negate := f.CoefsIn(v), g.CoefsIn(v), false
	if len(a) < len(b) {
		a, b, negate = b, a, bothOdd(a, b)
	}
	lead, minor := poly.One(), poly.One()
	for len(b) > 1 {
		gap := len(a) - len(b)
		negate = negate != bothOdd(a, b)
		remainder, divisor := pseudoRemainder(r, a, b), r.Mul(lead, r.Pow(minor, gap))
		if len(remainder) == 0 {
			return poly.Poly{}
		}
		for i, c := range remainder {
			remainder[i] = quotient(r, c, divisor)
		}
		a, b, lead = b, remainder, b[len(b)-1]
		minor = nextMinor(r, minor, lead, gap)
	}
	result := nextMinor(r, minor, b[0], len(a)-1)
	if negate {
		return r.Neg(result)
	}
	return result
}

// bothOdd reports whether exchanging two polynomials, given by their coefficients, changes the sign.
func bothOdd(a, b []poly.Poly) bool { return len(a)%2 == 0 && len(b)%2 == 0 }

// nextMinor returns leadⁿ/minorⁿ⁻¹. Every step on the way is exact too (Lazard).
func nextMinor(r *poly.Ring, minor, lead poly.Poly, n int) poly.Poly {
	if n == 0 {
		return minor
	}
	result := lead
	for range n - 1 {
		result = quotient(r, r.Mul(result, lead), minor)
	}
	return result
}

// pseudoRemainder overwrites a with the remainder of cᵏ·a by b, where c leads b and k = deg a - deg b + 1.
func pseudoRemainder(r *poly.Ring, a, b []poly.Poly) []poly.Poly {
	d := len(b) - 1
	for len(a) > d {
		top := a[len(a)-1]
		a = a[:len(a)-1]
		r.Spend(len(a))
		for i := range a {
			a[i] = r.Mul(a[i], b[d])
			if j := i - (len(a) - d); j >= 0 {
				a[i] = r.Sub(a[i], r.Mul(top, b[j]))
			}
		}
	}
	for len(a) > 0 && a[len(a)-1].IsZero() {
		a = a[:len(a)-1]
	}
	return a
}
