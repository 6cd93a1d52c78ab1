package groebner

// A tracing engine records how each element arose from earlier ones. Read
// backwards, the history writes a member of the ideal in the generators.

import (
	"slices"

	"github.com/blowup/blowup/internal/algebra/num"
	"github.com/blowup/blowup/internal/algebra/poly"
)

// A step replaces a sum s by scale·s + coef·monomial·source.
type step[M packed] struct {
	scale, coef num.Int
	shift       M   // the key of the monomial minus the key of 1
	source      int // a place in the history
}

// A derivation gives an element as a sum over a divisor. A generator has no steps.
type derivation[M packed] struct {
	steps   []step[M]
	divisor num.Int
}

// Lift returns c with f = Σ cᵢ·gensᵢ, or false if f is not in their ideal.
func Lift(r *poly.Ring, gens []poly.Poly, f poly.Poly) ([]poly.Poly, bool) {
	out := make([]poly.Poly, len(gens))
	if f.IsZero() {
		return out, true
	}
	s, n := newSolver(r, DegRevLex, poly.VarsOf(gens)|f.Vars(), true), 0
	s.trace()
	for _, g := range gens {
		if !g.IsZero() {
			s.add(g)
			n++
		}
	}
	weights, ok := s.cofactors(f, n)
	s.release()
	if !ok {
		return nil, false
	}
	for i, g := range gens {
		if !g.IsZero() {
			out[i], weights = r.DivInt(r.Scale(weights[0], g.Den()), f.Den()), weights[1:]
		}
	}
	return out, true
}

// trace turns recording on. It comes before the first generator.
func (e *engine[M]) trace() { e.tracing = true }

// cofactors writes the numerator of f in the numerators of the n generators.
func (e *engine[M]) cofactors(f poly.Poly, n int) ([]poly.Poly, bool) {
	// The earlier the basis that reduces f, the shorter the cofactors.
	for {
		complete := e.run(2 * e.spent)
		if e.contains(f) {
			break
		}
		if complete {
			return nil, false
		}
	}
	// The steps add up to zero, and the first of them is a multiple of f.
	weights := make([]poly.Poly, len(e.history))
	e.distribute(poly.One(), e.steps, weights)
	multiple := weights[len(weights)-1].ConstCoef().Neg()
	for k := len(weights) - 2; k >= n; k-- {
		if d := &e.history[k]; !weights[k].IsZero() {
			e.distribute(e.ring.DivInt(weights[k], d.divisor), d.steps, weights)
		}
	}
	for k := range n {
		weights[k] = e.ring.DivInt(weights[k], multiple)
	}
	return weights[:n], true
}

// distribute hands the weight w of a sum on to its sources.
func (e *engine[M]) distribute(w poly.Poly, steps []step[M], weights []poly.Poly) {
	for _, s := range slices.Backward(steps) {
		weights[s.source] = e.ring.AddMul(weights[s.source], s.coef, e.unpack(e.plain(sum(e.one, s.shift))), w)
		w = e.ring.Scale(w, s.scale)
	}
}
