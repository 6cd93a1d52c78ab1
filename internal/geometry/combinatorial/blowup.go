package combinatorial

// In the chart of the variable e, each other variable x of the centre D becomes x·e. A term
// keeps its exponents, but for that of e, which becomes its degree in D less δ. The orbit
// of a set that holds e lies over that of its union with D, and any other over itself.

import (
	"slices"

	"github.com/blowup/blowup/internal/algebra/poly"
	"github.com/blowup/blowup/internal/algebra/work"
	"github.com/blowup/blowup/internal/geometry/record"
)

// Generators appends the variables of the centre, in the order of their charts.
// Those come first that have the least degree in the initial form of X.
func (s *State) Generators(dst []int) []int {
	var weight [MaxVars]int
	delta := s.levelStore[0].nu.delta()
	for _, t := range s.terms() {
		if t.degree(s.center) == delta {
			for v := range weight {
				weight[v] = max(weight[v], int(t.row[v]))
			}
		}
	}
	for v := range s.center.All() {
		dst = append(dst, v)
	}
	slices.SortFunc(dst, func(v, w int) int { return (weight[v]-weight[w])*MaxVars + int(s.rank[v]) - int(s.rank[w]) })
	return dst
}

// Child returns chart i of the blow-up, or nil if X misses its focus. The new divisor has the given tag.
func (c *Chart) Child(generators []int, i int, tag Tag) *Chart {
	child, e := *c, generators[i]
	var earlier Set
	for _, v := range generators[:i] {
		earlier |= 1 << v
	}
	child.transform(e)
	if child.owned = child.meetingX(c.preimage(e) & above[earlier]); child.owned == 0 {
		return nil
	}
	child.Tags[e] = tag
	return new(child)
}

// transform turns the state into that of the chart of e, but for the focus.
func (s *State) transform(e int) {
	delta := s.levelStore[0].nu.delta()
	for i := range s.terms() {
		r := &s.termStore[i].row
		exponent := r.degree(s.center) - delta
		if r.degree(s.origin()&^(1<<e))+exponent > poly.MaxDegree {
			work.Stop(work.Size, "a degree exceeds 32767")
		}
		r[e] = uint16(exponent)
	}
	s.boundary |= 1 << e
	s.births[e] = [maxLevels]nu{}
	for k := range s.levels() {
		l := &s.levelStore[k]
		s.births[e][k] = l.nu
		l.count = uint8(len(slices.DeleteFunc(l.components(), func(m labelled) bool { return m.set.Has(e) })))
	}
	s.fresh, s.last, s.inherited = 1<<e, s.center, true
	s.focus, s.center, s.centerLevel = 0, 0, 0
}

// preimage returns the points of the chart of e that lie over the focus.
func (s *State) preimage(e int) (f family) {
	for t := range s.focus.components().all() {
		f |= above[t] &^ above[1<<e]
		f |= above[t&^s.center|1<<e]
	}
	return f & s.space()
}

// meetingX drops the components of a closed set on which the equation is a constant other than zero.
func (s *State) meetingX(f family) family {
	parts := f.components()
	for t := range parts.all() {
		if g := s.restriction(t); g.len() == 1 && s.termStore[g.first()].row == (row{}) {
			parts &^= 1 << t
		}
	}
	return s.closure(parts)
}

// Exceptional returns the tag of the divisor that the blow-up makes, but for its serial number.
func (c *Chart) Exceptional() Tag {
	tag := Tag{Discrepancy: int64(c.center.Len() - 1), Multiplicity: int64(c.Top().Delta)}
	for v := range (c.center & c.boundary).All() {
		tag.Discrepancy += c.Tags[v].Discrepancy
		tag.Multiplicity += c.Tags[v].Multiplicity
		if tag.Discrepancy < 0 || tag.Multiplicity < 0 {
			work.Stop(work.Size, "a discrepancy or multiplicity exceeds 63 bits")
		}
	}
	return tag
}

// Counted describes the centre, if the focus contains all of it, and otherwise returns nil.
func (c *Chart) Counted(tag Tag) *record.Center {
	if !c.focus.has(c.center) {
		return nil
	}
	center := &record.Center{
		Dimension: int(c.n) - c.center.Len(), Characteristic: c.Ring.Char().String(), Invariant: c.Top().Triple(),
		Multiplicity: new(tag.Multiplicity), Discrepancy: tag.Discrepancy,
	}
	if center.Dimension == 0 {
		center.Degree = new(1)
	}
	return center
}
