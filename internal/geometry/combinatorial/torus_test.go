package combinatorial

import (
	"math/rand/v2"
	"testing"

	"github.com/blowup/blowup/internal/algebra/ideal"
	"github.com/blowup/blowup/internal/algebra/num"
	"github.com/blowup/blowup/internal/algebra/poly"
	"github.com/blowup/blowup/internal/geometry/order"
	"github.com/blowup/blowup/internal/testtool"
)

// The Hasse derivatives up to the bound must have no common zero on the torus, over the algebraic closure.
func TestNoPointOfTheTorusExceedsTheBound(t *testing.T) {
	random, bounds := rand.New(rand.NewPCG(1, 1)), map[int]int{}
	for range testtool.Trials(1500) {
		p := []int64{0, 2, 3}[random.IntN(3)]
		r, step := poly.Z(nil).PrimeField(num.Of(p)), []int{1, 1, 2, 3}[random.IntN(4)]
		terms := make([]poly.Term, 2+random.IntN(3))
		for i := range terms {
			terms[i] = poly.Term{Mono: poly.Power(0, 1+step*random.IntN(3)).With(1, step*random.IntN(3)), Coef: num.Of(int64(random.IntN(5) - 2))}
		}
		f, c := r.FromTerms(terms), Chart{State: State{n: 2, char: uint32(p)}}
		if f.Len() < 2 || !c.readEquation(f) {
			continue
		}
		bound := c.highestOrder(1<<f.Len() - 1)
		if bounds[bound]++; bound != unbounded && !ideal.InRadical(r, order.AtLeast(r, f, bound+1, 0), r.Mul(poly.Var(0), poly.Var(1))) {
			t.Errorf("%v over %v has a point of order above %d", f, r, bound)
		}
	}
	if bounds[1] == 0 || bounds[2] == 0 || bounds[3] == 0 || bounds[unbounded] == 0 {
		t.Errorf("the bounds were %v", bounds)
	}
}
