package groebner

// This is Buchberger's algorithm with the sugar strategy.
//
// Over ℤ a basis is strong if every leading term of the ideal is a multiple of
// one of its leading terms. That holds when all S-polynomials reduce to zero and,
// for any two leading terms a·m and b·n, some leading term divides
// gcd(a, b)·lcm(m, n). Gcd pairs supply those. Once the basis holds an integer,
// every coefficient is reduced by it.
//
// A homogeneous run stores no extra variable in its terms: the exponent is the
// sugar minus the degree. The variable comes last in the order, so setting it to
// 1 in a basis gives a basis of the ideal that was asked for.

import (
	"math"
	"slices"

	"github.com/blowup/blowup/internal/algebra/num"
)

// run works off the queue, and reports whether the basis is complete. It pauses
// after the pair that takes its work past limit, and can then be run again.
func (e *engine[M]) run(limit int) bool {
	for e.pending() {
		if e.spent > limit {
			return false
		}
		p := e.queue[len(e.queue)-1]
		e.queue, e.batch = e.queue[:len(e.queue)-1], p.sugar
		if h := e.reducePair(&p); h >= 0 {
			e.insert(e.lowerCoefficient(h))
		}
	}
	if e.homogeneous {
		e.dehomogenize()
	}
	return true
}

// pending reports whether a pair is left. New elements get their pairs only
// when a batch of equal sugar ends, since many are superseded before that.
func (e *engine[M]) pending() bool {
	if n := len(e.queue); n == 0 || e.queue[n-1].sugar != e.batch {
		for _, g := range e.basis {
			if !e.elements[g.index].paired {
				e.updatePairs(g.index)
			}
		}
	}
	return len(e.queue) > 0
}

// dehomogenize sets the homogenizing variable to 1, and keeps a minimal basis.
func (e *engine[M]) dehomogenize() {
	e.homogeneous = false
	e.basis = e.basis[:0]
	for _, h := range e.paired {
		g := &e.elements[h]
		if g.lead = e.plain(e.key(g.lead)); !e.covered(g.lead, g.coef) {
			e.basis = slices.DeleteFunc(e.basis, func(f reducer[M]) bool { return e.supersedes(g, &e.elements[f.index]) })
			e.enlist(h)
		}
	}
}

// reducePair returns the element that p reduces to, or -1 for zero.
func (e *engine[M]) reducePair(p *pair[M]) int {
	if !e.form(p) {
		return -1
	}
	if e.reduce(math.MaxInt); len(e.rest) == 0 {
		return -1
	}
	h := e.remainder()
	untouched := p.task == generator && e.summands == 1 && (e.modulus.IsZero() || e.ring.IsFp())
	if f := &e.elements[p.i]; untouched && h.coef.Equal(f.coef) {
		h.poly = f.poly
	}
	if len(h.terms) == 1 { // a single term sheds its surplus sugar, so that it reduces more
		h.lead = e.plain(h.terms[0].key)
		h.sugar = degree(h.lead)
	}
	e.elements = append(e.elements, h)
	return len(e.elements) - 1
}

// lowerCoefficient returns an element with the leading monomial m of h, whose
// leading coefficient divides that of every reducer of m. Each step trades h for
// its gcd polynomial and its S-polynomial with a reducer, which is unimodular.
func (e *engine[M]) lowerCoefficient(h int) int {
	for k := 0; e.ring.IsZ() && k < len(e.basis) && !e.elements[h].coef.IsOne(); k++ {
		i := e.basis[k].index
		f, g := &e.elements[h], &e.elements[i]
		if !divides(&g.lead, &f.lead) || e.coefDivides(f.coef, g.coef) {
			continue
		}
		p, gcd := e.owe(h, i)
		p.task, p.key, p.coef = gcdPair, f.terms[0].key, gcd
		h = e.reducePair(&p)
	}
	return h
}

// owe queues the S-polynomial of elements i and j, as a generator in place of i.
func (e *engine[M]) owe(i, j int) (p pair[M], gcd num.Int) {
	p, gcd = e.pairOf(i, j)
	if p.task = owedPair; !p.needless {
		e.enqueue(p)
	}
	return p, gcd
}

// insert makes the reduced element h part of the basis. An element that it
// supersedes is recovered from their S-pair, now or when h gets its pairs.
func (e *engine[M]) insert(h int) {
	g := &e.elements[h]
	e.grown = true
	if g.terms[0].key == e.one && g.coef.IsOne() {
		e.queue, e.basis, e.paired = e.queue[:0], e.basis[:0], e.paired[:0]
	}
	e.basis = slices.DeleteFunc(e.basis, func(member reducer[M]) bool {
		f := &e.elements[member.index]
		if !e.supersedes(g, f) {
			return false
		}
		if !f.paired {
			e.owe(member.index, h)
		}
		return true
	})
	e.enlist(h)
	for k := range e.basis {
		if i := e.basis[k].index; i != h && e.elements[i].sugar >= g.sugar && e.reducesTail(g, &e.elements[i]) {
			e.reduceTail(i)
		}
	}
}

// enlist adds element h to the reducers, which are kept in order of preference.
func (e *engine[M]) enlist(h int) {
	g, at := &e.elements[h], len(e.basis)
	for at > 0 && e.prefer(g, &e.elements[e.basis[at-1].index]) {
		at--
	}
	e.basis = slices.Insert(e.basis, at, reducer[M]{g.lead, h})
	if e.ring.IsZ() && !e.tracing && g.lead == *new(M) {
		e.modulus = g.coef
	}
}

// prefer reports whether f is a better reducer than g. Over ℤ the least coefficient must win.
func (e *engine[M]) prefer(f, g *element[M]) bool {
	if e.ring.IsZ() && !f.coef.Equal(g.coef) {
		return f.coef.Cmp(g.coef) < 0
	}
	return f.size < g.size
}

// reducesTail reports whether g reduces a term of f other than the leading one.
func (e *engine[M]) reducesTail(g, f *element[M]) bool {
	e.spend(1 + len(f.terms)/8)
	for i := 1; i < len(f.terms) && !greater(&g.terms[0].key, &f.terms[i].key); i++ {
		if m := e.monomialOf(f.terms[i].key, f.sugar); divides(&g.lead, &m) && (!e.ring.IsZ() || e.exceeds(f.terms[i].coef, g.coef)) {
			return true
		}
	}
	return false
}

// exceeds reports whether c is not its own remainder by m.
func (e *engine[M]) exceeds(c, m num.Int) bool {
	if e.canonical {
		return c.Sign() < 0 || c.Cmp(m) >= 0
	}
	return exceedsHalf(c, m)
}

// reduceTail reduces all of element i but its leading term.
func (e *engine[M]) reduceTail(i int) {
	f := &e.elements[i]
	e.begin()
	e.sugar = f.sugar
	e.rest = append(e.rest, f.terms[0])
	e.addMultiple(num.One, f.terms[0].key, i, 1)
	e.reduce(math.MaxInt)
	e.sugar = f.sugar
	paired := f.paired
	*f = e.remainder()
	f.paired = paired
}

// makeCanonical reduces element i of a complete basis, with non-negative remainders.
func (e *engine[M]) makeCanonical(i int) {
	e.canonical = true
	for k := range e.basis {
		if e.reducesTail(&e.elements[e.basis[k].index], &e.elements[i]) {
			e.reduceTail(i)
			return
		}
	}
}
