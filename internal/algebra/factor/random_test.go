package factor

import (
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/blowup/blowup/internal/algebra/num"
	"github.com/blowup/blowup/internal/algebra/parse"
	"github.com/blowup/blowup/internal/algebra/poly"
	"github.com/blowup/blowup/internal/algebra/work"
)

var names = strings.Fields("x y z u v w")

// ringOf returns the ring that String calls name.
func ringOf(name string) *poly.Ring {
	r, err := parse.Ring(name, nil)
	if err != nil {
		panic(err)
	}
	return r
}

func read(r *poly.Ring, text string) poly.Poly { return parse.Must(r, names, text) }

// within runs f on a fresh budget, and fails the test if that does not suffice.
func within(t *testing.T, r *poly.Ring, limit int64, input any, f func(r *poly.Ring)) {
	t.Helper()
	if err := work.Guard(func() { f(r.WithBudget(work.New(t.Context(), limit))) }); err != nil {
		t.Fatalf("%v over %v: %v", input, r, err)
	}
}

// A source draws polynomials of the kinds that take different paths.
type source struct {
	*rand.Rand
	r    *poly.Ring
	vars int
}

func forRings(t *testing.T, rings string, test func(t *testing.T, s *source)) {
	for i, name := range strings.Fields(rings) {
		t.Run(name, func(t *testing.T) { test(t, &source{Rand: rand.New(rand.NewPCG(7, uint64(i))), r: ringOf(name)}) })
	}
}

func (s *source) sparse(terms, degree int) poly.Poly {
	for {
		list := make([]poly.Term, terms)
		for i := range list {
			list[i].Coef = num.Of(s.Int64N(9) - 4)
			if s.IntN(30) == 0 {
				list[i].Coef = num.Of(s.Int64())
			}
			for range s.IntN(degree + 1) {
				list[i].Mono = list[i].Mono.Mul(poly.Power(s.IntN(s.vars), 1))
			}
		}
		if f := s.r.FromTerms(list); !f.IsConst() {
			return f
		}
	}
}

func (s *source) piece() poly.Poly {
	r, f := s.r, s.sparse(2+s.IntN(4), 1+s.IntN(4))
	switch v := s.IntN(s.vars); s.IntN(10) {
	case 0:
		return r.Subst(f, v, poly.FromMonomial(poly.Power(v, 2+s.IntN(2))))
	case 1:
		return f.PartOfDegree(f.Vars(), f.Degree())
	case 2: // a norm from a quadratic extension
		g := s.sparse(2, 2)
		if norm := r.Add(r.Mul(f, r.Add(f, g)), r.Mul(g, g)); !norm.IsConst() {
			return norm
		}
	case 3:
		return r.Pow(s.sparse(3, 2), 2+s.IntN(3))
	}
	return f
}

// product returns a product of up to n pieces in the present number of variables.
func (s *source) product(n int) poly.Poly {
	f := s.piece()
	for range s.IntN(n) {
		f = s.r.Mul(f, s.piece())
	}
	return f
}

// draw returns a product, or a polynomial that is most likely irreducible.
func (s *source) draw() poly.Poly {
	if s.vars = 1 + s.IntN(4); s.IntN(3) == 0 {
		return s.sparse(2+s.IntN(7), 2+s.IntN(10))
	}
	f := s.product(3)
	for range s.IntN(2) * s.IntN(5) { // charts of blow-ups
		if v, w := s.IntN(s.vars), s.IntN(s.vars); v != w && f.Degree() < 40 {
			f = s.r.Subst(f, v, s.r.Mul(poly.Var(v), poly.Var(w)))
		}
	}
	return f
}

func expand(r *poly.Ring, powers []Power) poly.Poly {
	f := poly.One()
	for _, p := range powers {
		f = r.Mul(f, r.Pow(p.Base, p.Exp))
	}
	return f
}

// checkProduct checks that the powers are normalised and multiply to f.
func checkProduct(t *testing.T, r *poly.Ring, f poly.Poly, powers []Power) {
	t.Helper()
	k := fieldOf(r)
	for _, p := range powers {
		if p.Base.IsConst() || p.Exp < 1 || !k.Normalize(p.Base).Equal(p.Base) {
			t.Fatalf("%v has the bad factor %v", f, p)
		}
	}
	if !expand(k, powers).Equal(k.Normalize(f)) {
		t.Fatalf("%v is not the product of %v", f, powers)
	}
}
