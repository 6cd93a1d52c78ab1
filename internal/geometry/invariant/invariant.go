// Package invariant evaluates named invariants at the worst rational points of
// charts, and compares a point with its image under a blow-up.
//
// It reads only what is recorded of a chart, and spends from budgets of its own,
// so it cannot change an outcome or a chart's counted work.
package invariant

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"math/big"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/blowup/blowup/internal/algebra/num"
	"github.com/blowup/blowup/internal/geometry/invariant/local"
)

// A Function returns the value of an invariant at a germ, or an error that says why
// there is none. It spends from the germ's ring, and returns soon after ctx ends.
type Function func(ctx context.Context, g *local.Germ) (Value, error)

// A Value is a tuple of fractions.
type Value struct {
	Tuple []*big.Rat
	// series, if set, is compared in place of a tuple that shows only the start of
	// an infinite sequence. It goes on with zeros.
	series []*big.Rat
}

// compare orders two values of one invariant lexicographically.
func (v Value) compare(w Value) int {
	if v.series == nil {
		return slices.CompareFunc(v.Tuple, w.Tuple, (*big.Rat).Cmp)
	}
	padded := func(s []*big.Rat, n int) []*big.Rat {
		return slices.Concat(s, slices.Repeat([]*big.Rat{new(big.Rat)}, n))
	}
	return slices.CompareFunc(padded(v.series, len(w.series)), padded(w.series, len(v.series)), (*big.Rat).Cmp)
}

var registry = struct {
	sync.RWMutex
	functions map[string]Function
}{functions: map[string]Function{
	"hilbert-samuel": hilbertSamuel,
	"directrix":      directrix,
	"polyhedron":     polyhedron,
	"delta":          delta,
	"residual-order": residualOrder,
}}

var legalName = regexp.MustCompile(`^[a-z][a-z0-9]*(-[a-z0-9]+)*$`)

// Register adds an invariant to those of the program.
func Register(name string, f Function) error {
	registry.Lock()
	defer registry.Unlock()
	switch {
	case !legalName.MatchString(name):
		return fmt.Errorf("%q cannot name an invariant: use words of lower-case letters and digits, joined by hyphens", name)
	case registry.functions[name] != nil:
		return fmt.Errorf("there is already an invariant %q", name)
	}
	registry.functions[name] = f
	return nil
}

// Names returns the names of the program's invariants, sorted.
func Names() []string {
	registry.RLock()
	defer registry.RUnlock()
	return slices.Sorted(maps.Keys(registry.functions))
}

// Lookup returns the invariant with a name.
func Lookup(name string) (Function, error) {
	registry.RLock()
	f := registry.functions[name]
	registry.RUnlock()
	if f == nil {
		return nil, fmt.Errorf("this program has no invariant %q: use one of %s", name, strings.Join(Names(), ", "))
	}
	return f, nil
}

// shownDegree is the least degree up to which the Hilbert–Samuel function is listed.
const shownDegree = 6

func hilbertSamuel(_ context.Context, g *local.Germ) (Value, error) {
	h := g.HilbertSamuel()
	// With equal embedding dimensions, two functions first differ where their numerators do, and as they do.
	return Value{fractions(h.Values(max(shownDegree, h.Degree))), append(integer(h.Dimension), fractions(h.Numerator)...)}, nil
}

func directrix(_ context.Context, g *local.Germ) (Value, error) {
	return Value{Tuple: integer(g.Directrix())}, nil
}

func polyhedron(_ context.Context, g *local.Germ) (Value, error) {
	p, err := g.Polyhedron()
	return Value{Tuple: append(integer(p.Dimension), slices.Concat(p.Vertices...)...)}, err
}

func delta(_ context.Context, g *local.Germ) (Value, error) {
	d, err := g.Delta()
	if d == nil && err == nil {
		err = errors.New("undefined: the polyhedron is empty, so δ is infinite")
	}
	return Value{Tuple: []*big.Rat{d}}, err
}

func residualOrder(_ context.Context, g *local.Germ) (Value, error) {
	order, err := g.ResidualOrder()
	return Value{Tuple: integer(order)}, err
}

func integer(n int) []*big.Rat { return []*big.Rat{big.NewRat(int64(n), 1)} }

func fractions(integers []num.Int) []*big.Rat {
	out := make([]*big.Rat, len(integers))
	for i, n := range integers {
		out[i] = new(big.Rat).SetInt(n.Big())
	}
	return out
}
