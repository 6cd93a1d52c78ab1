package factor

import "github.com/blowup/blowup/internal/algebra/poly"

// A shape is what the exponents tell of a polynomial that no variable divides.
type shape struct {
	vars      poly.Vars
	separable poly.Vars // those by which the derivative is not zero
	loneTop   poly.Vars // those in which the leading coefficient is one term
	loneFoot  poly.Vars // those that occur in all terms but one
	degree    [poly.MaxVars]int16
}

func (s *shape) measure(r *poly.Ring, f poly.Poly) {
	terms, p := f.Terms(), smallChar(r)
	s.vars = f.Vars()
	r.Spend(1 + len(terms)*s.vars.Len()/4)
	for v := range s.vars.All() {
		degree, top, foot, separable := 0, 0, 0, p == 0
		for i := range terms {
			e := terms[i].Mono.Exp(v)
			switch {
			case e == 0:
				foot++
			case e > degree:
				degree, top = e, 1
			case e == degree:
				top++
			}
			separable = separable || uint32(e)%uint32(p) != 0
		}
		s.degree[v] = int16(degree)
		s.separable |= varIf(separable, v)
		s.loneTop |= varIf(top == 1, v)
		s.loneFoot |= varIf(foot == 1, v)
	}
}

func varIf(condition bool, v int) poly.Vars {
	if condition {
		return 1 << v
	}
	return 0
}

// primitive returns variables that occur in every factor: a factor without one would divide a single term.
func (s *shape) primitive() poly.Vars { return s.loneTop | s.loneFoot }

// linear returns the variables of degree one.
func (s *shape) linear() (linear poly.Vars) {
	for v := range s.vars.All() {
		linear |= varIf(s.degree[v] == 1, v)
	}
	return linear
}

// cost estimates the trouble of v as the main variable. A long leading coefficient
// inflates what is interpolated, and a possible content must be looked for.
func (s *shape) cost(v int) int {
	switch d := int(s.degree[v]); {
	case d == 1:
		return 0
	case s.loneTop.Has(v):
		return d
	case s.loneFoot.Has(v):
		return 2 * d
	default:
		return 3 * d
	}
}

// bestVariable returns the cheapest main variable among some.
func (s *shape) bestVariable(among poly.Vars) int {
	best := among.First()
	for v := range among.All() {
		if s.cost(v) < s.cost(best) {
			best = v
		}
	}
	return best
}

// worstVariable returns the dearest main variable.
func (s *shape) worstVariable() int {
	worst := s.vars.First()
	for v := range s.vars.All() {
		if s.cost(v) >= s.cost(worst) {
			worst = v
		}
	}
	return worst
}

// smallChar returns the characteristic if it can divide a positive exponent, and otherwise 0.
func smallChar(r *poly.Ring) int {
	if p, ok := r.Char().Int64(); ok && p <= poly.MaxDegree {
		return int(p)
	}
	return 0
}

func gcdOf(a, b int) int {
	for b != 0 {
		a, b = b, a%b
	}
	return max(a, -a)
}
