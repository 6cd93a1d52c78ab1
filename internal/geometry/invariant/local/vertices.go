package local

// A point v lies in the polyhedron of the points w exactly if Σ λ_w·w ≤ v for some
// λ ≥ 0 with Σ λ_w ≥ 1. The simplex method, in fractions, finds the largest such sum.

import (
	"math/big"
	"slices"

	"github.com/blowup/blowup/internal/algebra/poly"
)

// fractionCost is the work of one operation on fractions.
const fractionCost = 20

func equal(a, b *big.Rat) bool { return a.Cmp(b) == 0 }

func sum(point []*big.Rat) *big.Rat {
	total := new(big.Rat)
	for _, c := range point {
		total.Add(total, c)
	}
	return total
}

func bySum(a, b []*big.Rat) int { return sum(a).Cmp(sum(b)) }

// vertices returns, in lexicographic order, the vertices of the convex hull of the
// orthants above the points. These have no negative coordinate, and none is the origin.
func vertices(r *poly.Ring, points [][]*big.Rat) [][]*big.Rat {
	slices.SortFunc(points, func(a, b []*big.Rat) int { return slices.CompareFunc(a, b, (*big.Rat).Cmp) })
	for i := len(points) - 1; i >= 0; i-- {
		if others := slices.Concat(points[:i], points[i+1:]); inHull(r, points[i], others) {
			points = others
		}
	}
	return points
}

// A tableau has a row for each coordinate, and then one for the objective. Its columns
// are the points, the slack variables and the right side.
type tableau struct {
	rows  [][]*big.Rat
	basic []int
}

func inHull(r *poly.Ring, v []*big.Rat, points [][]*big.Rat) bool {
	t, one := newTableau(v, points), big.NewRat(1, 1)
	for {
		objective := t.rows[len(v)]
		r.Spend(fractionCost * len(t.rows) * len(objective))
		if objective[len(objective)-1].Cmp(one) >= 0 {
			return true
		}
		column := slices.IndexFunc(objective, func(c *big.Rat) bool { return c.Sign() < 0 })
		if column < 0 {
			return false
		}
		t.pivot(t.leaving(column), column)
	}
}

func newTableau(v []*big.Rat, points [][]*big.Rat) *tableau {
	t := &tableau{rows: make([][]*big.Rat, len(v)+1)}
	for i := range t.rows {
		for range len(points) + len(v) + 1 {
			t.rows[i] = append(t.rows[i], new(big.Rat))
		}
	}
	for j, w := range points {
		t.rows[len(v)][j].SetInt64(-1)
		for i, c := range w {
			t.rows[i][j].Set(c)
		}
	}
	for i, c := range v {
		t.basic = append(t.basic, len(points)+i)
		t.rows[i][len(points)+i].SetInt64(1)
		t.rows[i][len(points)+len(v)].Set(c)
	}
	return t
}

// leaving returns the row that bounds a column first. Ties go by Bland's rule, which cannot cycle.
func (t *tableau) leaving(column int) int {
	best, least := -1, new(big.Rat)
	for i, row := range t.rows[:len(t.basic)] {
		if row[column].Sign() <= 0 {
			continue
		}
		ratio := new(big.Rat).Quo(row[len(row)-1], row[column])
		if c := ratio.Cmp(least); best < 0 || c < 0 || c == 0 && t.basic[i] < t.basic[best] {
			best, least = i, ratio
		}
	}
	return best
}

func (t *tableau) pivot(at, column int) {
	t.basic[at] = column
	inverse := new(big.Rat).Inv(t.rows[at][column])
	for _, c := range t.rows[at] {
		c.Mul(c, inverse)
	}
	var factor, product big.Rat
	for i, row := range t.rows {
		if factor.Set(row[column]); i == at || factor.Sign() == 0 {
			continue
		}
		for j, c := range row {
			c.Sub(c, product.Mul(&factor, t.rows[at][j]))
		}
	}
}
