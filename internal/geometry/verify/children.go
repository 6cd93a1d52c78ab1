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

func (in *inspection) checkSplit() error {
	var all closed
	for _, child := range in.children {
		rd := storedReader(in.ring, in.Chart.State.Variables)
		piece := rd.closed(child.Chart.Owned)
		switch {
		case rd.err != nil:
			return fmt.Errorf("the focus of chart %s: %w", child.ID, rd.err)
		case !in.subset(piece.cut(in.here.x), in.here.focus):
			return fmt.Errorf("chart %s owns points outside the focus", child.ID)
		case slices.ContainsFunc(piece.cut(in.here.x), func(p gens) bool { return in.meets(p, all) }):
			return fmt.Errorf("chart %s shares points with another part of the split", child.ID)
		}
		all = append(all, piece...)
	}
	if in.complete() && !in.subset(in.here.focus.cut(in.here.x), all) {
		return errors.New("the parts of the split do not cover the focus")
	}
	return nil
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
	return blowUp{space{r, len(base.State.Variables)}, base, i}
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
	part := b.divideOut(b.mapAll(relations, images), b.mapAll(b.base.x, images), e)
	return b.meets(part, owned) && b.meets(ideal.Saturate(r, part, e), owned)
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
