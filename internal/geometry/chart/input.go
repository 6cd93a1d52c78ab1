package chart

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/blowup/blowup/internal/algebra/parse"
	"github.com/blowup/blowup/internal/algebra/poly"
	"github.com/blowup/blowup/internal/algebra/work"
	"github.com/blowup/blowup/internal/geometry/record"
)

// FromProblem reads a problem and checks its conditions. An error says why it is not valid.
func FromProblem(p record.Problem, budget *work.Budget) (*Chart, error) {
	r, err := parse.Ring(p.Ring, budget)
	if err != nil {
		return nil, err
	}
	c := &Chart{Names: p.Variables, Owned: [][]poly.Poly{nil}}
	if c.Rules, err = newRules(r, p.Goal, p.Strategy); err != nil {
		return nil, err
	}
	if len(p.Ideal) == 0 {
		return nil, fmt.Errorf("the ideal has no generator")
	}
	if len(c.Names) == 0 {
		if c.Names, err = parse.Variables(slices.Concat(p.Ideal, p.Ambient, p.Boundary)); err != nil {
			return nil, err
		}
	}
	if err := parse.CheckNames(c.Names); err != nil {
		return nil, err
	}
	in := reader{r: r, names: c.Names, parse: parse.Polynomial}
	c.Ideal = slices.DeleteFunc(in.ideal("ideal", p.Ideal), poly.Poly.IsZero)
	c.Ambient = slices.DeleteFunc(in.ideal("ambient", p.Ambient), poly.Poly.IsZero)
	for _, b := range in.ideal("boundary", p.Boundary) {
		c.Boundary = append(c.Boundary, Divisor{Equation: b})
	}
	if in.err != nil {
		return nil, in.err
	}
	return c, c.check(r, p.Reduce)
}

func newRules(r *poly.Ring, goal record.Goal, strategy record.Strategy) (Rules, error) {
	rules := Rules{Ring: r.WithBudget(nil), Goal: cmp.Or(goal, record.Embedded), Strategy: cmp.Or(strategy, record.Oldest)}
	if !slices.Contains([]record.Goal{record.Embedded, record.Separated, record.Regular, record.FirstDrop}, rules.Goal) {
		return rules, fmt.Errorf("unknown goal %q: use embedded, separated, regular or first-drop", goal)
	}
	if !slices.Contains([]record.Strategy{record.Oldest, record.Newest, record.Unlabelled}, rules.Strategy) {
		return rules, fmt.Errorf("unknown strategy %q: use oldest, newest or unlabelled", strategy)
	}
	return rules, nil
}

// A reader parses polynomials and keeps the first error.
type reader struct {
	r     *poly.Ring
	names []string
	parse func(*poly.Ring, []string, string) (poly.Poly, error)
	err   error
}

// ideal reads generators, each up to a unit.
func (in *reader) ideal(place string, texts []string) []poly.Poly {
	var out []poly.Poly
	for i, text := range texts {
		f, err := in.parse(in.r, in.names, text)
		if err != nil && in.err == nil {
			in.err = fmt.Errorf("%s, polynomial %d: %w", place, i+1, err)
		}
		out = append(out, in.r.Normalize(f))
	}
	return out
}

// describe prints a zero set for a message.
func (c *Chart) describe(gens []poly.Poly) string {
	return "V(" + cmp.Or(strings.Join(poly.FormatAll(gens, c.Names), ", "), "0") + ")"
}
