package groebner

// Reduction works on integers over all three rings. Over 𝔽_p reducers are monic.
// Over ℚ the polynomial is first multiplied by whatever makes its coefficient a
// multiple of the reducer's. Over ℤ a term keeps its remainder by the least
// leading coefficient among the reducers whose monomial divides it.

import "github.com/blowup/blowup/internal/algebra/num"

// A rescaling notes that the first count terms of a remainder still lack a factor.
type rescaling struct {
	count  int
	factor num.Int
}

// begin starts a new sum at zero.
func (e *engine[M]) begin() {
	e.sum.reset()
	e.rest, e.rescalings, e.steps = e.rest[:0], e.rescalings[:0], nil
	e.sugar, e.summands = 0, 0
}

// addMultiple adds the multiple of element i that is q times it with leading
// monomial key. The first skip terms are left out, for the caller to account for.
func (e *engine[M]) addMultiple(q num.Int, key M, i, skip int) {
	g := &e.elements[i]
	if g.terms == nil {
		e.load(g)
	}
	shift := difference(key, g.terms[0].key)
	e.spend(2 + e.sum.add(q, shift, g.terms[skip:]))
	e.sugar = max(e.sugar, g.sugar+degree(e.plain(key))-degree(e.plain(g.terms[0].key)))
	e.summands++
	if e.tracing {
		e.steps = append(e.steps, step[M]{num.One, q, shift, g.origin})
	}
}

// reducerOf returns the preferred element whose leading monomial divides the plain m, or -1.
func (e *engine[M]) reducerOf(m M) int {
	for i := range e.basis {
		if divides(&e.basis[i].lead, &m) {
			return e.basis[i].index
		}
	}
	return -1
}

// reduce moves the sum to e.rest, reducing it on the way. It stops when that has limit terms.
func (e *engine[M]) reduce(limit int) {
	for len(e.sum.heap) > 0 && len(e.rest) < limit {
		top := e.sum.pop()
		key, c := top.key, e.sum.value(&top.cell, e.modulus)
		e.spend(1 + len(e.basis)/16 + c.Words()*c.Words()/16)
		if c.IsZero() {
			continue
		}
		if e.ring.IsZ() && !e.modulus.IsZero() && !e.canonical {
			c = num.Balance(c, e.modulus)
		}
		if i := e.reducerOf(e.monomialOf(key, e.sugar)); i >= 0 {
			c = e.reduceTerm(key, c, i)
		}
		if !c.IsZero() {
			e.rest = append(e.rest, term[M]{key, c})
		}
	}
}

// reduceTerm reduces the popped term c·key by element i, and returns what is left of c.
func (e *engine[M]) reduceTerm(key M, c num.Int, i int) (rest num.Int) {
	switch lead := e.elements[i].coef; {
	case lead.IsOne():
		e.addMultiple(c.Neg(), key, i, 1)
	case e.ring.IsQ():
		e.spend(gcdCost(c, lead))
		d := num.GCD(c, lead)
		factor := lead.Quo(d)
		if !factor.IsOne() {
			e.spend(e.sum.scale(factor))
			e.rescalings = append(e.rescalings, rescaling{len(e.rest), factor})
		}
		e.addMultiple(c.Quo(d).Neg(), key, i, 1)
		if e.tracing {
			e.steps[len(e.steps)-1].scale = factor
		}
	case !e.canonical && !exceedsHalf(c, lead):
		return c
	default:
		var q num.Int
		if q, rest = c.DivMod(lead); !e.canonical {
			if rest = num.Balance(rest, lead); rest.Sign() < 0 {
				q = q.Add(num.One)
			}
		}
		if !q.IsZero() {
			e.addMultiple(q.Neg(), key, i, 1)
		}
	}
	return rest
}

// exceedsHalf reports whether 2·|c| > m.
func exceedsHalf(c, m num.Int) bool {
	if gap := m.BitLen() - c.BitLen(); gap != 1 {
		return gap < 1
	}
	return c.Add(c).Abs().Cmp(m) > 0
}

// rescale gives the terms of the remainder the factors that they lack, and
// returns the factor by which the whole sum was multiplied.
func (e *engine[M]) rescale() num.Int {
	total := num.One
	for k := len(e.rescalings) - 1; k >= 0; k-- {
		total = e.product(total, e.rescalings[k].factor)
		from := 0
		if k > 0 {
			from = e.rescalings[k-1].count
		}
		for i := from; i < e.rescalings[k].count; i++ {
			e.rest[i].coef = e.product(e.rest[i].coef, total)
		}
	}
	return total
}

func (e *engine[M]) product(a, b num.Int) num.Int {
	e.spend(productCost(a.Words(), b.Words()))
	return a.Mul(b)
}

func (e *engine[M]) gcd(a, b num.Int) num.Int {
	if a.IsOne() || b.IsOne() {
		return num.One
	}
	e.spend(gcdCost(a, b))
	return num.GCD(a, b)
}

func (e *engine[M]) lcm(a, b num.Int) num.Int {
	switch {
	case a.IsOne():
		return b
	case b.IsOne():
		return a
	}
	return a.Quo(e.gcd(a, b)).Mul(b)
}

// normalize divides a non-zero remainder by the unit that makes it standard, and returns that unit.
func (e *engine[M]) normalize() num.Int {
	e.rescale()
	unit := e.rest[0].coef
	switch {
	case unit.IsOne():
		return unit
	case e.ring.IsFp():
		e.spend(gcdCost(unit, e.modulus) + len(e.rest)*e.modulus.Words()*e.modulus.Words())
		inverse := e.ring.InvCoef(unit)
		for i := range e.rest {
			e.rest[i].coef = e.ring.MulCoef(e.rest[i].coef, inverse)
		}
		return unit
	case e.ring.IsQ():
		unit = e.content().Mul(num.Of(int64(unit.Sign())))
	default:
		unit = num.Of(int64(unit.Sign()))
	}
	for i := 0; i < len(e.rest) && !unit.IsOne(); i++ {
		e.spend(productCost(unit.Words(), e.rest[i].coef.Words()))
		e.rest[i].coef = e.rest[i].coef.Quo(unit)
	}
	return unit
}

func (e *engine[M]) content() num.Int {
	d := e.rest[0].coef.Abs()
	for i := 1; i < len(e.rest) && !d.IsOne(); i++ {
		c := e.rest[i].coef
		e.spend(productCost(d.Words(), c.Words()))
		if rest := c.Mod(d); !rest.IsZero() {
			d = e.gcd(d, rest)
		}
	}
	return d
}

// monomialOf returns the plain form of a key, as a term of a polynomial with the given sugar.
func (e *engine[M]) monomialOf(key M, sugar int) M {
	m := e.plain(key)
	if e.homogeneous {
		if sugar > laneMax {
			overflow()
		}
		m[e.extra.word] |= uint64(sugar-degree(m)) << (e.extra.shift & 63)
	}
	return m
}
