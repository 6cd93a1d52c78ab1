package local

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/blowup/blowup/internal/algebra/num"
	"github.com/blowup/blowup/internal/algebra/parse"
	"github.com/blowup/blowup/internal/algebra/poly"
	"github.com/blowup/blowup/internal/algebra/work"
)

var names = []string{"x", "y", "z", "w", "v"}

// germ reads a germ in the first n names. The ring Z5 is ℤ at the prime 5.
func germ(t *testing.T, ring string, n int, ideal, boundary string) *Germ {
	t.Helper()
	g := &Germ{N: n}
	if prime, mixed := strings.CutPrefix(ring, "Z"); mixed {
		g.Prime, _ = num.Parse(prime)
		ring = "Z"
	}
	var err error
	if g.R, err = parse.Ring(ring, work.New(t.Context(), 20_000_000)); err != nil {
		t.Fatal(err)
	}
	read := func(list string) (fs []poly.Poly) {
		for text := range strings.SplitSeq(list, ",") {
			if text != "" {
				fs = append(fs, parse.Must(g.R, names[:n], text))
			}
		}
		return fs
	}
	g.Ideal, g.Boundary = read(ideal), read(boundary)
	return g
}

// text returns a value, or why there is none.
func text[T any](f func() (T, error)) (out string) {
	if err := work.Guard(func() {
		v, err := f()
		if out = fmt.Sprint(v); err != nil {
			out = err.Error()
		}
	}); err != nil {
		return err.Error()
	}
	return strings.NewReplacer("/1 ", " ", "/1]", "]").Replace(strings.TrimSuffix(out, "/1"))
}

// randomSum returns a sum of terms in the factors, whose degrees lie between low and high.
func randomSum(rng *rand.Rand, factors []string, terms, low, high int) string {
	var sum []string
	for range terms {
		term := []string{"1", "-1", "1", "7"}[rng.IntN(4)]
		for range low + rng.IntN(high-low+1) {
			term += "*" + factors[rng.IntN(len(factors))]
		}
		sum = append(sum, "("+term+")")
	}
	return strings.Join(sum, "+")
}
