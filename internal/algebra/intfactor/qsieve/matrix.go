package qsieve

import (
	"crypto/subtle"
	"math/big"
	"math/bits"

	"github.com/blowup/blowup/internal/algebra/work"
)

// A relation says that root² is, modulo n, a product of primes of the base and of a large
// number. Once two relations have been paired, it is the square of the large number.
type relation struct {
	root    *big.Int
	columns []int // with repetition; the one after the base stands for -1
	large   uint64
}

// A matrix holds independent relations, in echelon form over 𝔽₂.
type matrix struct {
	budget   *work.Budget
	n        *big.Int
	base     []basePrime
	unpaired map[uint64]relation
	rows     []row // by the last column that is set
}

// A row is the sum of the relations of the rows in its history.
type row struct {
	relation
	parities, history []byte
}

func newMatrix(b *work.Budget, n *big.Int, base []basePrime) *matrix {
	return &matrix{b, n, base, map[uint64]relation{}, make([]row, len(base)+1)}
}

// add takes a relation, and returns a proper divisor of n if that completes one.
func (m *matrix) add(r relation) *big.Int {
	if r.large > 1 {
		other, ok := m.unpaired[r.large]
		if !ok {
			m.unpaired[r.large] = r
			return nil
		}
		r.root, r.columns = r.root.Mul(r.root, other.root), append(r.columns, other.columns...)
	}
	size := len(m.rows)/8 + 1
	next := row{r, make([]byte, size), make([]byte, size)}
	for _, c := range r.columns {
		next.parities[c/8] ^= 1 << (c % 8)
	}
	for i := size - 1; i >= 0; i-- {
		for next.parities[i] != 0 {
			c := 8*i + bits.Len8(next.parities[i]) - 1
			if m.rows[c].root == nil {
				next.history[i] ^= 1 << (c % 8)
				m.rows[c] = next
				return nil
			}
			m.budget.Spend(2 + size/256)
			subtle.XORBytes(next.parities, next.parities[:i+1], m.rows[c].parities[:i+1])
			subtle.XORBytes(next.history, next.history, m.rows[c].history)
		}
	}
	return m.divisor(next)
}

// divisor takes the square root of a product of relations in which every exponent is even.
func (m *matrix) divisor(sum row) *big.Int {
	x, y, odd := big.NewInt(1), big.NewInt(1), make([]bool, len(m.rows))
	include := func(r relation) {
		m.budget.Spend(40 + 2*len(r.columns))
		x.Mul(x, r.root).Mod(x, m.n)
		for _, c := range r.columns {
			if odd[c] = !odd[c]; !odd[c] && c < len(m.base) {
				y.Mul(y, big.NewInt(int64(m.base[c].p)))
			}
		}
		y.Mul(y, new(big.Int).SetUint64(r.large)).Mod(y, m.n)
	}
	include(sum.relation)
	for c, r := range m.rows {
		if sum.history[c/8]>>(c%8)&1 == 1 {
			include(r.relation)
		}
	}
	if d := x.GCD(nil, nil, x.Sub(x, y), m.n); d.BitLen() > 1 && d.Cmp(m.n) < 0 {
		return d
	}
	return nil
}
