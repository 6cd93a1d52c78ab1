package verify

import (
	"errors"
	"fmt"
	"slices"

	"github.com/blowup/blowup/internal/algebra/ideal"
	"github.com/blowup/blowup/internal/algebra/poly"
	"github.com/blowup/blowup/internal/geometry/record"
)

// checkChildren checks that the children share out the focus. If a limit or a loop
// cut some of them off, it checks only that the others do not overlap.
func (in *inspection) checkChildren() error {
	switch in.Status {
	case record.Split:
		return in.checkSplit()
	case record.BlownUp:
		return in.checkIndices()
	}
	return nil
}

// A part of a split owns the points of X in a closed set, less another.
type part struct{ owned, except closed }

func (in *inspection) checkSplit() error {
	var parts []part
	for _, child := range in.children {
		rd := storedReader(in.ring, in.Chart.State.Variables)
		p := part{rd.closed(child.Chart.Owned).cut(in.here.x), rd.closed(child.Chart.State.Except)}
		s := in.without(p.except)
		overlaps := func(o part) bool {
			return len(s.without(slices.Concat(p.except, o.except)).nonEmpty(p.owned.meet(o.owned))) > 0
		}
		switch {
		case rd.err != nil:
			return fmt.Errorf("the focus of chart %s: %w", child.ID, rd.err)
		case !s.subset(p.owned, in.here.focus) || len(s.nonEmpty(p.owned.meet(in.here.except))) > 0:
			return fmt.Errorf("chart %s owns points outside the focus", child.ID)
		case slices.ContainsFunc(parts, overlaps):
			return fmt.Errorf("chart %s shares points with another part of the split", child.ID)
		}
		parts = append(parts, p)
	}
	if in.complete() && !in.sharedOut(in.here.focus.cut(in.here.x), parts) {
		return errors.New("the parts of the split do not cover the focus")
	}
	return nil
}

// sharedOut reports whether every point of a set belongs to one of the parts.
func (s space) sharedOut(set closed, parts []part) bool {
	if set = s.nonEmpty(set); len(set) == 0 || len(parts) == 0 {
		return len(set) == 0
	}
	p := parts[0]
	return s.sharedOut(set.meet(p.except), parts[1:]) && s.without(slices.Concat(s.except, p.owned)).sharedOut(set, parts[1:])
}

func (in *inspection) checkIndices() error {
	stored := map[int]bool{}
	for _, child := range in.children {
		i := child.Chart.Origin.Index
		if stored[i] {
			return fmt.Errorf("two children claim chart %d of the blow-up", i+1)
		}
		stored[i] = true
	}
	for i := range in.here.generators {
		if in.complete() && !stored[i] && newBlowUp(in.ring, in.here, i).meetsOwned(nil) {
			return fmt.Errorf("chart %d of the blow-up is missing, and owns points of X", i+1)
		}
	}
	return nil
}

// A blowUp is chart i of the blow-up of a chart, taken from the definition.
// Its coordinates are the n of the base, and then the ratios T_j.
type blowUp struct {
	space
	base *chart
	i    int
}

func newBlowUp(r *poly.Ring, base *chart, i int) blowUp {
	return blowUp{space{r, len(base.State.Variables), base.except}, base, i}
}

// vanish reports whether functions of (x, T) are zero on the blow-up, near the points of X that it owns.
func (b blowUp) vanish(fs gens) bool {
	var cleared gens
	for _, g := range fs {
		cleared = append(cleared, b.clearRatios(g))
	}
	obstacles := b.obstacles(sum(cleared), b.base.ambient)
	return !slices.ContainsFunc(obstacles, func(k gens) bool { return b.meets(k, b.base.focus.cut(b.base.x)) && b.meetsOwned(k) })
}

// clearRatios returns g(x, f/f_i) times the least power of f_i that is sure to make it a polynomial.
func (b blowUp) clearRatios(g poly.Poly) (out poly.Poly) {
	r, images := b.ring, append(coordinates(b.n), b.base.generators...)
	ratios := g.Vars() &^ poly.FirstVars(b.n)
	for d := 0; !g.IsZero(); d++ {
		part := g.PartOfDegree(ratios, d)
		out, g = r.Add(r.Mul(out, b.base.generators[b.i]), r.Map(part, images)), r.Sub(g, part)
	}
	return out
}

// meetsOwned reports whether the chart owns a point of the strict transform above V(k).
func (b blowUp) meetsOwned(k gens) bool {
	r, f := b.ring, b.base.generators
	images := coordinates(b.n + len(f))
	var relations gens
	for j := range f {
		relation := r.Sub(r.Map(f[j], images), r.Mul(poly.Var(b.n+j), r.Map(f[b.i], images)))
		if j != b.i && !b.solve(relation, images) {
			relations = append(relations, relation)
		}
	}
	e, owned := r.Map(f[b.i], images), b.mapSet(b.base.focus, images).cut(sum(b.mapAll(k, images), images[b.n:b.n+b.i]))
	weak := b.divideOut(b.mapAll(relations, images), b.mapAll(b.base.x, images), e)
	s := b.without(b.mapSet(b.except, images))
	return s.meets(weak, owned) && s.meets(ideal.Saturate(r, weak, e), owned)
}

// solve removes a variable of the base from images, if the relation is linear in it with a unit coefficient.
func (b blowUp) solve(relation poly.Poly, images gens) bool {
	r := b.ring
	for v := range (relation.Vars() & poly.FirstVars(b.n)).All() {
		if c := relation.CoefIn(v, 1); relation.DegreeIn(v) == 1 && r.IsUnit(c) {
			value, _ := r.Divide(r.Neg(relation.CoefIn(v, 0)), c)
			for w := range images {
				images[w] = r.Subst(images[w], v, value)
			}
			return true
		}
	}
	return false
}
