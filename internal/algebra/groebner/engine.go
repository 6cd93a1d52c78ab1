package groebner

import (
	"math"
	"slices"
	"sync"

	"github.com/blowup/blowup/internal/algebra/num"
	"github.com/blowup/blowup/internal/algebra/poly"
)

// A solver is an engine of any width. It serves one computation, and is then released.
type solver interface {
	assume(b *Basis)
	add(f poly.Poly)
	run(limit int) bool
	progress() (spent, widest int)
	result(without poly.Vars) *Basis
	normalForm(f poly.Poly) poly.Poly
	contains(f poly.Poly) bool
	trace()
	cofactors(f poly.Poly, n int) ([]poly.Poly, bool)
	release()
}

// An element is a polynomial that the computation knows.
type element[M packed] struct {
	terms  []term[M] // largest first; nil until they are needed
	poly   poly.Poly // the same polynomial if it is at hand, or else zero
	lead   M         // the plain leading monomial, homogenized if the engine is
	coef   num.Int   // the leading coefficient
	sugar  int       // the degree that it would have in a homogeneous computation
	size   int       // in words of coefficients
	origin int       // its place in the history
	paired bool      // whether its pairs have been made
}

// A reducer is a member of the current basis.
type reducer[M packed] struct {
	lead  M
	index int
}

// An engine is the state of one computation. Engines are reused for their
// buffers, so that a small computation allocates only its result.
type engine[M packed] struct {
	layout[M]
	buffers[M]
	pool    *sync.Pool
	ring    *poly.Ring
	order   Order
	modulus num.Int // p over 𝔽_p; over ℤ the integer in the basis, or 0
	assumed *Basis  // the basis that the computation started from, if any

	homogeneous bool // whether polynomials count as homogenized to the degree of their sugar
	canonical   bool // over ℤ, whether remainders are non-negative, and not of least size
	tracing     bool // whether the history is kept

	grown  bool // whether an element was inserted
	spent  int  // the work so far
	widest int  // the most words in a coefficient of a remainder
	batch  int  // the sugar of the last pair

	sugar    int       // of the sum
	summands int       // the number of multiples in the sum
	steps    []step[M] // of the sum
	history  []derivation[M]
}

type buffers[M packed] struct {
	elements   []element[M]
	basis      []reducer[M]
	paired     []int // the elements that a new one is paired with
	queue      []pair[M]
	fresh      []pair[M] // the candidates among the pairs of a new element
	sum        accumulator[M]
	rest       []term[M] // the terms that have left the sum
	rescalings []rescaling
	arena      []term[M] // holds the terms of the first elements
}

const (
	arenaTerms = 1024
	maxPooled  = 1 << 14 // an engine with more nodes or pairs is left to the collector
)

var pools [3]sync.Pool

// newSolver returns the narrowest engine for polynomials in the given variables.
func newSolver(r *poly.Ring, o Order, vars poly.Vars, homogeneous bool) solver {
	n := o.laneCount(vars)
	if homogeneous {
		n++
	}
	switch {
	case n <= 8:
		return newEngine[[2]uint64](&pools[0], r, o, vars, homogeneous)
	case n <= 16:
		return newEngine[[4]uint64](&pools[1], r, o, vars, homogeneous)
	}
	return newEngine[[7]uint64](&pools[2], r, o, vars, homogeneous)
}

func newEngine[M packed](pool *sync.Pool, r *poly.Ring, o Order, vars poly.Vars, homogeneous bool) *engine[M] {
	e, ok := pool.Get().(*engine[M])
	if !ok {
		e = &engine[M]{pool: pool}
		e.arena = make([]term[M], 0, arenaTerms)
	}
	e.init(o, vars)
	e.homogeneous, e.spent, e.batch = homogeneous, 0, 0
	e.ring, e.order, e.modulus = r, o, r.Char()
	e.grown, e.widest, e.canonical, e.tracing = false, 1, false, false
	return e
}

func (e *engine[M]) release() {
	if cap(e.sum.nodes) > maxPooled || cap(e.queue) > maxPooled {
		return
	}
	e.paired = e.paired[:0]
	clear(e.elements)
	e.elements, e.basis, e.queue, e.arena = e.elements[:0], e.basis[:0], e.queue[:0], e.arena[:0]
	e.ring, e.assumed, e.steps, e.history = nil, nil, nil, nil
	e.pool.Put(e)
}

func (e *engine[M]) allocate(n int) []term[M] {
	used := len(e.arena)
	if used+n > cap(e.arena) {
		return make([]term[M], n)
	}
	e.arena = e.arena[:used+n]
	return e.arena[used:]
}

// load packs the terms of g.
func (e *engine[M]) load(g *element[M]) {
	source := g.poly.Terms()
	e.spend(2 * len(source))
	terms := e.allocate(len(source))
	for i := range source {
		terms[i] = term[M]{e.key(e.pack(&source[i].Mono)), source[i].Coef}
	}
	sortTerms(terms)
	g.terms = terms
}

// insertionSortLimit is the length up to which shifting terms beats a general sort.
const insertionSortLimit = 32

func sortTerms[M packed](terms []term[M]) {
	if len(terms) > insertionSortLimit {
		slices.SortFunc(terms, func(a, b term[M]) int {
			if greater(&a.key, &b.key) {
				return -1
			}
			return 1
		})
		return
	}
	for i := 1; i < len(terms); i++ {
		for j := i; j > 0 && greater(&terms[j].key, &terms[j-1].key); j-- {
			terms[j], terms[j-1] = terms[j-1], terms[j]
		}
	}
}

// unload returns terms as a polynomial.
func (e *engine[M]) unload(terms []term[M]) poly.Poly {
	out := make([]poly.Term, len(terms))
	for i := range terms {
		out[i] = poly.Term{Mono: e.unpack(e.plain(terms[i].key)), Coef: terms[i].coef}
	}
	return e.ring.FromTerms(out)
}

// adopt makes the numerator of a non-zero f an element, and returns its index.
func (e *engine[M]) adopt(f poly.Poly) int {
	g := element[M]{poly: f.Numerator(), sugar: f.Degree(), size: f.Len(), origin: len(e.history)}
	e.load(&g)
	g.lead, g.coef = e.monomialOf(g.terms[0].key, g.sugar), g.terms[0].coef
	if e.tracing {
		e.history = append(e.history, derivation[M]{})
	}
	e.elements = append(e.elements, g)
	return len(e.elements) - 1
}

// remainder returns the normalized, non-zero e.rest as an element.
func (e *engine[M]) remainder() element[M] {
	unit := e.normalize()
	g := element[M]{terms: e.allocate(len(e.rest)), lead: e.monomialOf(e.rest[0].key, e.sugar), coef: e.rest[0].coef, sugar: e.sugar, origin: len(e.history)}
	for i, t := range e.rest {
		g.terms[i] = t
		g.size += t.coef.Words()
		e.widest = max(e.widest, t.coef.Words())
	}
	if e.tracing {
		e.history = append(e.history, derivation[M]{e.steps, unit})
	}
	return g
}

// assume starts from a basis that needs no pairs.
func (e *engine[M]) assume(b *Basis) {
	e.assumed = b
	e.spend(len(b.polys) * (2 + len(b.polys)/16))
	for i, f := range b.polys {
		lead := &b.leads[i]
		g := element[M]{poly: f, lead: e.pack(&lead.Mono), coef: lead.Coef, sugar: f.Degree(), size: f.Len(), paired: true}
		if e.homogeneous {
			g.lead = e.monomialOf(e.key(g.lead), g.sugar)
		}
		e.elements = append(e.elements, g)
		e.paired = append(e.paired, i)
		e.enlist(i)
	}
}

// add queues a non-zero generator. From the first one on, every element has its terms.
func (e *engine[M]) add(f poly.Poly) {
	for i := 0; i < len(e.elements) && len(e.queue) == 0; i++ {
		if g := &e.elements[i]; g.terms == nil {
			e.load(g)
		}
	}
	i := e.adopt(f)
	e.enqueue(pair[M]{lcm: e.elements[i].lead, i: i, j: i, sugar: f.Degree(), task: generator})
}

// result returns the members of the complete basis whose leading monomial avoids some variables.
func (e *engine[M]) result(without poly.Vars) *Basis {
	if !e.grown && e.assumed != nil {
		return e.assumed
	}
	// The queue is empty, and serves to sort the members.
	for _, g := range e.basis {
		if m := e.unpack(g.lead); m.Vars()&without == 0 {
			e.makeCanonical(g.index)
			e.queue = append(e.queue, pair[M]{key: e.elements[g.index].terms[0].key, i: g.index})
		}
	}
	slices.SortFunc(e.queue, func(p, q pair[M]) int {
		if greater(&p.key, &q.key) {
			return 1
		}
		return -1
	})
	b := newBasis(e.order, len(e.queue))
	for k := range e.queue {
		g := &e.elements[e.queue[k].i]
		if g.poly.IsZero() {
			g.poly = e.unload(g.terms)
		}
		b.append(g.poly, poly.Term{Mono: e.unpack(g.lead), Coef: g.coef})
	}
	return b
}

// divide reduces the numerator of a non-zero f, until the remainder has limit terms.
func (e *engine[M]) divide(f poly.Poly, limit int) {
	e.canonical = true
	i := e.adopt(f)
	if e.begin(); e.homogeneous {
		// Division is sure to succeed only in a degree in which the basis is complete.
		e.sugar = max(f.Degree(), e.queue[len(e.queue)-1].sugar-1)
	}
	e.addMultiple(num.One, e.elements[i].terms[0].key, i, 0)
	e.reduce(limit)
	e.canonical = false
}

func (e *engine[M]) normalForm(f poly.Poly) poly.Poly {
	e.divide(f, math.MaxInt)
	den := e.rescale().Mul(f.Den())
	if den.IsOne() {
		return e.unload(e.rest)
	}
	return e.ring.DivInt(e.unload(e.rest), den)
}

// contains reports whether the basis so far reduces the non-zero f to zero.
func (e *engine[M]) contains(f poly.Poly) bool {
	e.divide(f, 1)
	return len(e.rest) == 0
}

func (e *engine[M]) spend(n int) {
	e.spent += n
	e.ring.Spend(n)
}

func (e *engine[M]) progress() (spent, widest int) { return e.spent, e.widest }
