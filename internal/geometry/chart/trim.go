package chart

import (
	"slices"

	"github.com/blowup/blowup/internal/algebra/groebner"
	"github.com/blowup/blowup/internal/algebra/poly"
)

// trimEffort is the work after which a generator is kept without knowing whether it is needed.
const trimEffort = 50_000

// TrimModulo returns few of gens that, with the relations, generate the same ideal.
func TrimModulo(r *poly.Ring, gens, relations []poly.Poly) []poly.Poly {
	if len(gens) < 2 {
		return gens
	}
	gens = slices.Clone(gens)
	slices.SortStableFunc(gens, func(f, g poly.Poly) int { return f.Len() - g.Len() })
	for i := len(gens) - 1; i >= 0; i-- {
		others := slices.Concat(relations, gens[:i], gens[i+1:])
		if redundant, known := groebner.Decide(r, others, gens[i:i+1], trimEffort); known && redundant {
			gens = slices.Delete(gens, i, i+1)
		}
	}
	return gens
}
