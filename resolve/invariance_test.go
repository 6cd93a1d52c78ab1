package resolve_test

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/blowup/blowup/internal/corpus"
	"github.com/blowup/blowup/internal/testtool"
	"github.com/blowup/blowup/resolve"
)

// intrinsic returns all of a result that must not depend on how the problem is written.
func intrinsic(r resolve.Result) string {
	var multiplicities []int64
	for _, c := range r.Centers {
		if c.Multiplicity != nil {
			multiplicities = append(multiplicities, *c.Multiplicity)
		}
	}
	slices.Sort(multiplicities)
	return fmt.Sprint(r.Outcome, "\n", strings.Join(corpus.Census(r.Centers), "\n"), "\n", multiplicities)
}

// A tally counts the inputs by what became of them.
type tally struct {
	t      *testing.T
	counts map[string]int
}

// finish resolves a problem, and reports whether it got an answer within the limits.
func (y tally) finish(resolver *resolve.Resolver, kind kind, form string, p resolve.Problem) (resolve.Result, bool) {
	result, err := resolver.Resolve(y.t.Context(), p)
	limit, _, _ := strings.Cut(result.Reason, ":")
	switch {
	case err != nil:
		y.t.Fatal(err)
	case result.Outcome == resolve.Resolved:
		return result, true
	case result.Outcome != resolve.Limit || kind.terminates && limit == "depth":
		y.t.Errorf("%s, %s: %s %s\n%s", kind.name, form, result.Outcome, result.Reason, asJSON(p))
	default:
		y.counts[fmt.Sprintf("%s: %s limit, %s", kind.name, limit, form)]++
		y.t.Logf("%s: %s limit, %s: %s", kind.name, limit, form, asJSON(p))
	}
	return result, false
}

// TestCentersDoNotDependOnCoordinates resolves each input as drawn, and after one to three
// changes. With BLOWUP_TRIALS=21 it takes 2,100 inputs. With -v it lists those that reach a limit.
func TestCentersDoNotDependOnCoordinates(t *testing.T) {
	resolver := resolve.New(resolve.Options{Limits: resolve.Limits{Depth: 100, Charts: 1000, Work: 2_000_000}})
	y, trials, compared, centers := tally{t, map[string]int{}}, testtool.Trials(100), 0, 0
	for trial := range trials {
		rng, kind := rand.New(rand.NewPCG(3, uint64(trial))), kinds[trial%len(kinds)]
		in := drawBad(t, rng, kind, trial%3)
		drawn := in.problem()
		before, ok := y.finish(resolver, kind, "as drawn", drawn)
		if !ok {
			continue
		}
		names := in.change()
		after, ok := y.finish(resolver, kind, "changed", in.problem())
		if !ok {
			continue
		}
		if intrinsic(before) != intrinsic(after) {
			t.Errorf("input %d, after %v:\n%s\n%s\n%s\n%s", trial, names, asJSON(drawn), intrinsic(before), asJSON(in.problem()), intrinsic(after))
		}
		compared, centers = compared+1, centers+len(before.Centers)
		for _, key := range append(names, kind.name+": compared", "over "+drawn.Ring[:1], "goal "+string(drawn.Goal)) {
			y.counts[key]++
		}
	}
	for _, key := range slices.Sorted(maps.Keys(y.counts)) {
		t.Logf("%5d %s", y.counts[key], key)
	}
	t.Logf("%d of %d inputs compared, with %d centres", compared, trials, centers)
	if 4*compared < 3*trials {
		t.Errorf("only %d of %d inputs were resolved in both forms", compared, trials)
	}
}

// drawBad draws until the input is valid and needs a blow-up.
func drawBad(t *testing.T, rng *rand.Rand, kind kind, ring int) *input {
	first := resolve.New(resolve.Options{Limits: resolve.Limits{Charts: 1, Work: 2_000_000}})
	for {
		in := draw(rng, kind, ring)
		result, err := first.Resolve(t.Context(), in.problem())
		if err != nil {
			t.Fatal(err)
		}
		if result.Outcome != resolve.Invalid && (result.Outcome != resolve.Resolved || len(result.Centers) > 0) {
			return in
		}
	}
}
