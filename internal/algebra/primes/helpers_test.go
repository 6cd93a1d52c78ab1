package primes

import (
	"context"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/blowup/blowup/internal/algebra/num"
	"github.com/blowup/blowup/internal/algebra/parse"
	"github.com/blowup/blowup/internal/algebra/poly"
	"github.com/blowup/blowup/internal/algebra/work"
)

var names = strings.Fields("x y z w s t a b c")

// ringOf returns a ring whose budget ends any computation that has gone astray.
func ringOf(name string) *poly.Ring {
	r, err := parse.Ring(name, work.New(context.Background(), 2e8))
	if err != nil {
		panic(err)
	}
	return r
}

func idealOf(r *poly.Ring, text string) []poly.Poly {
	var gens []poly.Poly
	for f := range strings.SplitSeq(text, ",") {
		if strings.TrimSpace(f) != "" {
			gens = append(gens, parse.Must(r, names, f))
		}
	}
	return gens
}

func show(gens []poly.Poly) string { return strings.Join(poly.FormatAll(gens, names), ",") }

func showAll(ps []*Prime) string {
	var texts []string
	for _, p := range ps {
		texts = append(texts, "("+show(p.Gens())+")")
	}
	return strings.Join(texts, " ")
}

func describe(r *poly.Ring, gens []poly.Poly) string {
	return fmt.Sprintf("(%s) over %s", show(gens), r)
}

func samePrimes(ps, qs []*Prime) bool {
	return slices.EqualFunc(ps, qs, func(p, q *Prime) bool {
		return p.Equal(q) && slices.EqualFunc(p.Gens(), q.Gens(), poly.Poly.Equal)
	})
}

// jacobian returns f and its partial derivatives.
func jacobian(r *poly.Ring, f poly.Poly) []poly.Poly {
	gens := []poly.Poly{f}
	for v := range f.Vars().All() {
		gens = append(gens, r.Derivative(f, v))
	}
	return gens
}

// A source draws polynomials in the first n variables.
type source struct {
	*rand.Rand
	r *poly.Ring
	n int
}

func newSource(r *poly.Ring, seed int) *source {
	return &source{Rand: rand.New(rand.NewPCG(uint64(seed), 7)), r: r, n: 3}
}

func (s *source) poly(terms, low, high int) poly.Poly {
	var ts []poly.Term
	for range terms {
		var m poly.Monomial
		for range low + s.IntN(high-low+1) {
			m = m.Mul(poly.Power(s.IntN(s.n), 1))
		}
		ts = append(ts, poly.Term{Mono: m, Coef: num.Of([]int64{1, 1, 1, -1, -1, 2, -2, 3, 4, -5, 6}[s.IntN(11)])})
	}
	return s.r.FromTerms(ts)
}

// shear applies a random unimodular affine change of coordinates.
func (s *source) shear(gens []poly.Poly) []poly.Poly {
	gens = slices.Clone(gens)
	for v := range s.n {
		image := s.r.Add(poly.Var(v), s.r.Int(s.Int64N(3)-1))
		for w := range s.n {
			if w != v {
				image = s.r.AddMul(image, num.Of(s.Int64N(3)-1), poly.Power(w, 1), poly.One())
			}
		}
		for i := range gens {
			gens[i] = s.r.Subst(gens[i], v, image)
		}
	}
	return gens
}

// singularInTorus draws a sparse surface. Half of the draws are singular at (1, 1, 1).
func (s *source) singularInTorus() poly.Poly {
	s.n = 3
	f := s.poly(1+s.IntN(2), 2, 4)
	if s.IntN(2) == 0 {
		return s.r.Add(f, s.poly(3, 0, 3))
	}
	ones := []poly.Poly{poly.One(), poly.One(), poly.One()}
	for v := range s.n {
		f = s.r.Sub(f, s.r.Mul(s.r.Map(s.r.Derivative(f, v), ones), poly.Var(v)))
	}
	return s.r.Sub(f, s.r.Map(f, ones))
}

// ideal draws from the kinds of ideal that the steps of the solver are made for.
func (s *source) ideal() []poly.Poly {
	s.n = 2 + s.IntN(2)
	var gens []poly.Poly
	switch s.IntN(9) {
	case 0:
		return jacobian(s.r, s.poly(3+s.IntN(2), 1, 5))
	case 1:
		return s.shear(jacobian(s.r, s.poly(3, 2, 4)))
	case 2:
		for s.n += 2; len(gens) < 3; {
			gens = append(gens, s.poly(2, 0, 3))
		}
	case 3:
		for range 2 {
			gens = append(gens, s.r.Mul(s.poly(2, 0, 2), s.poly(3, 0, 2)))
		}
	case 4:
		f, g, h := s.poly(3, 0, 2), s.poly(2, 0, 2), s.poly(2, 0, 1)
		gens = []poly.Poly{s.r.Add(s.r.Mul(f, g), s.r.Mul(h, h)), s.r.Add(s.r.Mul(f, f), s.r.Mul(g, h))}
	case 5:
		c := s.poly(2, 0, 1)
		for v := range 2 {
			gens = append(gens, s.r.Sub(poly.FromMonomial(poly.Power(v+s.n, 2+s.IntN(3))), c))
		}
	case 6:
		return jacobian(s.r, s.singularInTorus())
	case 7:
		// In characteristic 2 and 3 these are inseparable over the parameters.
		e := 2 + s.IntN(2)
		for v := range 2 {
			power := s.r.Pow(s.r.Add(poly.Var(s.n+v), s.poly(1, 0, 1)), e)
			gens = append(gens, s.r.Sub(power, s.poly(1+s.IntN(2), 1, 2)))
		}
	default:
		for range 2 + s.IntN(2) {
			gens = append(gens, s.poly(3, 0, 3))
		}
	}
	return gens
}

// focus draws a union of coordinate subspaces, fibres and hypersurfaces.
func (s *source) focus() [][]poly.Poly {
	pieces := make([][]poly.Poly, 1+s.IntN(4)/3)
	for i := range pieces {
		for v := range s.n + 1 {
			if s.IntN(3) > 0 {
				pieces[i] = append(pieces[i], poly.Var(v))
			}
		}
		if s.r.IsZ() && s.IntN(2) == 0 {
			pieces[i] = append(pieces[i], s.r.Int(2+s.Int64N(5)))
		}
		if s.IntN(3) == 0 {
			pieces[i] = append(pieces[i][min(1, len(pieces[i])):], s.poly(2, 0, 2))
		}
	}
	return pieces
}
