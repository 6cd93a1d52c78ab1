package groebner

// No one strategy is good on all small ideals. Sugar on the polynomials as they
// are is usually fastest. But it lets an element of high sugar reduce one of low
// sugar, and the chains of divisions that follow can double the length of the
// coefficients at every step. On homogenized generators that cannot happen, since
// each degree is one echelon form; the price is the components at infinity.
//
// So the affine run starts alone, and if it does not end soon the two take turns.
// Turns are measured in counted work, and both give the same reduced basis.

import (
	"math"
	"slices"

	"github.com/blowup/blowup/internal/algebra/poly"
)

// These were set on the ideals that arise in resolving random surfaces.
const (
	headStart   = 2000 // the work of the affine run before the homogeneous one starts
	turn        = 500
	affineShare = 6 // in degrevlex, the work of the affine run for each unit of the other
)

// A race computes the basis of gens and, unless it is nil, the basis start.
type race struct {
	ring               *poly.Ring
	order              Order
	vars               poly.Vars
	start              *Basis
	affine, projective solver
	begun              bool
}

func newRace(r *poly.Ring, start *Basis, gens []poly.Poly, o Order, more poly.Vars) race {
	c := race{ring: r, order: o, vars: poly.VarsOf(gens) | more, start: start}
	if start != nil {
		c.vars |= start.vars
	}
	c.affine = c.enter(gens, false)
	return c
}

func (c *race) enter(gens []poly.Poly, homogeneous bool) solver {
	s := newSolver(c.ring, c.order, c.vars, homogeneous)
	if c.start != nil {
		s.assume(c.start)
	}
	for _, f := range gens {
		if !f.IsZero() {
			s.add(f)
		}
	}
	return s
}

// advance gives a turn to the run that is behind, and returns that run and whether it is complete.
// The affine run loses its share as its coefficients outgrow those of the other.
func (c *race) advance(gens []poly.Poly) (s solver, complete bool) {
	affine, wide := c.affine.progress()
	if !c.begun {
		c.begun = true
		return c.affine, c.affine.run(3*affine + headStart) // so far it has only read its input
	}
	if c.projective == nil {
		c.projective = c.enter(gens, true)
	}
	projective, narrow := c.projective.progress()
	share, swell := 1, max(1, wide/narrow)
	if c.order == DegRevLex {
		share = affineShare
	}
	if affine/share < projective/swell/swell {
		return c.affine, c.affine.run(affine + turn)
	}
	return c.projective, c.projective.run(projective + turn)
}

func (c *race) release() {
	c.affine.release()
	if c.projective != nil {
		c.projective.release()
	}
}

// solve returns the members of the basis whose leading monomial avoids the variables without.
func solve(r *poly.Ring, start *Basis, gens []poly.Poly, o Order, without poly.Vars) *Basis {
	c := newRace(r, start, gens, o, 0)
	for {
		if s, complete := c.advance(gens); complete {
			b := s.result(without)
			c.release()
			return b
		}
	}
}

// Unlimited is the effort with which Decide always decides.
const Unlimited = math.MaxInt

// Decide reports whether all the goals lie in the ideal of gens. It stops as soon
// as a partial basis reduces them to zero, and gives up, with known false, once
// a run has taken about effort units of work.
func Decide(r *poly.Ring, gens, goals []poly.Poly, effort int) (members, known bool) {
	c := newRace(r, nil, gens, DegRevLex, poly.VarsOf(goals))
	var looked [2]int // the work of each run when it last tried the goals
	for {
		s, complete := c.advance(gens)
		last := &looked[0]
		if s != c.affine {
			last = &looked[1]
		}
		spent, _ := s.progress()
		if !complete && spent < 2**last {
			continue
		}
		open := slices.IndexFunc(goals, func(f poly.Poly) bool { return !f.IsZero() && !s.contains(f) })
		if open < 0 || complete || spent >= effort {
			c.release()
			return open < 0, open < 0 || complete
		}
		goals = goals[open:]
		*last, _ = s.progress()
	}
}
