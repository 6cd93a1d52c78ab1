package primes

import (
	"github.com/blowup/blowup/internal/algebra/poly"
	"github.com/blowup/blowup/internal/algebra/work"
)

// isMultiple reports whether one of leads divides m.
func isMultiple(m *poly.Monomial, leads []poly.Term) bool {
	for i := range leads {
		if leads[i].Mono.Divides(m) {
			return true
		}
	}
	return false
}

// isFinite reports whether a power of each of vars is among leads.
func isFinite(leads []poly.Term, vars poly.Vars) bool {
	for i := range leads {
		if s := leads[i].Mono.Vars(); s.Len() == 1 {
			vars &^= s
		}
	}
	return vars == 0
}

// standardMonomials lists the monomials in vars that none of leads divides. They must be finitely many.
func standardMonomials(budget *work.Budget, leads []poly.Term, vars poly.Vars) []poly.Monomial {
	standard := []poly.Monomial{{}}
	for v := range vars.All() {
		x := poly.Power(v, 1)
		for _, m := range standard {
			for m = m.Mul(x); !isMultiple(&m, leads); m = m.Mul(x) {
				budget.Spend(4 + len(leads))
				standard = append(standard, m)
			}
		}
	}
	return standard
}

// independentSet returns a largest subset of vars that contains the support of
// none of leads. Its size is the dimension. Late variables are preferred.
func independentSet(r *poly.Ring, leads []poly.Term, vars poly.Vars) poly.Vars {
	supports := make([]poly.Vars, 0, 16)
	for i := range leads {
		supports = append(supports, leads[i].Mono.Vars())
	}
	return largestAvoiding(r, supports, vars, 0, 0)
}

// largestAvoiding returns the largest set between kept and allowed that
// contains none of supports, or best if there is no larger one.
func largestAvoiding(r *poly.Ring, supports []poly.Vars, allowed, kept, best poly.Vars) poly.Vars {
	if allowed.Len() <= best.Len() {
		return best
	}
	r.Spend(1 + len(supports)/4)
	for i, s := range supports {
		if s&^allowed != 0 {
			continue
		}
		for v := range (s &^ kept).All() {
			best = largestAvoiding(r, supports[i+1:], allowed&^(1<<v), kept, best)
			kept |= 1 << v
		}
		return best
	}
	return allowed
}

// spareVar returns a variable outside used.
func spareVar(used poly.Vars) int {
	v := (^used).First()
	if v >= poly.MaxVars {
		work.Stop(work.Size, "too many variables")
	}
	return v
}
