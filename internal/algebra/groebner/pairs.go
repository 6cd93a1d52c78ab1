package groebner

// Pairs are pruned by the criteria of Gebauer and Möller. Over ℤ these hold as
// they stand if divisibility, lcm and coprimality are those of leading terms,
// coefficients included, since the S-pairs generate the syzygies of the leading
// terms over any principal ideal domain.

import (
	"slices"
	"sort"

	"github.com/blowup/blowup/internal/algebra/num"
)

// A task says what to form from a pair. At equal monomials, earlier tasks go first.
type task uint8

const (
	generator task = iota // element i itself
	gcdPair               // the combination whose leading coefficient is the gcd
	owedPair              // an S-polynomial that the ideal needs as a generator
	sPair                 // an S-polynomial that the criteria may discard
)

// A pair is a polynomial that waits to be reduced.
type pair[M packed] struct {
	key, lcm M       // the lcm of the leading monomials, in both forms
	coef     num.Int // over ℤ the lcm or gcd of the leading coefficients, and otherwise 1
	i, j     int
	sugar    int
	task     task
	needless bool // whether it is known to reduce to zero
}

func (p *pair[M]) before(q *pair[M]) bool {
	switch {
	case p.sugar != q.sugar:
		return p.sugar < q.sugar
	case p.key != q.key:
		return greater(&q.key, &p.key)
	}
	return p.task < q.task
}

// enqueue adds p to the queue, which has the next pair last.
func (e *engine[M]) enqueue(p pair[M]) {
	p.key = e.key(p.lcm)
	e.spend(4 + len(e.queue)/16)
	e.queue = append(e.queue, p)
	n := len(e.queue) - 1
	last := &e.queue[n]
	at := sort.Search(n, func(k int) bool { return !last.before(&e.queue[k]) })
	copy(e.queue[at+1:], e.queue[at:n])
	e.queue[at] = p
}

// pairOf returns the S-pair of two elements.
//
// If neither leading coefficient divides the other, the gcd pair stands in for it:
// the final basis has a leading term that divides the gcd term, and so links the
// two by a chain of smaller pairs. This is Lichtblau's criterion.
func (e *engine[M]) pairOf(i, j int) (p pair[M], gcd num.Int) {
	f, g := &e.elements[i], &e.elements[j]
	p = pair[M]{lcm: lcm(f.lead, g.lead), coef: num.One, i: i, j: j, task: sPair}
	p.sugar = degree(p.lcm) + max(f.sugar-degree(f.lead), g.sugar-degree(g.lead))
	if gcd = num.One; e.ring.IsZ() {
		gcd = e.gcd(f.coef, g.coef)
		p.coef = e.product(f.coef.Quo(gcd), g.coef)
	}
	p.needless = gcd.IsOne() && p.lcm == sum(f.lead, g.lead) || len(f.terms) == 1 && len(g.terms) == 1
	return p, gcd
}

// coefDivides reports whether the coefficient a divides b in the ring.
func (e *engine[M]) coefDivides(a, b num.Int) bool {
	return a.IsOne() || !e.ring.IsZ() || e.integerDivides(a, b)
}

func (e *engine[M]) integerDivides(a, b num.Int) bool {
	x, small := a.Int64()
	if y, ok := b.Int64(); ok {
		return small && y%x == 0
	}
	e.spend(4 + productCost(a.Words(), b.Words()))
	return a.Divides(b)
}

// supersedes reports whether the leading term of g divides that of f.
func (e *engine[M]) supersedes(g, f *element[M]) bool {
	return divides(&g.lead, &f.lead) && e.coefDivides(g.coef, f.coef)
}

// updatePairs makes the pairs of element h with the elements that have theirs.
func (e *engine[M]) updatePairs(h int) {
	e.spend(len(e.queue)/2 + 4*len(e.paired))
	e.dropChained(h)
	e.fresh = e.fresh[:0]
	g := &e.elements[h]
	for _, i := range e.paired {
		p, gcd := e.pairOf(i, h)
		if e.ring.IsZ() && !gcd.Equal(e.elements[i].coef) && !gcd.Equal(g.coef) {
			if p.needless = true; !e.covered(p.lcm, gcd) {
				e.enqueue(pair[M]{lcm: p.lcm, coef: gcd, i: i, j: h, sugar: p.sugar, task: gcdPair})
			}
		}
		e.offer(&p)
	}
	for k := range e.fresh {
		if !e.fresh[k].needless {
			e.enqueue(e.fresh[k])
		}
	}
	g.paired = true
	e.paired = append(slices.DeleteFunc(e.paired, func(i int) bool { return e.supersedes(g, &e.elements[i]) }), h)
}

// offer keeps in e.fresh one pair for each minimal lcm, and a needless one if there is any.
func (e *engine[M]) offer(p *pair[M]) {
	e.spend(len(e.fresh) / 2)
	for k := range e.fresh {
		if q := &e.fresh[k]; divides(&q.lcm, &p.lcm) && e.coefDivides(q.coef, p.coef) {
			if p.needless && p.lcm == q.lcm && p.coef.Equal(q.coef) {
				*q = *p
			}
			return
		}
	}
	for k := len(e.fresh) - 1; k >= 0; k-- {
		if q := &e.fresh[k]; divides(&p.lcm, &q.lcm) && e.coefDivides(p.coef, q.coef) {
			e.fresh = slices.Delete(e.fresh, k, k+1)
		}
	}
	e.fresh = append(e.fresh, *p)
}

// dropChained removes the S-pairs (i, j) that follow from smaller pairs (i, h) and (j, h).
func (e *engine[M]) dropChained(h int) {
	g, n := &e.elements[h], 0
	for k := range e.queue {
		p := &e.queue[k]
		if p.task == sPair && divides(&g.lead, &p.lcm) && e.coefDivides(g.coef, p.coef) && e.below(p.i, g, p) && e.below(p.j, g, p) {
			continue
		}
		if n < k {
			e.queue[n] = *p
		}
		n++
	}
	e.queue = e.queue[:n]
}

// below reports whether the lcm of element i and g, which divides that of p, differs from it.
func (e *engine[M]) below(i int, g *element[M], p *pair[M]) bool {
	f := &e.elements[i]
	return lcm(f.lead, g.lead) != p.lcm || e.ring.IsZ() && !e.lcm(f.coef, g.coef).Equal(p.coef)
}

// form starts a sum with the polynomial of p. It reports false if that is no longer needed.
func (e *engine[M]) form(p *pair[M]) bool {
	if p.task == gcdPair && e.covered(p.lcm, p.coef) {
		return false
	}
	e.begin()
	e.sugar = p.sugar
	a, b := e.elements[p.i].coef, e.elements[p.j].coef
	switch p.task {
	case generator:
		e.addMultiple(num.One, p.key, p.i, 0)
	case gcdPair:
		e.spend(2 * gcdCost(a, b))
		_, s, t := num.ExtGCD(a, b)
		e.addMultiple(s, p.key, p.i, 0)
		e.addMultiple(t, p.key, p.j, 0)
	default:
		d := e.gcd(a, b)
		e.addMultiple(b.Quo(d), p.key, p.i, 1)
		e.addMultiple(a.Quo(d).Neg(), p.key, p.j, 1)
	}
	return true
}

// covered reports whether a leading term of the basis divides c·m.
func (e *engine[M]) covered(m M, c num.Int) bool {
	e.spend(1 + len(e.basis)/8)
	for k := range e.basis {
		if g := &e.basis[k]; divides(&g.lead, &m) && e.coefDivides(e.elements[g.index].coef, c) {
			return true
		}
	}
	return false
}
