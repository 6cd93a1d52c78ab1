package poly

import "github.com/blowup/blowup/internal/algebra/num"

// DivMonomial returns f/m, where m divides every term.
func (f Poly) DivMonomial(m Monomial) Poly {
	if m.IsOne() {
		return f
	}
	out := make([]Term, len(f.terms))
	for i := range f.terms {
		out[i] = Term{f.terms[i].Mono.Div(m), f.terms[i].Coef}
	}
	return Poly{out, f.den}
}

// DivInt returns f/c, where c is not zero in r and, over ℤ, divides every coefficient.
func (r *Ring) DivInt(f Poly, c num.Int) Poly {
	switch r.kind {
	case residues:
		return r.Scale(f, r.InvCoef(r.ReduceCoef(c)))
	case rationals:
		return over(r.Scale(f.Numerator(), num.Of(int64(c.Sign()))).terms, f.Den().Mul(c.Abs()))
	default:
		return f.divideCoefs(c)
	}
}

// Divide returns f/g and true if the non-zero g divides f.
func (r *Ring) Divide(f, g Poly) (Poly, bool) {
	if f.IsZero() {
		return f, true
	}
	if r.kind != rationals {
		return r.divideTerms(f, g)
	}
	// By Gauss's lemma a primitive divisor leaves an integer quotient.
	content := g.Content()
	q, ok := r.divideTerms(f.Numerator(), g.divideCoefs(content))
	return r.DivInt(r.Scale(q, g.Den()), content.Mul(f.Den())), ok
}

// divideTerms keeps the remainder in an accumulator, with a heap to find its largest
// term, so that each step costs the length of g and not that of the remainder.
func (r *Ring) divideTerms(f, g Poly) (Poly, bool) {
	lead, tail := &g.terms[0], g.terms[1:]
	if !lead.Mono.Divides(&f.terms[0].Mono) || !g.terms[len(tail)].Mono.Divides(&f.terms[len(f.terms)-1].Mono) {
		return Poly{}, false
	}
	var inverse num.Int
	if r.kind == residues {
		inverse = r.InvCoef(lead.Coef)
	}
	r.Spend(2 * len(f.terms))
	rest, words := termQueue{newAccumulator(r, len(f.terms)+len(tail)), make([]int32, 0, len(f.terms)+len(tail)), 0}, g.Words()
	for i := range f.terms {
		rest.add(f.terms[i].Coef, &f.terms[i].Mono)
	}
	quotient := make([]Term, 0, 1+len(f.terms)/len(g.terms))
	for t, ok := rest.pop(); ok; t, ok = rest.pop() {
		var remainder num.Int
		if r.kind == residues {
			t.Coef = r.MulCoef(t.Coef, inverse)
		} else {
			t.Coef, remainder = t.Coef.DivMod(lead.Coef)
		}
		if !remainder.IsZero() || !lead.Mono.Divides(&t.Mono) {
			return Poly{}, false
		}
		t.Mono = t.Mono.Div(lead.Mono)
		quotient = append(quotient, t)
		r.Spend(2 + len(g.terms)*coefCost(words, t.Coef.Words()))
		rest.addMul(r.NegCoef(t.Coef), t.Mono, tail)
	}
	return FromSorted(quotient), true
}

// A termQueue gives out the terms of an accumulator, largest first. Only smaller terms may be added meanwhile.
type termQueue struct {
	accumulator
	heap   []int32 // indices into terms
	queued int     // the number of terms that have entered the heap
}

func (q *termQueue) above(i, j int32) bool { return q.terms[i].Mono.Cmp(&q.terms[j].Mono) > 0 }

// raise puts term i at the free place k of the heap, or above it.
func (q *termQueue) raise(i int32, k int) {
	for ; k > 0 && q.above(i, q.heap[(k-1)/2]); k = (k - 1) / 2 {
		q.heap[k] = q.heap[(k-1)/2]
	}
	q.heap[k] = i
}

// pop removes and returns the largest non-zero term.
func (q *termQueue) pop() (Term, bool) {
	for ; q.queued < len(q.terms); q.queued++ {
		q.heap = append(q.heap, 0)
		q.raise(int32(q.queued), len(q.heap)-1)
	}
	for len(q.heap) > 0 {
		top, last, k := q.heap[0], len(q.heap)-1, 0
		for child := 1; child < last; child = 2*k + 1 {
			if child+1 < last && q.above(q.heap[child+1], q.heap[child]) {
				child++
			}
			q.heap[k], k = q.heap[child], child
		}
		q.raise(q.heap[last], k)
		if q.heap = q.heap[:last]; !q.terms[top].Coef.IsZero() {
			return q.terms[top], true
		}
	}
	return Term{}, false
}

// CoefsIn returns c₀, c₁, … with f = Σ c_k·x_vᵏ.
func (f Poly) CoefsIn(v int) []Poly {
	coefs := make([]Poly, f.DegreeIn(v)+1)
	counts := make([]int, len(coefs))
	for i := range f.terms {
		counts[f.terms[i].Mono.Exp(v)]++
	}
	store := make([]Term, len(f.terms))
	for k, n := range counts {
		coefs[k].terms, store = store[:0:n], store[n:]
	}
	for i := range f.terms {
		t := &f.terms[i]
		c := &coefs[t.Mono.Exp(v)]
		c.terms = append(c.terms, Term{t.Mono.With(v, 0), t.Coef})
	}
	if f.den != nil {
		for k := range coefs {
			coefs[k] = over(coefs[k].terms, *f.den)
		}
	}
	return coefs
}

// CoefIn returns the coefficient of x_vᵏ in f.
func (f Poly) CoefIn(v, k int) Poly {
	var out []Term
	for i := range f.terms {
		if t := &f.terms[i]; t.Mono.Exp(v) == k {
			out = append(out, Term{t.Mono.With(v, 0), t.Coef})
		}
	}
	return over(out, f.Den())
}

// PseudoDivide returns q, rem and k with cᵏ·f = q·g + rem, where c is the
// leading coefficient of g in x_v, and rem has lower degree in x_v than g.
func (r *Ring) PseudoDivide(f, g Poly, v int) (q, rem Poly, k int) {
	d := g.DegreeIn(v)
	c := g.CoefIn(v, d)
	for e := f.DegreeIn(v); e >= d; e = f.DegreeIn(v) {
		step := r.MulTerm(f.CoefIn(v, e), num.One, Power(v, e-d))
		if !c.IsOne() {
			f, q, k = r.Mul(c, f), r.Mul(c, q), k+1
		}
		f, q = r.Sub(f, r.Mul(step, g)), r.Add(q, step)
	}
	return q, f, k
}
