package modular

// Sparse interpolation, after Zippel. The unknown polynomials are first known
// with all variables but x at the base point, and the variables are then freed
// one at a time. To free v, assume that each coefficient of xⁱvʲ has no other
// monomials in the free variables than the coefficient of xⁱ had with v at the
// base point. If there are n of them, their coefficients follow from the images
// in x and v at the first n powers of a random point, by a Vandermonde system.

import (
	"github.com/blowup/blowup/internal/algebra/factor/dense"
	"github.com/blowup/blowup/internal/algebra/poly"
)

// A slot is the coefficient of a power of x in an unknown polynomial.
type slot[E comparable] struct {
	terms sparse[E]
	nodes []E // the values of its monomials at the random point
}

// An unknown is a polynomial under interpolation, by powers of x.
type unknown[E comparable] []slot[E]

// An oracle returns the images of the unknowns in x and t = v, from those of the
// inputs and from the images of the unknowns with v at the base point.
type oracle[E comparable] func(v int, inputs []dense.Series[E], known [][]E) ([]dense.Series[E], bool)

// An interpolation is the state between two variables.
type interpolation[E comparable] struct {
	*space[E]
	x           int
	free, fixed poly.Vars
	inputs      []sparse[E]
	unknowns    []unknown[E]
	oracle      oracle[E]
}

// stageTries is the number of random points that may fail before the base point is blamed.
const stageTries = 4

// interpolate returns the polynomials that have the given images at the base point.
func (s *space[E]) interpolate(inputs []poly.Poly, x int, images [][]E, o oracle[E]) ([]sparse[E], bool) {
	z := interpolation[E]{space: s, x: x, fixed: poly.VarsOf(inputs) &^ (1 << x), oracle: o}
	for _, f := range inputs {
		z.inputs = append(z.inputs, s.fromPoly(f))
	}
	for _, g := range images {
		z.unknowns = append(z.unknowns, newUnknown(g))
	}
	for z.fixed != 0 {
		v := z.fixed.First()
		z.fixed &^= 1 << v
		for try := 1; !z.release(v); try++ {
			if z.free == 0 || try == stageTries {
				return nil, false
			}
		}
		z.free |= 1 << v
	}
	results := make([]sparse[E], len(images))
	for i, u := range z.unknowns {
		results[i] = u.collect(x)
	}
	return results, true
}

func newUnknown[E comparable](image []E) unknown[E] {
	var zero E
	u, terms := make(unknown[E], len(image)), make(sparse[E], len(image))
	for i, c := range image {
		if c != zero {
			terms[i].coef = c
			u[i].terms = terms[i : i+1]
		}
	}
	return u
}

func (u unknown[E]) collect(x int) sparse[E] {
	n := 0
	for _, c := range u {
		n += len(c.terms)
	}
	f := make(sparse[E], 0, n)
	for i, c := range u {
		for _, t := range c.terms {
			f = append(f, term[E]{t.mono.With(x, i), t.coef})
		}
	}
	return f
}

// release frees the variable v, or changes nothing and fails.
func (z *interpolation[E]) release(v int) bool {
	var step point[E]
	count, ok := z.placeNodes(&step)
	if !ok {
		return false
	}
	walkers := make([]walker[E], len(z.inputs))
	for i, f := range z.inputs {
		walkers[i] = z.newWalker(f, v, &step)
	}
	samples, known := make([][]dense.Series[E], count), z.sampleUnknowns(count)
	inputs := make([]dense.Series[E], len(walkers))
	for k := range samples {
		for i := range walkers {
			inputs[i] = z.advance(&walkers[i], v)
		}
		if samples[k], ok = z.oracle(v, inputs, known[k]); !ok {
			return false
		}
	}
	for i, u := range z.unknowns {
		for e := range u {
			u[e].terms = z.solve(u[e], v, func(k int) dense.Series[E] { return samples[k][i] }, e)
		}
	}
	return true
}

// placeNodes evaluates the monomials of every slot, and returns the length of the longest.
// It fails if two monomials of a slot take the same value.
func (z *interpolation[E]) placeNodes(step *point[E]) (longest int, ok bool) {
	for _, u := range z.unknowns {
		for e := range u {
			c := &u[e]
			c.nodes, longest = z.Zeros(len(c.terms)), max(longest, len(c.terms))
			for i := range c.terms {
				z.Charge(i + 3*z.free.Len())
				c.nodes[i] = z.times(z.K.One(), &c.terms[i].mono, z.free, step)
				for _, other := range c.nodes[:i] {
					if other == c.nodes[i] {
						return 0, false
					}
				}
			}
		}
	}
	return longest, true
}

// sampleUnknowns returns the images of the unknowns at the first powers of the random point.
func (z *interpolation[E]) sampleUnknowns(count int) [][][]E {
	images := make([][][]E, count)
	for k := range images {
		images[k] = make([][]E, len(z.unknowns))
		for i, u := range z.unknowns {
			images[k][i] = z.Zeros(len(u))
		}
	}
	for i, u := range z.unknowns {
		for e, c := range u {
			z.Charge(3 * count * len(c.terms))
			for n, node := range c.nodes {
				value := c.terms[n].coef
				for k := range images {
					value = z.K.Mul(value, node)
					images[k][i][e] = z.K.Add(images[k][i][e], value)
				}
			}
		}
	}
	return images
}

// A walker evaluates an input at successive powers of the random point.
type walker[E comparable] struct {
	terms         sparse[E]
	values, steps []E
	inV, inX      int
}

func (z *interpolation[E]) newWalker(f sparse[E], v int, step *point[E]) walker[E] {
	z.Charge(3 * len(f) * (2 + (z.free | z.fixed).Len()))
	w := walker[E]{terms: f, values: z.Zeros(len(f)), steps: z.Zeros(len(f))}
	for i := range f {
		m := &f[i].mono
		w.values[i], w.steps[i] = z.times(f[i].coef, m, z.fixed, &z.base), z.times(z.K.One(), m, z.free, step)
		w.inV, w.inX = max(w.inV, m.Exp(v)), max(w.inX, m.Exp(z.x))
	}
	return w
}

func (z *interpolation[E]) advance(w *walker[E], v int) dense.Series[E] {
	z.Charge(4 * len(w.terms))
	image := z.NewSeries(w.inV, w.inX)
	for i := range w.terms {
		m := &w.terms[i].mono
		w.values[i] = z.K.Mul(w.values[i], w.steps[i])
		c := &image[m.Exp(v)][m.Exp(z.x)]
		*c = z.K.Add(*c, w.values[i])
	}
	return image.Trimmed()
}

// solve returns the terms of a slot, the coefficient of xᵉ, with v freed. With M = ∏(T - node),
// the coefficients of M/(T - node) combine the samples so that all other nodes cancel.
func (z *interpolation[E]) solve(c slot[E], v int, sample func(k int) dense.Series[E], e int) sparse[E] {
	master, height := z.Const(z.K.One()), 0
	values := make([][]E, len(c.nodes))
	for k, node := range c.nodes {
		master, values[k] = z.Mul(master, z.Linear(node)), z.column(sample(k), e)
		height = max(height, len(values[k]))
	}
	var zero E
	terms := make(sparse[E], 0, 2*len(c.nodes))
	for i, node := range c.nodes {
		z.Charge(len(values)*(height+4) + 24)
		weights, sum := z.Quo(master, z.Linear(node)), z.Zeros(height)
		for k, w := range weights {
			z.K.AddMul(sum, w, values[k])
		}
		scale := z.K.Inv(z.K.Mul(node, z.Eval(weights, node)))
		for j, a := range sum {
			if a != zero {
				terms = append(terms, term[E]{c.terms[i].mono.With(v, j), z.K.Mul(a, scale)})
			}
		}
	}
	z.Budget.Spend(4 * len(terms))
	return terms
}

// column returns the coefficient of xᵉ in f, as a polynomial in t.
func (s *space[E]) column(f dense.Series[E], e int) []E {
	column := s.Zeros(len(f))
	for j, row := range f {
		if e < len(row) {
			column[j] = row[e]
		}
	}
	return dense.Trim(column)
}
