package producer

import (
	"errors"
	"math/rand/v2"
	"slices"

	"github.com/blowup/blowup/internal/algebra/num"
	"github.com/blowup/blowup/internal/algebra/parse"
	"github.com/blowup/blowup/internal/algebra/poly"
	"github.com/blowup/blowup/internal/algebra/work"
)

func (f *frame) mutations() (*generator, error) {
	spec, z := f.Mutations, poly.Z(newBudget())
	seeds := make([]poly.Poly, len(spec.Seeds))
	for i, text := range spec.Seeds {
		var err error
		if work.Guard(func() { seeds[i], err = parse.Polynomial(z, f.Variables, text.Value) }) != nil {
			err = errTooLarge
		} else if err == nil && seeds[i].IsConst() {
			err = errors.New("a seed cannot be constant")
		}
		if err != nil {
			return nil, f.Fault(text, err)
		}
	}
	next := func(rng *rand.Rand) draw {
		parent, steps := rng.IntN(len(seeds)), pickSmall(rng, spec.Steps)
		terms := slices.Clone(seeds[parent].Terms())
		for range steps {
			terms = mutate(rng, terms, len(f.Variables))
		}
		return draw{[]num.Int{num.Of(int64(parent + 1)), num.Of(int64(steps))}, overZ(poly.Z(nil).FromTerms(terms))}
	}
	parameters := []Parameter{{"parent", Integer}, {"steps", Integer}}
	return &generator{parameters: parameters, draws: endless(f.Seed, next), wanted: spec.Count, distinct: true}, nil
}

// mutate makes one change: it moves a term to a neighbouring monomial, adds a term
// at one, or drops one of more than two terms. No new monomial has degree below 2.
func mutate(rng *rand.Rand, terms []poly.Term, variables int) []poly.Term {
	for range redraws {
		i, change := rng.IntN(len(terms)), rng.IntN(10)
		if change == 0 && len(terms) > 2 {
			return slices.Delete(terms, i, i+1)
		}
		m := neighbour(rng, terms[i].Mono, variables)
		switch {
		case m.Degree() < 2 || slices.ContainsFunc(terms, func(t poly.Term) bool { return t.Mono == m }):
		case change == 1:
			return append(terms, poly.Term{Mono: m, Coef: num.One})
		default:
			terms[i].Mono = m
			return terms
		}
	}
	return terms
}

// neighbour lowers one exponent of m, raises one, or does both.
func neighbour(rng *rand.Rand, m poly.Monomial, variables int) poly.Monomial {
	down, up, move := rng.IntN(variables), rng.IntN(variables), rng.IntN(3)
	if move != 0 && m.Exp(down) > 0 {
		m = m.With(down, m.Exp(down)-1)
	}
	if move != 1 && m.Degree() < poly.MaxDegree {
		m = m.With(up, m.Exp(up)+1)
	}
	return m
}
