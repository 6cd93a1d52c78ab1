package ideal

import (
	"math/bits"
	"slices"

	"github.com/blowup/blowup/internal/algebra/poly"
	"github.com/blowup/blowup/internal/algebra/work"
)

// Jacobian returns the matrix with a row for each generator and a column for each of vars, in increasing order.
func Jacobian(r *poly.Ring, a []poly.Poly, vars poly.Vars) [][]poly.Poly {
	matrix, entries := make([][]poly.Poly, len(a)), make([]poly.Poly, 0, len(a)*vars.Len())
	for i, f := range a {
		for v := range vars.All() {
			entries = append(entries, r.Derivative(f, v))
		}
		matrix[i] = entries[i*vars.Len() : len(entries) : len(entries)]
	}
	return matrix
}

// Minors returns the non-zero k×k minors of a rectangular matrix. The only minor of size 0 is 1.
func Minors(r *poly.Ring, matrix [][]poly.Poly, k int) []poly.Poly {
	switch {
	case k <= 0:
		return unit()
	case k > len(matrix) || k > len(matrix[0]):
		return nil
	case len(matrix[0]) > 64:
		work.Stop(work.Size, "a matrix has over 64 columns")
	}
	return appendMinors(r, nil, matrix, []minor{{0, poly.One()}}, k)
}

// A minor is a determinant on some rows, with the set of its columns.
type minor struct {
	columns uint64
	value   poly.Poly
}

// appendMinors appends the minors that take k more of the rows. The non-zero
// minors of the rows taken so far are their exterior product, which all choices
// of further rows share.
func appendMinors(r *poly.Ring, out []poly.Poly, rows [][]poly.Poly, product []minor, k int) []poly.Poly {
	if k == 0 {
		for _, m := range product {
			out = append(out, m.value)
		}
		return out
	}
	for i := 0; i+k <= len(rows) && len(product) > 0; i++ {
		out = appendMinors(r, out, rows[i+1:], wedge(r, product, rows[i]), k-1)
	}
	return out
}

// wedge returns the exterior product with one more row, by Laplace expansion along it.
func wedge(r *poly.Ring, product []minor, row []poly.Poly) []minor {
	var sums []minor
	place := map[uint64]int{}
	for _, m := range product {
		r.Spend(2 * len(row))
		for j, entry := range row {
			if entry.IsZero() || m.columns>>j&1 == 1 {
				continue
			}
			columns := m.columns | 1<<j
			at, ok := place[columns]
			if !ok {
				at, place[columns] = len(sums), len(sums)
				sums = append(sums, minor{columns: columns})
			}
			if term := r.Mul(m.value, entry); bits.OnesCount64(m.columns>>j)%2 == 0 {
				sums[at].value = r.Add(sums[at].value, term)
			} else {
				sums[at].value = r.Sub(sums[at].value, term)
			}
		}
	}
	return slices.DeleteFunc(sums, func(m minor) bool { return m.value.IsZero() })
}
