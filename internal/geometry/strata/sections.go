package strata

// A regular scheme S has normal crossings exactly where each section S ∩ B₁ ∩ … ∩ B_k,
// by divisors that do not contain it, is regular and has codimension k in S. Over a
// field, and inside one fibre over ℤ, regular means smooth, and the Jacobian
// criterion decides. Otherwise it gives only candidates.

import (
	"slices"

	"github.com/blowup/blowup/internal/algebra/ideal"
	"github.com/blowup/blowup/internal/algebra/poly"
	"github.com/blowup/blowup/internal/algebra/primes"
	"github.com/blowup/blowup/internal/geometry/order"
)

// mostMinors is the number of minors beyond which it is cheaper to walk down from the generic points.
const mostMinors = 2000

// evidentlyCrosses reports whether the piece and all divisors are coordinate subspaces.
func (s *Search) evidentlyCrosses(p piece) bool {
	return p.prime != nil && p.prime.IsCoordinate() && VariablesAmong(s.Boundary).Len() == len(s.Boundary)
}

// transverse returns the divisors, other than the fresh one, that do not contain the piece.
func (s *Search) transverse(p piece) []poly.Poly {
	if p.prime == nil {
		return s.others()
	}
	return slices.DeleteFunc(slices.Clone(s.others()), func(b poly.Poly) bool { return p.prime.Contains(s.R, b) })
}

// restrict returns the section of a piece by the fresh divisor, if there is one.
func (s *Search) restrict(p piece) piece {
	region, char := s.region()
	if region == nil {
		return p
	}
	if p = s.section(p, region[0]); p.char.IsZero() {
		p.char = char
	}
	p.gens = ideal.ReduceLong(s.R, p.gens)
	return p
}

func (s *Search) section(p piece, b poly.Poly) piece {
	gens := append(make([]poly.Poly, 0, len(p.gens)+1), b)
	zero := VariablesAmong(gens)
	for _, f := range p.gens {
		if f = f.AtZero(zero); !f.IsZero() {
			gens = append(gens, f)
		}
	}
	return piece{gens: gens, codim: p.codim + 1, char: p.char}
}

// eachSection visits the sections of p by non-empty sets of the divisors, while visit returns true.
func (s *Search) eachSection(p piece, divisors []poly.Poly, visit func(piece) bool) bool {
	if p.codim > s.Dim() {
		return true
	}
	for i, b := range divisors {
		s.R.Spend(len(p.gens))
		q := s.section(p, b)
		if slices.ContainsFunc(q.gens, s.R.IsUnit) {
			continue
		}
		if !visit(q) || !s.eachSection(q, divisors[i+1:], visit) {
			return false
		}
	}
	return true
}

// ring returns the coefficients of a piece: a prime field if it lies in a fibre over ℤ.
func (s *Search) ring(p piece) *poly.Ring {
	if p.char.IsZero() {
		return s.R
	}
	return s.R.PrimeField(p.char)
}

// notSmooth returns equations that vanish, among the points of the piece where the
// variables zero do, at all that are not regular, and says whether at no others.
func (s *Search) notSmooth(p piece, zero poly.Vars) (equations []poly.Poly, exact bool) {
	r, rank := s.ring(p), p.codim
	if !p.char.IsZero() {
		rank--
	}
	minors, complete := order.RankBelow(r, p.gens, zero, rank, mostMinors)
	if slices.ContainsFunc(minors, r.IsUnit) {
		return []poly.Poly{poly.One()}, true
	}
	if !p.char.IsZero() {
		minors = append(minors, s.R.Const(p.char))
	}
	return minors, complete && !r.IsZ()
}

// irregular returns the components of the set where the piece is not regular of its codimension.
func (s *Search) irregular(p piece) []*primes.Prime {
	minors, exact := s.notSmooth(p, VariablesAmong(p.gens))
	todo := s.near(p.gens, minors)
	if exact {
		return todo
	}
	var out []*primes.Prime
	for i := 0; i < len(todo); i++ {
		q := todo[i]
		if inClosure(s.R, q, out) {
			continue
		}
		germ := s.ToFirstOrder(q, p.gens, p.codim)
		if germ.Nu.Singular() {
			out = append(out, q)
			continue
		}
		sure, doubtful := germ.Jumps()
		for _, jump := range slices.Concat(sure, doubtful) {
			todo = AppendNew(todo, s.near(q.Gens(), jump))
		}
	}
	return Maximal(s.R, out)
}

// irregularOn returns a function that does as irregular for a curve and its sections. Their irregular
// points are closed. So if the curve has too many minors, it tests the curve's points in the focus.
func (s *Search) irregularOn(curve piece) func(piece) []*primes.Prime {
	if curve.prime == nil || len(curve.gens) <= curve.codim+1 {
		return s.irregular
	}
	points := s.Focus.Within(s.R, curve.prime)
	if slices.ContainsFunc(points, curve.prime.Equal) {
		return s.irregular
	}
	return func(p piece) []*primes.Prime {
		return slices.DeleteFunc(slices.Clone(points), func(x *primes.Prime) bool {
			return !x.ContainsAll(s.R, p.gens) || !s.ToFirstOrder(x, p.gens, p.codim).Nu.Singular()
		})
	}
}

// Irregular returns the components of the set where V(gens) is not regular of the given codimension.
func Irregular(space order.Space, gens []poly.Poly, codim int, focus Focus) []*primes.Prime {
	s := Search{Scheme: Scheme{Space: space}, Focus: focus}
	return s.irregular(piece{gens: gens, codim: codim})
}

// maybeSingular narrows down the irregular points of the restricted piece to candidates for its own.
func (s *Search) maybeSingular(p piece, irregular []*primes.Prime) []*primes.Prime {
	region, char := s.region()
	switch {
	case region == nil || len(irregular) == 0:
		return irregular
	case !s.Fresh.Nu.Singular():
		return nil
	case !char.IsZero():
		return irregular
	}
	var out []*primes.Prime
	for _, q := range irregular {
		minors := order.RankBelowOn(s.R, q, p.gens, p.codim, mostMinors)
		if q.ContainsAll(s.R, minors) {
			out = append(out, q)
		} else if s.DimOf(q) > 0 {
			out = append(out, s.near(q.Gens(), minors)...)
		}
	}
	return out
}
