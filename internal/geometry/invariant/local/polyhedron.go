package local

// Let f have order m, let the parameters y define the directrix, and let u complete
// them to a regular system. The polyhedron Δ(f; u; y) is the convex hull of the orthants
// above the points a/(m - |b|), for the terms uᵃ·yᵇ of f with |b| < m. Hironaka's
// characteristic polyhedron Δ(f; u) is the smallest of these, over all choices of y.
//
// A vertex v is solvable if the initial form F(Y) and the terms that give v add up to
// F(Y + λ·Uᵛ). Putting y - λ·uᵛ for y then removes it, and keeps the other vertices with their terms.
// By Hironaka's theorem, a vertex that is not solvable is one of Δ(f; u).

import (
	"fmt"
	"math/big"
	"slices"

	"github.com/blowup/blowup/internal/algebra/groebner"
	"github.com/blowup/blowup/internal/algebra/poly"
)

// A Polyhedron is a convex subset of the positive orthant that is stable under adding that orthant.
type Polyhedron struct {
	// Dimension is that of the orthant, which is that of the directrix.
	Dimension int
	// Vertices are in increasing lexicographic order. The empty polyhedron has none.
	Vertices [][]*big.Rat
}

// Polyhedron returns the characteristic polyhedron of a hypersurface. The u are the
// first that are independent on the directrix among the equations of the boundary,
// the coordinates and, over ℤ, the prime.
func (g *Germ) Polyhedron() (Polyhedron, error) { return g.prepare(false) }

// Delta returns the least sum of coordinates on the characteristic polyhedron, or nil if that is empty.
func (g *Germ) Delta() (*big.Rat, error) {
	p, err := g.prepare(true)
	if len(p.Vertices) == 0 {
		return nil, err
	}
	return sum(slices.MinFunc(p.Vertices, bySum)), nil
}

// A preparation is an equation in parameters (u, y).
type preparation struct {
	*ring
	f poly.Poly
	m int
	u []int
}

// Removing vertices one by one need not end. After firstChanges it starts again from
// a hypersurface of maximal contact, where there is one, and gives up after mostChanges.
const (
	firstChanges = 4
	mostChanges  = 24
)

// The terms of degree r·m and more give points whose coordinates add up to r or more. It is
// much cheaper to forget them, and that is tried first, for each r among these.
var reaches = [...]int{3, 6}

// settledBelow reports whether points with the sum reach or more cannot change the
// polyhedron, because it has a lower vertex on each axis, or cannot change its lowest sum.
func (p Polyhedron) settledBelow(reach int, onlyLowest bool) bool {
	low, onAxes := 0, 0
	for _, v := range p.Vertices {
		if total := sum(v); total.Cmp(big.NewRat(int64(reach), 1)) < 0 {
			if low++; slices.ContainsFunc(v, func(c *big.Rat) bool { return equal(c, total) }) {
				onAxes++
			}
		}
	}
	return onAxes == p.Dimension || onlyLowest && low > 0
}

// truncated returns a copy that has the given precision.
func (p *preparation) truncated(precision int) *preparation {
	c := *p
	c.ring = p.clone()
	c.precision = precision
	c.f = c.truncate(c.f)
	for i, rel := range c.relations {
		c.relations[i].f = c.truncate(rel.f)
	}
	return &c
}

// prepare removes solvable vertices: all of them, or only until a lowest one stays.
func (g *Germ) prepare(onlyLowest bool) (Polyhedron, error) {
	l, f, err := g.hypersurface()
	if err != nil {
		return Polyhedron{}, err
	}
	start := &preparation{ring: l, f: f, m: order(f)}
	start.chooseParameters()
	for _, reach := range reaches {
		if p, ok := start.truncated(reach*start.m).run(mostChanges, onlyLowest); ok && p.settledBelow(reach, onlyLowest) {
			return p, nil
		}
	}
	if p, ok := start.truncated(0).run(firstChanges, onlyLowest); ok {
		return p, nil
	}
	start.seekContact()
	if p, ok := start.run(mostChanges, onlyLowest); ok {
		return p, nil
	}
	return Polyhedron{}, fmt.Errorf("unfinished: a vertex is still solvable after %d changes of coordinates", mostChanges)
}

func (p *preparation) uVars() (s poly.Vars) {
	for _, v := range p.u {
		s |= 1 << v
	}
	return s
}

func (p *preparation) yVars() poly.Vars { return p.params &^ p.uVars() }

func (p *preparation) initialForm() poly.Poly {
	p.f, _ = p.expose(p.f, p.m, endless)
	return p.residue(p.lowest(p.f))
}

// chooseParameters picks u, and changes the other parameters so that they define the directrix.
func (p *preparation) chooseParameters() {
	candidates := slices.Clone(p.Boundary)
	for v := range p.used {
		candidates = append(candidates, poly.Var(v))
	}
	forms := directrix(p.k, p.initialForm())
	for _, b := range candidates {
		if b, ok := p.expose(p.tidy(b), 1, endless); ok && p.extends(forms, b) {
			before := p.params
			v, _ := p.adopt(b, p.uVars())
			if p.u = append(p.u, v); p.params != before {
				forms = directrix(p.k, p.initialForm())
			}
		}
	}
	if p.prime.Vars()&p.yVars() != 0 {
		// P must go on standing for p, so a copy of it becomes the y that changes.
		y := p.newParameter()
		rel := p.solve(p.R.Sub(p.prime, poly.Var(y)), 1<<y)
		p.f = p.rewrite(p.f, p.f, rel, 1)
		forms = directrix(p.k, p.initialForm())
	}
	p.straighten(forms, func(v int) poly.Monomial { return poly.Power(v, 1) })
}

// extends reports whether the linear part of b is independent of the forms and the u.
func (p *preparation) extends(forms []poly.Poly, b poly.Poly) bool {
	span := slices.Clone(forms)
	for _, v := range p.u {
		span = append(span, poly.Var(v))
	}
	return !groebner.Compute(p.k, span, groebner.DegRevLex).Contains(p.k, p.residue(p.lowest(b)))
}

// straighten changes the y so that they span the linear forms, in which each other variable stands for a monomial.
func (p *preparation) straighten(forms []poly.Poly, meaning func(v int) poly.Monomial) {
	ys := p.yVars()
	for _, form := range groebner.Compute(p.k, forms, groebner.Block(ys)).Polys() {
		y := (form.Vars() & ys).First()
		lead := form.CoefIn(y, 1).ConstCoef()
		for _, t := range form.AtZero(ys).Terms() {
			// Over ℤ one lift of the residue may cancel terms that the other only multiplies by p.
			var best preparation
			for _, c := range p.lifts(t.Coef) {
				next := *p.truncated(p.precision)
				shift := p.R.DivInt(p.R.Term(c, meaning(t.Mono.Vars().First())), lead)
				next.f = next.substitute(p.f, y, p.R.Sub(poly.Var(y), shift))
				if best.ring == nil || next.f.Len() < best.f.Len() {
					best = next
				}
			}
			*p = best
		}
	}
}

// seekContact takes derivatives of order m - 1 as the y, as far as they have order 1.
// This only saves steps: whatever the y are, the vertices are tested.
func (p *preparation) seekContact() {
	kept := p.uVars()
	for _, a := range cofactors(p.k, p.initialForm(), 1) {
		if v, ok := p.adopt(p.R.Hasse(p.f, a), kept); ok {
			kept |= 1 << v
		}
	}
}

// run removes solvable vertices, lowest first, and reports whether so many changes were enough.
func (p *preparation) run(changes int, onlyLowest bool) (Polyhedron, bool) {
	for ; changes >= 0; changes-- {
		var corners poly.Poly
		corners, p.f = p.corners(p.f, 1)
		all := vertices(p.R, p.points(corners))
		if !p.dissolveOne(corners, all, onlyLowest) {
			return Polyhedron{len(p.u), all}, true
		}
	}
	return Polyhedron{}, false
}

// dissolveOne removes the lowest solvable vertex, and reports whether there was one.
func (p *preparation) dissolveOne(corners poly.Poly, all [][]*big.Rat, onlyLowest bool) bool {
	for _, v := range slices.SortedStableFunc(slices.Values(all), bySum) {
		if p.dissolve(corners, v) {
			return true
		}
		if onlyLowest {
			break
		}
	}
	return false
}

// point returns the point of a monomial, or nil if it has degree m or more in the y.
func (p *preparation) point(m poly.Monomial) []*big.Rat {
	ys := p.yVars().Mask()
	lack := p.m - m.DegreeIn(&ys)
	if lack <= 0 {
		return nil
	}
	point := make([]*big.Rat, len(p.u))
	for i, v := range p.u {
		point[i] = big.NewRat(int64(m.Exp(v)), int64(lack))
	}
	return point
}

func (p *preparation) points(f poly.Poly) (points [][]*big.Rat) {
	for _, t := range f.Terms() {
		if point := p.point(t.Mono); point != nil {
			points = append(points, point)
		}
	}
	return points
}

// dissolve removes a vertex if it is solvable. With T for Uᵛ, its terms and the initial form make
// a form in Y and T. That is F(Y + λ·T) exactly if it can be written in as few linear forms as F.
func (p *preparation) dissolve(corners poly.Poly, vertex []*big.Rat) bool {
	var power poly.Monomial
	for i, c := range vertex {
		if !c.IsInt() {
			return false
		}
		power = power.With(p.u[i], int(c.Num().Int64()))
	}
	ys, t := p.yVars().Mask(), p.u[0]
	var terms []poly.Term
	for _, term := range corners.Terms() {
		if term.Mono.Degree() == p.m || slices.EqualFunc(p.point(term.Mono), vertex, equal) {
			b := term.Mono.Only(&ys)
			terms = append(terms, poly.Term{Mono: b.With(t, p.m-b.Degree()), Coef: term.Coef})
		}
	}
	forms := directrix(p.k, p.k.FromTerms(terms))
	if len(forms) > p.yVars().Len() {
		return false
	}
	p.straighten(forms, func(int) poly.Monomial { return power })
	return true
}
