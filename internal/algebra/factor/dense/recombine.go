package dense

// Recombination by linear algebra, after Lecerf. If a product g of some lifted
// factors fᵢ is, up to a unit, a factor of the polynomial F, then F·g′/g, the sum
// of their F·fᵢ′/fᵢ, is a polynomial, whose Newton polygon, times x, lies in that
// of F. Every coefficient outside gives a linear equation for the 0-1 vector that
// selects g. So the dimension of the solutions bounds the number of factors of F,
// at any precision, and at a high enough precision it equals it.

// A Recombination holds such equations, in reduced echelon form.
type Recombination[E comparable] struct {
	lifting   *Lifting[E]
	rows      [][]E // by the column of their pivot; nil for a free column
	dimension int
	precision int // up to which the equations have been taken
}

// NewRecombination starts with no equation.
func NewRecombination[E comparable](l *Lifting[E]) Recombination[E] {
	return Recombination[E]{lifting: l, rows: make([][]E, len(l.factors)), dimension: len(l.factors)}
}

// Bound returns an upper bound for the number of factors of F that involve x.
func (c *Recombination[E]) Bound() int { return c.dimension }

// Refine takes the equations that the lifting now offers. Above xⁱ, the Newton
// polygon of F must contain no lattice point higher than heights[i].
func (c *Recombination[E]) Refine(heights []int) {
	l := c.lifting
	columns := make([]Series[E], len(l.factors))
	for i := range columns {
		columns[i] = l.logDerivative(i)
	}
	for ; c.precision < len(columns[0]); c.precision++ {
		for k, height := range heights[1:] {
			if c.precision > height && c.dimension > 1 {
				row := l.ring.Zeros(len(columns))
				for i := range row {
					row[i] = columns[i][c.precision][k]
				}
				c.add(row)
			}
		}
	}
}

func (c *Recombination[E]) add(row []E) {
	r := c.lifting.ring
	r.Charge(2 * len(row) * (len(row) - c.dimension + 1))
	for i, other := range c.rows {
		if other != nil {
			r.K.AddMul(row, r.K.Neg(row[i]), other)
		}
	}
	if row = Trim(row); len(row) == 0 {
		return
	}
	pivot := len(row) - 1
	row = r.Monic(row)
	for _, other := range c.rows[pivot:] {
		if other != nil {
			r.K.AddMul(other, r.K.Neg(other[pivot]), row)
		}
	}
	c.rows[pivot] = row
	c.dimension--
}

// Groups returns, at t = 0, the products that the solutions select, if these partition the factors.
// The equations then all say that two entries are equal.
func (c *Recombination[E]) Groups() ([][]E, bool) {
	r := c.lifting.ring
	var groups [][]E
	group := make([]int, len(c.rows))
	for i, row := range c.rows {
		g := c.lifting.factors[i][0]
		if row == nil {
			group[i], groups = len(groups), append(groups, g)
			continue
		}
		rest := Trim(row[:i])
		free := len(rest) - 1
		if free < 0 || len(Trim(rest[:free])) > 0 {
			return nil, false
		}
		groups[group[free]] = r.Mul(groups[group[free]], g)
	}
	return groups, true
}
