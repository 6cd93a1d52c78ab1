package factor

import (
	"github.com/blowup/blowup/internal/algebra/num"
	"github.com/blowup/blowup/internal/algebra/poly"
)

// linearRoot looks for g = a·x + b with f = gⁿ, where a is a term, and returns n = 0 if it finds none.
// Such a g is irreducible. The two leading coefficients of f in x reveal it, as they are aⁿ and n·aⁿ⁻¹·b.
func linearRoot(r *poly.Ring, f poly.Poly, s *shape) (g poly.Poly, n int) {
	if s.loneTop == 0 {
		return g, 0
	}
	x := s.bestVariable(s.loneTop)
	n = int(s.degree[x])
	for v := range s.vars.All() {
		if int(s.degree[v])%n != 0 {
			return g, 0
		}
	}
	if f.Degree()%n != 0 || f.Terms()[f.Len()-1].Mono.Degree()%n != 0 {
		return g, 0
	}
	below := f.CoefIn(x, n-1)
	if below.IsZero() {
		return g, 0
	}
	g = r.AddMul(below, num.Of(int64(n)), poly.Power(x, 1), f.CoefIn(x, n))
	g = r.Normalize(g.DivMonomial(g.MonomialContent()))
	if g.Vars() != s.vars || g.Degree()*n != f.Degree() {
		return g, 0
	}
	power := g
	for range n - 1 {
		// The powers of g seldom shrink, so one that outgrows f is not worth pursuing.
		if power = r.Mul(power, g); power.Len() > f.Len() {
			return g, 0
		}
	}
	if !power.Equal(f) {
		return g, 0
	}
	return g, n
}
