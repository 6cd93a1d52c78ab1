package modular

import (
	"github.com/blowup/blowup/internal/algebra/factor/dense"
	"github.com/blowup/blowup/internal/algebra/poly"
)

// A line passes through the base point: a coordinate a becomes a·(1 + b·t) for a random b.
type line[E comparable] struct {
	*space[E]
	slope point[E]
}

// restrict returns f on the line, as a series in t to the given precision.
func (l *line[E]) restrict(f poly.Poly, x, precision int) dense.Series[E] {
	others, n := f.Vars()&^(1<<x), f.DegreeIn(x)
	var powers [poly.MaxVars][][]E
	for v := range others.All() {
		powers[v] = l.powers(v, f.DegreeIn(v), precision)
	}
	columns := l.NewSeries(n, precision-1)
	product, spare := l.Zeros(2*precision), l.Zeros(2*precision)
	for _, t := range f.Terms() {
		l.Charge(8 + 4*t.Coef.Words() + precision*others.Len())
		product[0] = l.times(l.K.FromInt(t.Coef), &t.Mono, others, &l.base)
		size := 1
		for vars := t.Mono.Vars() & others; vars != 0; vars &= vars - 1 {
			power := powers[vars.First()][t.Mono.Exp(vars.First())]
			clear(spare)
			l.AddProduct(spare, product[:size], power)
			product, spare, size = spare, product, min(size+len(power)-1, precision)
		}
		l.K.AddMul(columns[t.Mono.Exp(x)], l.K.One(), product[:size])
	}
	rows := make(dense.Series[E], precision)
	for j := range rows {
		rows[j] = l.column(columns, j)
	}
	return rows
}

// powers returns (1 + b·t)ᵉ for e up to the degree, to the given precision.
func (l *line[E]) powers(v, degree, precision int) [][]E {
	b, powers := l.power(&l.slope, v, 1), make([][]E, degree+1)
	powers[0] = l.Const(l.K.One())
	for e := 1; e <= degree; e++ {
		size := min(e+1, precision)
		l.Charge(size + 4)
		powers[e] = l.Copy(powers[e-1], size)
		l.K.AddMul(powers[e][1:], b, powers[e-1][:size-1])
	}
	return powers
}

// newtonHeights returns, for each power of x, a bound for the exponents of t in the Newton polygon
// of f on any line. It also returns the least bound for an inner power, and the largest of all.
func newtonHeights(f poly.Poly, x int) (heights []int, lowest, highest int) {
	heights = make([]int, f.DegreeIn(x)+1)
	for _, t := range f.Terms() {
		e := t.Mono.Exp(x)
		heights[e] = max(heights[e], t.Mono.Degree()-e)
	}
	hull := UpperHull(make([]int, 0, 16), heights)
	for k := 1; k < len(hull); k++ {
		left, right := hull[k-1], hull[k]
		for i := left + 1; i < right; i++ {
			heights[i] = (heights[left]*(right-i) + heights[right]*(i-left)) / (right - left)
		}
	}
	lowest = heights[1]
	for _, h := range heights[1 : len(heights)-1] {
		lowest = min(lowest, h)
	}
	for _, i := range hull {
		highest = max(highest, heights[i])
	}
	return heights, lowest, highest
}

// UpperHull appends the i for which (i, heights[i]) is a vertex of the upper convex hull of those points.
// A negative height stands for no point.
func UpperHull(hull, heights []int) []int {
	for i, h := range heights {
		if h < 0 {
			continue
		}
		for n := len(hull); n >= 2; n-- {
			a, b := hull[n-2], hull[n-1]
			if (heights[b]-heights[a])*(i-a) > (h-heights[a])*(b-a) {
				break
			}
			hull = hull[:n-1]
		}
		hull = append(hull, i)
	}
	return hull
}
