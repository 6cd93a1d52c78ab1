package factor

// If the exponents of f lie on a line, as for binomials, polynomials in one
// variable and weighted forms in two, then f is a form in two coprime monomials
// that are not powers with a common exponent. Their ratio is a coordinate on the
// torus, so f factors exactly as that form does.

import (
	"github.com/blowup/blowup/internal/algebra/factor/modular"
	"github.com/blowup/blowup/internal/algebra/factor/zfactor"
	"github.com/blowup/blowup/internal/algebra/num"
	"github.com/blowup/blowup/internal/algebra/poly"
)

// A binaryForm is Σ coefs[i]·upⁱ·down^(d-i), where d is the degree and up > down.
type binaryForm struct {
	coefs    []num.Int
	up, down poly.Monomial
}

// asBinaryForm returns f, which has two terms or more and no variable as a factor, in that form if it can.
func asBinaryForm(r *poly.Ring, f poly.Poly) (binaryForm, bool) {
	terms := f.Terms()
	first, last := terms[0].Mono, terms[len(terms)-1].Mono
	if first.Vars()&last.Vars() != 0 {
		return binaryForm{}, false
	}
	d := 0
	for v := range (first.Vars() | last.Vars()).All() {
		d = gcdOf(first.Exp(v)+last.Exp(v), d)
	}
	if d < len(terms)-1 {
		return binaryForm{}, false
	}
	form := binaryForm{up: first.Root(d), down: last.Root(d)}
	v := first.Vars().First()
	step := form.up.Exp(v)
	for _, t := range terms {
		if i := t.Mono.Exp(v) / step; i > d || t.Mono != form.monomial(i, d) {
			return binaryForm{}, false
		}
	}
	r.Spend(d + len(terms))
	form.coefs = make([]num.Int, d+1)
	for _, t := range terms {
		form.coefs[t.Mono.Exp(v)/step] = t.Coef
	}
	return form, true
}

func (b *binaryForm) monomial(i, d int) poly.Monomial { return b.up.Pow(i).Mul(b.down.Pow(d - i)) }

// with returns the form in the same monomials that has other coefficients.
func (b *binaryForm) with(r *poly.Ring, coefs []num.Int) poly.Poly {
	r.Spend(len(coefs))
	d, terms := len(coefs)-1, make([]poly.Term, 0, len(coefs))
	for i := d; i >= 0; i-- {
		if !coefs[i].IsZero() {
			terms = append(terms, poly.Term{Mono: b.monomial(i, d), Coef: coefs[i]})
		}
	}
	return poly.FromSorted(terms)
}

// addCollinear adds the factors of f^exp, and reports true, if f is a binary form.
func (z *factorisation) addCollinear(f poly.Poly, exp int) bool {
	r := z.r
	form, ok := asBinaryForm(r, f)
	switch {
	case !ok:
		return false
	case len(form.coefs) == 2:
		z.addIrreducible(f, exp)
		return true
	}
	factors := distinctFactors(r, form.coefs)
	missing := len(form.coefs) - 1
	for _, g := range factors {
		missing -= len(g) - 1
	}
	for i, coefs := range factors {
		g, n := form.with(r, coefs), 1
		switch {
		case missing > 0 && i == len(factors)-1:
			n += missing / (len(coefs) - 1)
		case missing > 0:
			n, f = remove(r, f, g)
			missing -= (n - 1) * (len(coefs) - 1)
		}
		z.addIrreducible(g, n*exp)
	}
	return true
}

// distinctFactors returns the normalised irreducible factors of a polynomial in one variable.
func distinctFactors(r *poly.Ring, coefs []num.Int) [][]num.Int {
	if r.IsFp() {
		return modular.Factors(r.Char(), coefs, r.Budget)
	}
	f := univariate(r, coefs)
	form, _ := asBinaryForm(r, quotient(r, f, repeatedPart(r, f, 0)))
	return zfactor.Factors(r.Budget, form.coefs)
}

// univariate returns the polynomial in x₀ with the given coefficients.
func univariate(r *poly.Ring, coefs []num.Int) poly.Poly {
	line := binaryForm{up: poly.Power(0, 1)}
	return line.with(r, coefs)
}
