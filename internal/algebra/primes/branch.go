package primes

import (
	"slices"

	"github.com/blowup/blowup/internal/algebra/groebner"
	"github.com/blowup/blowup/internal/algebra/poly"
)

// A branch is a piece of the zero set over a field: the common zeros of its
// variables, solutions and generators. It answers only for the components on
// which nothing in nonzero or avoid vanishes identically.
type branch struct {
	zero    poly.Vars
	solved  []solution  // their values are free of zero and of the solved variables
	gens    []generator // likewise, once tidy
	nonzero poly.Vars
	avoid   []poly.Poly

	maxHeight int // a bound for the components that it answers for

	basis      *groebner.Basis // set while gens are this reduced basis
	unmixed    bool            // that basis is of a complete intersection
	reduced    bool            // long generators have been reduced by the short ones
	eliminated bool            // resultants of gens have been added
	flat       bool            // nothing below this branch needs to go into the ledger
	located    poly.Vars       // if not empty, the closed points of this space that matter have been found
	dualized   bool            // Gale duality has been tried with these zero variables
	checked    bool            // its closure over ℤ has been tested against the focus
}

type generator struct {
	poly.Poly
	vars        poly.Vars
	tidy        bool // normalized, and without repeated or excluded variables as factors
	irreducible bool
}

// A solution says that x_v equals value.
type solution struct {
	v     int
	value poly.Poly
}

func newGenerator(f poly.Poly) generator { return generator{Poly: f, vars: f.Vars()} }

// newBranch returns the zero set over k of polynomials over k or ℤ.
func newBranch(k *poly.Ring, gens []poly.Poly) branch {
	var b branch
	others := 0
	for _, f := range gens {
		if v, ok := f.AsVar(); ok {
			b.zero |= 1 << v
		} else {
			others++
		}
	}
	b.gens = make([]generator, 0, others)
	for _, f := range gens {
		if f = restrict(k, f, b.zero); !f.IsZero() {
			b.gens = append(b.gens, newGenerator(f))
		}
	}
	b.maxHeight = b.zero.Len() + len(b.gens)
	return b
}

// restrict returns the image of f over k with the variables zero set to zero.
func restrict(k *poly.Ring, f poly.Poly, zero poly.Vars) poly.Poly {
	k.Spend(1 + f.Len()/2)
	if f.Len() == 1 && f.Terms()[0].Mono.Vars()&zero != 0 {
		return poly.Poly{}
	}
	if zero != 0 {
		f = f.AtZero(zero)
	}
	if f.IsConst() && k.ReduceCoef(f.ConstCoef()).IsZero() {
		return poly.Poly{}
	}
	return k.Reduce(f)
}

// fork returns a copy that can be changed on its own.
func (b *branch) fork() branch {
	c := *b
	c.gens = append(make([]generator, 0, len(b.gens)+1), b.gens...)
	c.solved, c.avoid = slices.Clone(b.solved), slices.Clone(b.avoid)
	return c
}

func (b *branch) polys() []poly.Poly {
	fs := make([]poly.Poly, len(b.gens))
	for i := range b.gens {
		fs[i] = b.gens[i].Poly
	}
	return fs
}

// vars returns the variables of the generators.
func (b *branch) vars() poly.Vars {
	var s poly.Vars
	for i := range b.gens {
		s |= b.gens[i].vars
	}
	return s
}

// removed returns how many variables are zero or solved.
func (b *branch) removed() int { return b.zero.Len() + len(b.solved) }

func (b *branch) add(g generator) { b.gens, b.basis, b.reduced = append(b.gens, g), nil, false }

func (b *branch) set(i int, g generator) { b.gens[i], b.basis = g, nil }

func (b *branch) remove(i int) { b.gens, b.basis = slices.Delete(b.gens, i, i+1), nil }

// exclude records that f does not vanish, and reports whether that is possible.
func (b *branch) exclude(f poly.Poly) bool {
	if f.IsZero() {
		return false
	}
	m := f.MonomialContent()
	b.excludeVars(m.Vars())
	if f.Len() > 1 {
		b.avoid = append(b.avoid, f.DivMonomial(m))
	}
	return true
}

func (b *branch) excludeVars(s poly.Vars) {
	if s &^= b.nonzero; s != 0 {
		b.nonzero |= s
		for i := range b.gens {
			b.gens[i].tidy = b.gens[i].tidy && b.gens[i].vars&s == 0
		}
	}
}

// setZero sets the variables s to zero, and reports whether the branch may still have a component.
func (b *branch) setZero(k *poly.Ring, s poly.Vars) bool {
	b.zero, b.dualized = b.zero|s, false
	return s&b.nonzero == 0 && b.rewrite(s, func(f poly.Poly) poly.Poly {
		k.Spend(f.Len())
		return f.AtZero(s)
	})
}

// assign removes a variable, and reports whether the branch may still have a component.
func (b *branch) assign(k *poly.Ring, s solution) bool {
	if b.nonzero.Has(s.v) {
		b.avoid = append(b.avoid, poly.Var(s.v))
	}
	alive := b.rewrite(1<<s.v, func(f poly.Poly) poly.Poly { return k.Subst(f, s.v, s.value) })
	b.solved = append(b.solved, s)
	return alive
}

// rewrite applies a substitution for the variables s everywhere.
func (b *branch) rewrite(s poly.Vars, image func(poly.Poly) poly.Poly) bool {
	b.basis, b.reduced, b.eliminated = nil, false, false
	avoid := b.avoid
	b.avoid = avoid[:0]
	for _, f := range avoid {
		if !b.exclude(image(f)) {
			return false
		}
	}
	for i := range b.gens {
		if b.gens[i].vars&s != 0 {
			b.gens[i] = newGenerator(image(b.gens[i].Poly))
		}
	}
	for i := range b.solved {
		b.solved[i].value = image(b.solved[i].value)
	}
	return true
}

// appendRelations appends a primitive equation for each solution.
func (b *branch) appendRelations(k *poly.Ring, fs []poly.Poly) []poly.Poly {
	for _, s := range b.solved {
		fs = append(fs, k.Normalize(k.Sub(poly.Var(s.v), s.value)))
	}
	return fs
}

// prime returns the ideal of the branch with core, which it takes over, in
// place of the generators. Core must generate a prime or the unit ideal, which gives nil.
func (b *branch) prime(k *poly.Ring, core []poly.Poly) *Prime {
	return fromGens(k, b.zero, b.appendRelations(k, core))
}

// solveFor solves f = 0 for one of its GraphVars.
func solveFor(k *poly.Ring, f poly.Poly, v int) solution {
	return solution{v, k.DivInt(f.AtZero(1<<v), f.LinearCoef(v).Neg())}
}

// substitute applies solutions whose values are free of the solved variables.
func substitute(k *poly.Ring, f poly.Poly, solved []solution) poly.Poly {
	for _, s := range solved {
		f = k.Subst(f, s.v, s.value)
	}
	return f
}
