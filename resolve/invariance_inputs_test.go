package resolve_test

import (
	"math/rand/v2"
	"slices"

	"github.com/blowup/blowup/internal/algebra/num"
	"github.com/blowup/blowup/internal/algebra/poly"
	"github.com/blowup/blowup/resolve"
)

// An input is a random problem that can be written in other ways.
type input struct {
	rng                      *rand.Rand
	r                        *poly.Ring
	n                        int         // the number of variables
	params                   []poly.Poly // the variables and, over ℤ, a prime
	ideal, ambient, boundary []poly.Poly
	goal                     resolve.Goal
}

// A kind of input has an affine space of a given Krull dimension, and fills in the equations.
type kind struct {
	name  string
	space int
	fill  func(*input)
	// terminates is set for curves, and for surfaces that are hypersurfaces.
	terminates bool
}

// Their number is prime to 3, so that each meets every ring.
var kinds = []kind{
	{"plane curve", 2, func(in *input) { in.ideal = []poly.Poly{in.r.Mul(in.sparse(2, 5), in.moved(in.sparse(1, 4)))} }, true},
	{"surface", 3, func(in *input) { in.ideal = []poly.Poly{in.sparse(2, 5)} }, true},
	{"surface", 3, func(in *input) { in.ideal = []poly.Poly{in.r.Mul(in.sparse(1, 3), in.moved(in.sparse(1, 2)))} }, true},
	{"space curve", 3, func(in *input) { in.ideal = []poly.Poly{in.sparse(2, 3), in.sparse(1, 3)} }, false},
	{"surface in 4-space", 4, func(in *input) { in.ideal = []poly.Poly{in.sparse(2, 2), in.sparse(1, 3)} }, false},
	{"threefold", 4, func(in *input) { in.ideal = []poly.Poly{in.sparse(2, 3)} }, false},
	{"threefold", 4, func(in *input) { in.ideal = []poly.Poly{in.sparse(1, 3)} }, false},
	{"surface and curve", 3, (*input).surfaceAndCurve, false},
	{"in a given space", 4, (*input).inGivenSpace, false},
	{"in the boundary", 3, (*input).inBoundary, false},
}

var letters = []string{"x", "y", "z", "w", "s", "t", "u"}

func pick[T any](rng *rand.Rand, among ...T) T { return among[rng.IntN(len(among))] }

// draw returns an input over ℤ, ℚ or a small prime field, as ring is 0, 1 or 2.
func draw(rng *rand.Rand, k kind, ring int) *input {
	p := pick[int64](rng, 2, 2, 3, 3, 5, 7)
	in := &input{rng: rng, r: []*poly.Ring{poly.Z(nil), poly.Q(nil), poly.Fp(num.Of(p), nil)}[ring], n: k.space}
	if in.r.IsZ() {
		in.n, in.params = in.n-1, []poly.Poly{in.r.Int(p)}
	}
	for v := range in.n {
		in.params = append(in.params, poly.Var(v))
	}
	rng.Shuffle(k.space, func(i, j int) { in.params[i], in.params[j] = in.params[j], in.params[i] })
	in.goal = pick(rng, resolve.Embedded, resolve.Embedded, resolve.Separated, resolve.Regular, resolve.FirstDrop)
	if rng.IntN(4) == 0 {
		in.boundary = slices.Clone(in.params[:1+rng.IntN(2)])
	}
	k.fill(in)
	return in
}

func (in *input) coefficient() poly.Poly { return in.r.Int(pick[int64](in.rng, 1, 1, -1, -1, 2, -3)) }

// sparse returns two or three terms, whose degrees in the parameters lie between least and most.
func (in *input) sparse(least, most int) (f poly.Poly) {
	for range 2 + in.rng.IntN(2) {
		term := in.coefficient()
		for range least + in.rng.IntN(most-least+1) {
			term = in.r.Mul(term, pick(in.rng, in.params...))
		}
		f = in.r.Add(f, term)
	}
	return f
}

// moved sometimes shifts f, so that it meets other factors away from the origin.
func (in *input) moved(f poly.Poly) poly.Poly {
	v := in.rng.IntN(in.n)
	return in.r.Subst(f, v, in.r.Add(poly.Var(v), in.r.Int(pick[int64](in.rng, 0, 0, 1))))
}

func (in *input) surfaceAndCurve() {
	f := in.moved(in.sparse(1, 2))
	in.ideal = []poly.Poly{in.r.Mul(f, pick(in.rng, in.params...)), in.r.Mul(f, in.sparse(1, 3))}
}

// inGivenSpace takes a hypersurface in a quadric, a cover, a pair of planes or a fibre.
func (in *input) inGivenSpace() {
	r, a, b, c := in.r, in.params[3], in.params[2], in.params[1]
	in.ambient = []poly.Poly{pick(in.rng,
		r.Sub(a, r.Mul(b, c)), r.Sub(r.Mul(a, r.Add(a, poly.One())), r.Mul(b, c)),
		r.Sub(r.Pow(r.Add(a, poly.One()), 2), r.Sub(b, poly.One())), r.Mul(a, r.Sub(a, poly.One())), a)}
	in.ideal = []poly.Poly{in.sparse(2, 3)}
}

// inBoundary takes a curve in a divisor, and sometimes adds a curve that leaves it.
func (in *input) inBoundary() {
	in.boundary = slices.Clone(in.params[:1+in.rng.IntN(3)])
	in.ideal = []poly.Poly{in.params[0], in.sparse(1, 4)}
	if in.rng.IntN(2) == 0 {
		var product []poly.Poly
		for _, g := range []poly.Poly{in.params[1], in.sparse(1, 2)} {
			product = append(product, in.r.Mul(in.ideal[0], g), in.r.Mul(in.ideal[1], g))
		}
		in.ideal = product
	}
}

func (in *input) problem() resolve.Problem {
	names := letters[:in.n]
	return resolve.Problem{
		Ring: in.r.String(), Variables: names, Goal: in.goal, Reduce: true,
		Ideal: poly.FormatAll(in.ideal, names), Ambient: poly.FormatAll(in.ambient, names), Boundary: poly.FormatAll(in.boundary, names),
	}
}

// The engine undoes many affine changes before it starts. It cannot undo a bend or a graph.
var rewritings = []struct {
	name  string
	apply func(*input)
}{
	{"permute", (*input).permute}, {"shear", (*input).shear}, {"shift", (*input).shift},
	{"bend", (*input).bend}, {"change generators", (*input).regenerate}, {"graph", (*input).graph},
}

// change makes one to three changes in a random order, and names them.
func (in *input) change() (names []string) {
	for _, i := range in.rng.Perm(len(rewritings))[:1+in.rng.IntN(3)] {
		rewritings[i].apply(in)
		names = append(names, rewritings[i].name)
	}
	return names
}

func (in *input) each(image func(poly.Poly) poly.Poly) {
	for _, list := range [][]poly.Poly{in.ideal, in.ambient, in.boundary} {
		for i, f := range list {
			list[i] = image(f)
		}
	}
}

// add puts x_v + g for x_v, which g does not involve.
func (in *input) add(v int, g poly.Poly) {
	in.each(func(f poly.Poly) poly.Poly { return in.r.Subst(f, v, in.r.Add(poly.Var(v), g)) })
}

func (in *input) permute() {
	to := in.rng.Perm(in.n)
	in.each(func(f poly.Poly) poly.Poly { return in.r.Rename(f, to) })
}

func (in *input) shear() {
	order := in.rng.Perm(in.n)
	for i, v := range order[1:] {
		in.add(v, in.r.Mul(in.coefficient(), poly.Var(order[in.rng.IntN(i+1)])))
	}
}

func (in *input) shift() {
	for v := range in.n {
		in.add(v, in.coefficient())
	}
}

// bend adds to a variable a product of two others.
func (in *input) bend() {
	if order := in.rng.Perm(in.n); in.n > 1 {
		in.add(order[0], in.r.Mul(poly.Var(pick(in.rng, order[1:]...)), poly.Var(pick(in.rng, order[1:]...))))
	}
}

// regenerate adds a multiple of another equation to one, and a generator that is not needed.
func (in *input) regenerate() {
	r, first := in.r, in.ideal[0]
	others := slices.Concat(in.ideal[1:], in.ambient, []poly.Poly{{}})
	x := poly.Var(in.rng.IntN(in.n))
	first = r.Add(first, r.Mul(x, others[0]))
	in.ideal = append(in.ideal[1:], r.Mul(x, first), r.Mul(r.Add(x, poly.One()), first))
}

// graph embeds the space as the graph of a quadric, and uses the new relation to disguise the equations.
func (in *input) graph() {
	r, variable := in.r, func() poly.Poly { return poly.Var(in.rng.IntN(in.n)) }
	relation := r.Sub(poly.Var(in.n), r.Add(r.Mul(variable(), variable()), r.Mul(in.coefficient(), variable())))
	in.each(func(f poly.Poly) poly.Poly { return r.Add(f, r.Mul(pick(in.rng, poly.One(), variable()), relation)) })
	in.ambient = append(in.ambient, relation)
	in.n++
}
