package ideal

// Above a closed point, some generators build its residue field: each is monic in one more
// variable. Those variables are constants in all but name. A degree order mixes them with the
// others, so that even a conic over a field of degree d has a basis of degree about 2d.

import (
	"slices"

	"github.com/blowup/blowup/internal/algebra/groebner"
	"github.com/blowup/blowup/internal/algebra/num"
	"github.com/blowup/blowup/internal/algebra/poly"
)

const (
	tallDegree = 4  // the degree from which a tower is worth using
	longTerms  = 24 // the length from which a generator is worth reducing by one
)

// A tower is a list of generators, each monic in a variable that those before it lack.
type tower struct {
	r      *poly.Ring
	floors []floor
	vars   poly.Vars
}

// A floor is the generator with the given index, as a polynomial in x_v.
type floor struct {
	index, v int
	coefs    []poly.Poly
}

// towerIn finds a tower among the generators, and reports whether it is tall.
func towerIn(r *poly.Ring, a []poly.Poly) (t tower, tall bool) {
	t.r = r
	degree := 1
	for i := 0; i < len(a); i++ {
		fresh := a[i].Vars() &^ t.vars
		if v := fresh.First(); fresh.Len() == 1 && r.IsUnit(a[i].Initial(v)) {
			r.Spend(len(a) + a[i].Len())
			t.floors, t.vars = append(t.floors, floor{i, v, a[i].CoefsIn(v)}), t.vars|fresh
			degree, i = min(degree*a[i].DegreeIn(v), tallDegree), -1
		}
	}
	return t, degree == tallDegree
}

// divide returns the remainder of f by the lowest n floors, and the quotient by each.
// Coefficients are reduced before they are multiplied, which keeps their degrees low.
func (t tower) divide(f poly.Poly, n int) (rest poly.Poly, quotients []poly.Poly) {
	r := t.r
	if quotients = make([]poly.Poly, n); n == 0 || f.IsZero() {
		return f, quotients
	}
	top := t.floors[n-1]
	coefs, d := f.CoefsIn(top.v), len(top.coefs)-1
	for k := len(coefs) - 1; k >= 0; k-- {
		c, lower := t.divide(coefs[k], n-1)
		for j, q := range lower {
			quotients[j] = r.AddMul(quotients[j], num.One, poly.Power(top.v, k), q)
		}
		if k < d {
			rest = r.AddMul(rest, num.One, poly.Power(top.v, k), c)
		} else if !c.IsZero() {
			c, _ = r.Divide(c, top.coefs[d])
			quotients[n-1] = r.AddMul(quotients[n-1], num.One, poly.Power(top.v, k-d), c)
			for j, a := range top.coefs[:d] {
				coefs[k-d+j] = r.Sub(coefs[k-d+j], r.Mul(a, c))
			}
		}
	}
	return rest, quotients
}

// lift is Lift for an ideal that holds the tower. Only the remainder needs a basis.
func (t tower) lift(a []poly.Poly, f poly.Poly) ([]poly.Poly, bool) {
	rest, quotients := t.divide(f, len(t.floors))
	c, ok := groebner.Lift(t.r, a, rest)
	for j := 0; ok && j < len(quotients); j++ {
		i := t.floors[j].index
		c[i] = t.r.Add(c[i], quotients[j])
	}
	return c, ok
}

// ReduceLong returns generators of 𝔞 in which the long ones are reduced by a tower among the others.
func ReduceLong(r *poly.Ring, a []poly.Poly) []poly.Poly {
	isLong := func(f poly.Poly) bool { return f.Len() >= longTerms }
	if !slices.ContainsFunc(a, isLong) {
		return a
	}
	vars, a := groebner.SplitVariables(r, a, nil)
	t, _ := towerIn(r, a)
	for i, f := range a {
		if isLong(f) && f.Vars()&t.vars != 0 && !slices.ContainsFunc(t.floors, func(l floor) bool { return l.index == i }) {
			if rest, _ := t.divide(f, len(t.floors)); rest.Len() < f.Len() {
				a[i] = r.Normalize(rest)
			}
		}
	}
	return withVariables(nonZero(a), vars)
}

// SuitedOrder returns an order in which the basis of 𝔞 should be small, for questions that any order answers.
func SuitedOrder(r *poly.Ring, a []poly.Poly) groebner.Order {
	if r.IsFp() {
		if t, tall := towerIn(r, a); tall {
			first := poly.VarsOf(a)
			for _, l := range t.floors {
				if len(l.coefs) > 2 {
					first &^= 1 << l.v
				}
			}
			return groebner.Block(first)
		}
	}
	return groebner.DegRevLex
}
