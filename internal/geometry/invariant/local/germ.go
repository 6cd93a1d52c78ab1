// Package local computes invariants of a scheme at a rational point, which has
// been moved to the origin. Every value is exact. What is not found within the
// budget of the ring stops with work.Stop, or is an error that says so.
package local

import (
	"errors"
	"slices"

	"github.com/blowup/blowup/internal/algebra/num"
	"github.com/blowup/blowup/internal/algebra/poly"
)

// A Germ is a scheme X at the origin of affine space in N variables, through which it passes.
type Germ struct {
	R *poly.Ring
	N int
	// Names, which may be nil, are those of the variables.
	Names []string
	// Prime is the prime number below the point if R is ℤ, and otherwise zero.
	Prime num.Int
	// Ambient generates the ideal of Z, and with Ideal that of X.
	Ambient, Ideal []poly.Poly
	// Boundary holds the equations of the divisors through the origin, oldest first.
	Boundary []poly.Poly
}

// Field returns the residue field.
func (g *Germ) Field() *poly.Ring {
	if g.R.IsZ() {
		return g.R.PrimeField(g.Prime)
	}
	return g.R
}

// Vanishes reports whether f is zero at the origin.
func (g *Germ) Vanishes(f poly.Poly) bool {
	return g.Field().ReduceCoef(f.ConstCoef()).IsZero()
}

// embed returns a regular local ring of the least dimension whose quotient is the
// germ, and generators of the ideal in it. It takes out the generators of order 1.
func (g *Germ) embed() (*ring, []poly.Poly) {
	l := newRing(g)
	var divisors poly.Vars
	for _, b := range g.Boundary {
		if b = l.tidy(b); b.Len() == 1 {
			divisors |= b.Vars()
		}
	}
	var rest []poly.Poly
	for _, f := range slices.Concat(g.Ambient, g.Ideal) {
		if f, ok := l.expose(l.tidy(f), 1, endless); ok {
			l.solve(f, divisors)
		} else if !f.IsZero() {
			rest = append(rest, f)
		}
	}
	return l, rest
}

var (
	errRegular        = errors.New("undefined: X is regular at the point")
	errNoHypersurface = errors.New("undefined: X is not a hypersurface at the point")
)

// hypersurface returns the equation of a singular hypersurface germ in its least
// embedding, with its initial form exposed.
func (g *Germ) hypersurface() (*ring, poly.Poly, error) {
	l, rest := g.embed()
	forms := l.cone(rest).forms
	switch {
	case len(forms) == 0:
		return nil, poly.Poly{}, errRegular
	case len(forms) > 1:
		return nil, poly.Poly{}, errNoHypersurface
	}
	// An element whose initial form generates the cone generates the ideal.
	for _, f := range rest {
		if f, ok := l.expose(f, forms[0].Degree(), endless); ok {
			return l, f, nil
		}
	}
	panic("local: no generator has the order of the tangent cone")
}
