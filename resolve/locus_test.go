package resolve_test

import (
	"errors"
	"math/rand/v2"
	"testing"

	"github.com/blowup/blowup/internal/testtool"
	"github.com/blowup/blowup/resolve"
)

func TestLocusOfOrderAtLeast(t *testing.T) {
	p := begin(t, over("Z", "x y", "2*x*y"))
	for d, want := range map[int]string{1: "2 | x | y", 2: "2, x | 2, y | x, y", 3: "2, x, y", 4: ""} {
		p.sameLocus("the locus of an order", p.loci(d).AtLeast.Locus, want)
	}
}

// The largest ν is at the regular plane, whose order is 1, and only the curve is singular.
func TestLociOfComponentsOfTwoDimensions(t *testing.T) {
	p := begin(t, over("Q", "x y z w", "w*(w - 1), z*(w - 1), w*z, (w - 1)*(y^2 - x^3)"))
	p.sameLocus("X", p.loci(0).Components, "w, z, y^2 - x^3 | w - 1, z")
	p.hasNu(2, 2, "x, y, z, w")
	p = begin(t, over("Q", "x y z w", "w*(w - 1), z*(w - 1), (w - 1)*(y^2 - x^3)")).hasNu(3, 1, "w - 1")
	p.hasOrder(1, "w, z, y^2 - x^3 | w - 1").sameLocus("the non-regular locus", p.loci(0).NonRegularLocus, "x, y, z, w")
}

func TestLociInAGivenSpace(t *testing.T) {
	problem := over("Z", "x y", "2*y^2 - 2*x^3")
	problem.Ambient = []string{"6"}
	p := begin(t, problem)
	loci := p.loci(2)
	if loci.MaxOrder != nil {
		t.Errorf("X holds the fibre above 2, but has the order %d", *loci.MaxOrder)
	}
	p.sameLocus("the locus of infinite order", loci.MaxOrderLocus, "2")
	p.sameLocus("the locus of order 2 or more", loci.AtLeast.Locus, "2 | 3, x, y")
	p.hasPrimes("2 3", "2", "")
}

func TestLogRefinedOrderCountsOldDivisors(t *testing.T) {
	problem := over("Q", "x y z", "x^2 - y^2*z")
	problem.Boundary = []string{"z - 1", "z + 1", "y"}
	p := begin(t, problem)
	loci := p.loci(0)
	if loci.MaxLogRefinedOrder != [3]int{3, 2, 2} {
		t.Errorf("the log-refined order is %v", loci.MaxLogRefinedOrder)
	}
	p.sameLocus("its locus", loci.MaxLogRefinedOrderLocus, "x, y, z - 1 | x, y, z + 1")
}

// The paper's lemma: unless the locus of maximal order has a horizontal component, its algorithm finds every bad prime.
func TestBadPrimesAreInteresting(t *testing.T) {
	bad := 0
	for trial := range testtool.Trials(60) {
		in := draw(rand.New(rand.NewPCG(5, uint64(trial))), kinds[trial%len(kinds)], 0)
		s, err := resolve.Start(t.Context(), in.problem(), resolve.Limits{})
		if failure, ok := errors.AsType[*resolve.Failure](err); ok && failure.Outcome == resolve.Invalid {
			continue
		}
		loci, horizontal := place{t, s}.loci(0), false
		for _, c := range loci.MaxOrderLocus {
			horizontal = horizontal || c.Horizontal
		}
		if !horizontal {
			if bad += len(loci.Primes.Bad); len(loci.Primes.Hidden) > 0 {
				t.Errorf("the primes of %s are %+v", asJSON(in.problem()), loci.Primes)
			}
		}
	}
	if bad < 20 {
		t.Errorf("only %d bad primes were met", bad)
	}
}
