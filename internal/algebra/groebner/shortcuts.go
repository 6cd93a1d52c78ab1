package groebner

// Most ideals in a resolution are made of variables, monomials and one equation.
// The functions here answer for those without packing anything.

import (
	"slices"

	"github.com/blowup/blowup/internal/algebra/num"
	"github.com/blowup/blowup/internal/algebra/poly"
)

// SplitVariables writes the ideal of gens as (vars) + (rest), where the members
// of rest are not zero and are free of vars. If a unit shows, rest is 1 alone.
// The result is built in the empty buffer, which may be nil.
func SplitVariables(r *poly.Ring, gens, buffer []poly.Poly) (vars poly.Vars, rest []poly.Poly) {
	rest = buffer
	rest = append(rest, gens...)
	for {
		var found poly.Vars
		n := 0
		for _, f := range rest {
			r.Spend(1 + f.Len()/4)
			if vars != 0 && f.Vars()&vars != 0 {
				f = f.AtZero(vars)
			}
			switch {
			case f.IsZero():
			case f.Len() > 1 || f.Degree() > 1 || r.IsZ() && !f.Lead().Coef.IsUnit():
				rest[n] = f
				n++
			case f.IsConst():
				return 0, append(rest[:0], poly.One())
			default:
				found |= f.Vars()
			}
		}
		if rest, vars = rest[:n], vars|found; found == 0 {
			return vars, rest
		}
	}
}

// evident returns the basis of non-zero generators if there is at most one, or
// if they are monomials, and otherwise nil. It leaves room for spare more members.
func evident(r *poly.Ring, gens []poly.Poly, o Order, spare int) *Basis {
	if len(gens) == 1 {
		b := newBasis(o, 1+spare)
		b.append(normalize(r, gens[0], o))
		return b
	}
	for _, f := range gens {
		if f.Len() > 1 || r.IsZ() && !f.Lead().Coef.IsUnit() {
			return nil
		}
	}
	r.Spend(len(gens) * len(gens) / 4)
	slices.SortFunc(gens, poly.Compare)
	b, first := newBasis(o, len(gens)+spare), o.first.Mask()
	for _, f := range gens {
		if t := f.Lead(); b.divisorOf(r, &t) < 0 {
			b.insert(r.Normalize(f), &first)
		}
	}
	return b
}

// normalize returns the unit multiple of f that a basis holds, and its leading term.
func normalize(r *poly.Ring, f poly.Poly, o Order) (poly.Poly, poly.Term) {
	if r.IsQ() {
		f = r.Normalize(f)
	}
	switch lead := o.Lead(f); {
	case r.IsFp() && !lead.Coef.IsOne():
		return r.DivInt(f, lead.Coef), poly.Term{Mono: lead.Mono, Coef: num.One}
	case lead.Coef.Sign() < 0:
		return r.Neg(f), poly.Term{Mono: lead.Mono, Coef: lead.Coef.Neg()}
	default:
		return f, lead
	}
}

// insert puts a monomial in its place in a basis that is being built.
func (b *Basis) insert(f poly.Poly, first *poly.Mask) {
	lead, at := f.Lead(), len(b.polys)
	for at > 0 && b.order.compare(&b.leads[at-1].Mono, &lead.Mono, first) > 0 {
		at--
	}
	b.polys, b.leads = slices.Insert(b.polys, at, f), slices.Insert(b.leads, at, lead)
	b.vars |= lead.Mono.Vars()
}

// withVariables adds variables to a proper basis that is being built and is free of them.
func (b *Basis) withVariables(vars poly.Vars) *Basis {
	if vars == 0 {
		return b
	}
	first := b.order.first.Mask()
	b.polys, b.leads = slices.Grow(b.polys, vars.Len()), slices.Grow(b.leads, vars.Len())
	for ; vars != 0; vars &^= 1 << (vars.End() - 1) {
		b.insert(poly.Var(vars.End()-1), &first)
	}
	return b
}

// divisorOf returns a member whose leading term divides t, or -1. It prefers one that is a single term.
func (b *Basis) divisorOf(r *poly.Ring, t *poly.Term) int {
	found := -1
	for i := range b.leads {
		if lead := &b.leads[i]; lead.Mono.Divides(&t.Mono) && (lead.Coef.IsOne() || !r.IsZ() || lead.Coef.Divides(t.Coef)) {
			if found = i; b.polys[i].Len() == 1 {
				break
			}
		}
	}
	return found
}

// containsEvidently decides membership if each term of f is a multiple of a
// member, or if no leading term divides the leading term of f.
func (b *Basis) containsEvidently(r *poly.Ring, f poly.Poly) (member, known bool) {
	terms := f.Terms()
	r.Spend(1 + len(terms)*(1+len(b.leads))/8)
	for k := range terms {
		if i := b.divisorOf(r, &terms[k]); i < 0 || b.polys[i].Len() > 1 {
			lead := b.order.Lead(f)
			return false, b.divisorOf(r, &lead) < 0
		}
	}
	return true, true
}

// reduceByTerms returns the normal form of f and true, if members of a single
// term suffice to find it. Otherwise it returns f and false.
func (b *Basis) reduceByTerms(r *poly.Ring, f poly.Poly) (poly.Poly, bool) {
	terms := f.Terms()
	r.Spend(1 + len(terms)*(1+len(b.leads))/8)
	var out []poly.Term // nil until a term changes
	for k := range terms {
		c, ok := b.reduceCoefficient(r, &terms[k])
		if !ok {
			return f, false
		}
		if out == nil && !c.Equal(terms[k].Coef) {
			out = append(make([]poly.Term, 0, len(terms)), terms[:k]...)
		}
		if out != nil && !c.IsZero() {
			out = append(out, poly.Term{Mono: terms[k].Mono, Coef: c})
		}
	}
	switch {
	case out == nil:
		return f, true
	case r.IsQ():
		return r.DivInt(poly.FromSorted(out), f.Den()), true
	}
	return poly.FromSorted(out), true
}

// reduceCoefficient returns what members of a single term leave of t, and whether that is reduced.
func (b *Basis) reduceCoefficient(r *poly.Ring, t *poly.Term) (c num.Int, reduced bool) {
	c, reduced = t.Coef, true
	for i := 0; i < len(b.leads) && !c.IsZero(); i++ {
		switch lead := &b.leads[i]; {
		case !lead.Mono.Divides(&t.Mono):
		case b.polys[i].Len() == 1:
			c = c.Mod(lead.Coef)
		case !r.IsZ() || c.Sign() < 0 || c.Cmp(lead.Coef) >= 0:
			reduced = false
		}
	}
	return c, reduced || c.IsZero()
}
