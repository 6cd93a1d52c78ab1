package resolve_test

import (
	"encoding/json"
	"slices"
	"strings"
	"testing"

	"github.com/blowup/blowup/internal/algebra/ideal"
	"github.com/blowup/blowup/internal/algebra/parse"
	"github.com/blowup/blowup/internal/algebra/poly"
	"github.com/blowup/blowup/internal/algebra/primes"
	"github.com/blowup/blowup/resolve"
)

// A place is a chart on a path. Its methods take an ideal as "x, y" and a union as
// "x, y | x, 5", and compare them with the program's as ideals in the ring of Z.
type place struct {
	*testing.T
	resolve.State
}

func over(ring, variables, equations string) resolve.Problem {
	return resolve.Problem{Ring: ring, Variables: parse.Names(variables), Ideal: parse.Generators(equations)}
}

func begin(t *testing.T, p resolve.Problem) place {
	t.Helper()
	s, err := resolve.Start(t.Context(), p, resolve.Limits{})
	if err != nil {
		t.Fatal(err)
	}
	return place{t, s}
}

func (p place) ring() *poly.Ring {
	r, err := parse.Ring(p.Ring, nil)
	if err != nil {
		p.Fatal(err)
	}
	return r
}

func (p place) read(texts []string) (gens []poly.Poly) {
	for _, text := range texts {
		gens = append(gens, parse.Must(p.ring(), p.Variables, text))
	}
	return gens
}

func (p place) inZ(texts []string) []poly.Poly { return p.read(slices.Concat(texts, p.Ambient)) }

func (p place) sameIdeal(what string, got []string, want string) {
	p.Helper()
	if !ideal.Equal(p.ring(), p.inZ(got), p.inZ(parse.Generators(want))) {
		p.Errorf("%s is %v, want (%s)", what, got, want)
	}
}

func (p place) sameUnion(what string, got [][]string, want string) {
	p.Helper()
	var found, wanted []string
	for _, gens := range got {
		found = append(found, strings.Join(gens, ", "))
	}
	for part := range strings.FieldsFuncSeq(want, func(c rune) bool { return c == '|' }) {
		q := primes.Minimal(p.ring(), p.inZ(parse.Generators(part)))
		if len(q) != 1 {
			p.Fatalf("V(%s) is not irreducible", part)
		}
		wanted = append(wanted, strings.Join(poly.FormatAll(q[0].Gens(), p.Variables), ", "))
	}
	if slices.Sort(found); !slices.Equal(found, slices.Sorted(slices.Values(wanted))) {
		p.Errorf("%s is %q, want %q", what, found, wanted)
	}
}

func (p place) sameLocus(what string, got []resolve.Component, want string) {
	p.Helper()
	var ideals [][]string
	for _, c := range got {
		ideals = append(ideals, c.Ideal)
	}
	p.sameUnion(what, ideals, want)
}

func (p place) loci(atLeast int) resolve.Loci {
	p.Helper()
	loci, err := resolve.Locus(p.Context(), p.State, atLeast, resolve.Limits{})
	if err != nil {
		p.Fatal(err)
	}
	return loci
}

// hasX checks the equations of X.
func (p place) hasX(want string) place {
	p.Helper()
	p.sameIdeal("X", p.Ideal, want)
	return p
}

// hasOrder checks the maximal order and its locus.
func (p place) hasOrder(d int, locus string) place {
	p.Helper()
	loci := p.loci(0)
	if loci.MaxOrder == nil || *loci.MaxOrder != d {
		p.Errorf("the maximal order is %s, want %d", asJSON(loci.MaxOrder), d)
	}
	p.sameLocus("the locus of maximal order", loci.MaxOrderLocus, locus)
	return p
}

// hasNu checks the maximal refined order and its locus, where no old divisor meets that.
func (p place) hasNu(alpha, delta int, locus string) place {
	p.Helper()
	loci := p.loci(0)
	if loci.MaxRefinedOrder != [2]int{alpha, delta} || loci.MaxLogRefinedOrder != [3]int{alpha, delta, 0} {
		p.Errorf("the maxima are %v and %v, want (%d, %d) with no old divisor", loci.MaxRefinedOrder, loci.MaxLogRefinedOrder, alpha, delta)
	}
	p.sameLocus("the locus of maximal refined order", loci.MaxRefinedOrderLocus, locus)
	p.sameLocus("the locus of maximal log-refined order", loci.MaxLogRefinedOrderLocus, locus)
	return p
}

// hasPrimes checks the interesting, bad and hidden primes.
func (p place) hasPrimes(interesting, bad, hidden string) place {
	p.Helper()
	found := p.loci(0).Primes
	got := []string{strings.Join(found.Interesting, " "), strings.Join(found.Bad, " "), strings.Join(found.Hidden, " ")}
	if want := []string{interesting, bad, hidden}; !slices.Equal(got, want) {
		p.Errorf("the interesting, bad and hidden primes are %q, want %q", got, want)
	}
	return p
}

func (p place) step(o resolve.StepOptions) resolve.Blowup {
	p.Helper()
	b, err := resolve.Step(p.Context(), p.State, o, resolve.Limits{})
	if err != nil {
		p.Fatalf("%v\n%s", err, asJSON(p.State))
	}
	return b
}

// hasLabels checks the components with each label, oldest first.
func (p place) hasLabels(want ...string) place {
	p.Helper()
	got := make([][][]string, len(want))
	for _, c := range p.step(resolve.StepOptions{}).Parent.Levels[0].Components {
		if c.Label >= len(want) {
			p.Fatalf("%v has the label %d", c.Ideal, c.Label)
		}
		got[c.Label] = append(got[c.Label], c.Ideal)
	}
	for label := range want {
		p.sameUnion("the set with one label", got[label], want[label])
	}
	return p
}

// follow checks the algorithm's centre, and goes on to the whole chart of a generator.
func (p place) follow(center, generator string) place {
	p.Helper()
	b := p.step(resolve.StepOptions{Chart: generator, Whole: true})
	p.sameIdeal("the centre", b.Center.Ideal, center)
	return p.enter(b)
}

// blowUp goes on to a whole chart of the blow-up along a named centre.
func (p place) blowUp(center, generator string) place {
	p.Helper()
	return p.enter(p.step(resolve.StepOptions{Center: parse.Generators(center), Chart: generator, Whole: true}))
}

// enter reads a chart or a step back from JSON, as a user's next command would.
func (p place) enter(written any) place {
	p.Helper()
	s, err := resolve.ParseState([]byte(asJSON(written)))
	if err != nil {
		p.Fatal(err)
	}
	return place{p.T, s}
}

func asJSON(value any) string {
	line, _ := json.Marshal(value)
	return string(line)
}
