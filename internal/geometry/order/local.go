package order

import (
	"github.com/blowup/blowup/internal/algebra/num"
	"github.com/blowup/blowup/internal/algebra/poly"
	"github.com/blowup/blowup/internal/algebra/primes"
)

// A localRing expands polynomials in the parameters of a prime.
//
// A link of degree one takes the place of its own variable. A link t of higher
// degree gets a spare variable T, with the relation t - T.
type localRing struct {
	Space
	prime     *primes.Prime
	p         num.Int // zero unless the prime is vertical
	params    poly.Vars
	mask      poly.Mask
	chain     []primes.Link
	linear    []linearLink  // last link first
	relations []primes.Link // last link first
}

// A linearLink is lead·x_v - root, so that x_v = (link + root)/lead.
type linearLink struct {
	v          int
	lead, root poly.Poly
}

func (s Space) localize(q *primes.Prime) *localRing {
	l := &localRing{Space: s, prime: q, params: q.Vars()}
	if s.Vertical(q) {
		l.p = q.Char()
	}
	if !q.IsCoordinate() {
		l.chain = q.Chain(s.R)
	}
	spare := s.N
	for k := len(l.chain) - 1; k >= 0; k-- {
		link := l.chain[k]
		if _, bare := link.Poly.AsVar(); bare {
			continue
		}
		if coefs := link.Poly.CoefsIn(link.Var); len(coefs) == 2 {
			l.linear = append(l.linear, linearLink{link.Var, coefs[1], s.R.Neg(coefs[0])})
			l.params |= 1 << link.Var
			continue
		}
		l.relations = append(l.relations, primes.Link{Var: link.Var, Poly: s.R.Sub(link.Poly, poly.Var(spare))})
		l.params |= 1 << spare
		spare++
	}
	l.mask = l.params.Mask()
	for i := range l.relations {
		l.relations[i].Poly = l.shift(l.relations[i].Poly, poly.MaxDegree)
	}
	return l
}

// expand returns the normal form of a unit times f, up to terms of order above precision.
func (l *localRing) expand(f poly.Poly, precision int) poly.Poly {
	return l.normalForm(l.shift(f.Numerator(), precision), precision)
}

// shift makes each linear link a variable.
func (l *localRing) shift(f poly.Poly, precision int) poly.Poly {
	r, done := l.R, l.prime.Vars()
	f = dropAbove(f, done, precision)
	for _, link := range l.linear {
		done |= 1 << link.v
		coefs := f.CoefsIn(link.v)
		if len(coefs) < 2 {
			continue
		}
		image, scale := r.Add(poly.Var(link.v), link.root), poly.One()
		f = coefs[len(coefs)-1]
		for k := len(coefs) - 2; k >= 0; k-- {
			scale = r.Mul(scale, link.lead)
			f = r.Add(dropAbove(r.Mul(f, image), done, precision), r.Mul(scale, coefs[k]))
		}
	}
	return f
}

// dropAbove removes the terms whose degree in the variables s exceeds d.
func dropAbove(f poly.Poly, s poly.Vars, d int) poly.Poly {
	if f.Degree() <= d {
		return f
	}
	mask := s.Mask()
	return filter(f, func(t *poly.Term) bool { return t.Mono.DegreeIn(&mask) <= d })
}

func filter(f poly.Poly, keep func(*poly.Term) bool) poly.Poly {
	terms, n := f.Terms(), 0
	for i := range terms {
		if keep(&terms[i]) {
			n++
		}
	}
	if n == len(terms) {
		return f
	}
	out := make([]poly.Term, 0, n)
	for i := 0; len(out) < n; i++ {
		if keep(&terms[i]) {
			out = append(out, terms[i])
		}
	}
	return poly.FromSorted(out)
}

// normalForm divides by the relations, and forgets terms of order above precision.
func (l *localRing) normalForm(f poly.Poly, precision int) poly.Poly {
	r := l.R
	for _, rel := range l.relations {
		d := rel.Poly.DegreeIn(rel.Var)
		lead := rel.Poly.CoefIn(rel.Var, d)
		for e := f.DegreeIn(rel.Var); e >= d; e = f.DegreeIn(rel.Var) {
			step := r.MulTerm(f.CoefIn(rel.Var, e), num.One, poly.Power(rel.Var, e-d))
			f = dropAbove(r.Sub(r.Mul(lead, f), r.Mul(step, rel.Poly)), l.params, precision)
		}
	}
	f = filter(f, func(t *poly.Term) bool { return l.weight(t) <= precision })
	if r.IsQ() && f.Words() > 1 {
		return r.Normalize(f)
	}
	return f
}

// primeParam stands for p among the parameters, which are otherwise variables.
const primeParam = -1

// exponent returns the power of a parameter in a term.
func (l *localRing) exponent(t *poly.Term, param int) int {
	if param != primeParam {
		return t.Mono.Exp(param)
	}
	if l.p.IsZero() {
		return 0
	}
	v, _ := t.Coef.Valuation(l.p)
	return v
}

func (l *localRing) weight(t *poly.Term) int {
	return t.Mono.DegreeIn(&l.mask) + l.exponent(t, primeParam)
}

// divide returns f over a parameter that divides it.
func (l *localRing) divide(f poly.Poly, param int) poly.Poly {
	if param == primeParam {
		return l.R.DivInt(f, l.p)
	}
	return f.DivMonomial(poly.Power(param, 1))
}

// An element is a non-zero normal form, with its order and the terms that have it.
type element struct {
	f, initial poly.Poly
	order      int
}

func (l *localRing) element(f poly.Poly) element {
	l.R.Spend(2 * f.Len())
	terms, least := f.Terms(), poly.MaxDegree
	for i := range terms {
		least = min(least, l.weight(&terms[i]))
	}
	return element{f, filter(f, func(t *poly.Term) bool { return l.weight(t) == least }), least}
}

// coefficients returns the coefficients of an initial form, as polynomials in the original variables.
func (l *localRing) coefficients(initial poly.Poly) []poly.Poly {
	var keys []poly.Monomial
	var groups [][]poly.Term
	for _, t := range initial.Terms() {
		key, k := t.Mono.Only(&l.mask), 0
		for k < len(keys) && keys[k] != key {
			k++
		}
		if k == len(keys) {
			keys, groups = append(keys, key), append(groups, nil)
		}
		if !l.p.IsZero() {
			_, t.Coef = t.Coef.Valuation(l.p)
		}
		groups[k] = append(groups[k], poly.Term{Mono: t.Mono.Div(key), Coef: t.Coef})
	}
	l.R.Spend(initial.Len() * len(keys))
	coefs := make([]poly.Poly, len(groups))
	for k, terms := range groups {
		coefs[k] = poly.FromSorted(terms)
	}
	return coefs
}

// isUnit reports whether a coefficient is invertible all along V(prime), for being a constant.
func (l *localRing) isUnit(c poly.Poly) bool {
	return l.R.IsUnit(c) || c.IsConst() && !l.p.IsZero() && !l.p.Divides(c.ConstCoef())
}
