package combinatorial

// On the orbit of a set T, write f = Σ xᵐ·g_m(y), with x the variables in T and y the
// others, which are units. Call the terms of one g_m a group. The order of f at a point of
// the orbit is the least |m| + ord g_m. At the generic point no g_m vanishes, and the order
// is read off the exponents. Elsewhere it is higher only if every group of low degree
// vanishes to a high enough order, and one group that cannot settles the matter:
//
//   - a single term vanishes nowhere;
//   - a group may vanish only far from the focus;
//   - the order of a group on the torus is bounded by its exponents (torus.go).
//
// If some orbit is left in doubt, the chart is not for this package.

import "math/bits"

// A group has one bit for each of its terms.
type group uint8

func (g group) len() int { return bits.OnesCount8(uint8(g)) }

func (g group) first() int { return bits.TrailingZeros8(uint8(g)) }

// groupOf returns the terms that have the exponents of term i in the variables t.
func (s *State) groupOf(i int, t Set) (g group) {
	for j := range s.terms() {
		if differ(&s.termStore[i].row, &s.termStore[j].row)&t == 0 {
			g |= 1 << j
		}
	}
	return g
}

// badPoints returns the bad points whose closure meets the focus, unless it is in doubt that they are
// a union of orbits on each of which the order is constant.
func (s *State) badPoints() (bad family, exact bool) {
	if s.goal == firstDrop {
		return s.undropped()
	}
	for t := range s.space().all() {
		if s.unexplored().has(t) && !s.isUniform(t) {
			return 0, false
		}
		if s.isBad(t) {
			bad |= 1 << t
		}
	}
	return bad, true
}

// unexplored returns the orbits of which nothing is known from the parent.
func (s *State) unexplored() family {
	if s.inherited {
		return above[s.fresh]
	}
	return s.space()
}

// undropped returns the points of the first order, which at the input is that of the origin if none is higher.
func (s *State) undropped() (family, bool) {
	if s.first > 0 {
		return s.ofOrderAtLeast(int(s.first))
	}
	d := s.order(s.origin())
	if _, exact := s.ofOrderAtLeast(d + 1); !exact || d < 2 {
		return 0, false
	}
	return s.ofOrderAtLeast(d)
}

// ofOrderAtLeast looks closely only at the orbits on which no term of low degree is alone in its group.
func (s *State) ofOrderAtLeast(d int) (high family, exact bool) {
	var low, settled family
	terms := s.terms()
	for i := range terms {
		var accompanied family
		for j := range terms {
			if j != i {
				accompanied |= below[s.origin()&^differ(&terms[i].row, &terms[j].row)]
			}
		}
		lowHere := s.ofDegreeBelow(&terms[i].row, d)
		low, settled = low|lowHere, settled|lowHere&^accompanied
	}
	for t := range (low &^ settled & s.unexplored()).all() {
		if s.mayReach(t, d) {
			return 0, false
		}
	}
	return s.space() &^ low, true
}

// ofDegreeBelow returns the sets in whose variables a row has a degree below d.
func (s *State) ofDegreeBelow(r *row, d int) family {
	var degree [sets]int32
	low := family(1)
	for v := range int(s.n) {
		for t := range 1 << v {
			e := degree[t] + int32(r[v])
			degree[t|1<<v] = e
			low |= family(uint32(e-int32(d))>>31) << (t | 1<<v)
		}
	}
	return low
}

// mayReach reports whether an orbit of generic order below d may have points of order d whose closure meets the focus.
func (s *State) mayReach(t Set, d int) bool {
	for i := range s.terms() {
		if m := s.termStore[i].degree(t); m < d {
			if g := s.groupOf(i, t); g.first() == i && (g.len() == 1 || m+s.highestOrder(g) < d || s.isUnit(g)) {
				return false
			}
		}
	}
	return true
}

// content returns the largest monomial that divides a group.
func (s *State) content(g group) row {
	least := s.termStore[g.first()].row
	for ; g != 0; g &= g - 1 {
		for v, e := range s.termStore[g.first()].row {
			least[v] = min(least[v], e)
		}
	}
	return least
}

// isUnit reports whether a group over its content is a constant other than zero on each component of the focus.
func (s *State) isUnit(g group) bool {
	content, constant, parts := s.content(g), false, s.owned.components()
	for ; g != 0; g &= g - 1 {
		vars := differ(&s.termStore[g.first()].row, &content)
		if vars == 0 {
			constant = true
		} else if parts&below[s.origin()&^vars] != 0 {
			return false
		}
	}
	return constant
}

// isBad reports whether the generic point of an orbit is a bad point of X.
func (s *State) isBad(t Set) bool {
	switch d := s.order(t); {
	case s.goal == firstDrop:
		return d >= int(s.first)
	case d != 1:
		return d > 1
	case s.goal == embedded:
		return s.transversal(t) == 0
	}
	return s.onOldDivisor(t)
}

func (s *State) onOldDivisor(t Set) bool { return s.goal == separated && t&s.old(0, s.nuAt(1)) != 0 }

// isUniform reports whether it is sure, for a goal other than firstDrop, that near the
// focus all points of X on an orbit are good, or all its points are bad with one order.
func (s *State) isUniform(t Set) bool {
	switch d := s.order(t); {
	case d == 0 && s.onOldDivisor(t):
		return !s.mayReach(t, 1)
	case d == 0 && s.goal == embedded:
		// Where the section of X by the orbit is smooth, X crosses all coordinate hyperplanes.
		g := s.restriction(t)
		return g.len() == 1 || s.highestOrder(g) == 1 || s.isUnit(g)
	case d == 1 && s.goal == embedded && s.transversal(t) != 0:
		for g := s.transversal(t); g != 0; g &= g - 1 {
			if s.isUnit(s.groupOf(g.first(), t)) {
				return true
			}
		}
		return false
	default:
		return !s.mayReach(t, max(d, 1)+1)
	}
}

// restriction returns the terms that do not vanish on an orbit.
func (s *State) restriction(t Set) (g group) {
	for i := range s.terms() {
		if s.termStore[i].degree(t) == 0 {
			g |= 1 << i
		}
	}
	return g
}

// transversal returns the terms that are linear along an orbit, in a variable that is no divisor.
// On an orbit that lies in X, there are normal crossings exactly where their sum has order 1.
func (s *State) transversal(t Set) (g group) {
	for i := range s.terms() {
		if r := &s.termStore[i].row; r.degree(t) == 1 && r.degree(t&s.boundary) == 0 {
			g |= 1 << i
		}
	}
	return g
}
