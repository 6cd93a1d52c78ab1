package zfactor

// The lattice reduction of Lenstra, Lenstra and Lovász, in de Weger's form, which
// keeps the Gram–Schmidt data as integers and so is exact.

import (
	"math/big"

	"github.com/blowup/blowup/internal/algebra/work"
)

type vector []*big.Int

func newVector(n int) vector {
	v, store := make(vector, n), make([]big.Int, n)
	for i := range v {
		v[i] = &store[i]
	}
	return v
}

// dot returns the product of u with the start of v.
func dot(b *work.Budget, u, v vector) *big.Int {
	b.Spend(3 * len(u))
	var sum, product big.Int
	for i, a := range u {
		sum.Add(&sum, product.Mul(a, v[i]))
	}
	return &sum
}

type lattice struct {
	budget *work.Budget
	basis  []vector
	gram   vector   // gram[i] is the Gram determinant of the first i vectors
	mu     []vector // mu[i][j] is gram[j+1] times the Gram–Schmidt coefficient
	s, t   big.Int  // scratch
}

// shorten reduces independent vectors, in place. It returns the first few, which generate
// every vector of the lattice whose squared length is within the limit.
func shorten(b *work.Budget, basis []vector, limit int64) []vector {
	l := lattice{budget: b, basis: basis, gram: newVector(len(basis) + 1)}
	l.gram[0].SetInt64(1)
	l.orthogonalise(0)
	for k := 1; k < len(basis); {
		if k == len(l.mu) {
			l.orthogonalise(k)
		}
		if l.subtract(k, k-1); l.outOfOrder(k) {
			l.swap(k)
			k = max(1, k-1)
			continue
		}
		for j := k - 2; j >= 0; j-- {
			l.subtract(k, j)
		}
		k++
	}
	n := len(basis)
	for l.s.Mul(l.gram[n-1], big.NewInt(limit)).Cmp(l.gram[n]) < 0 {
		n--
	}
	return basis[:n]
}

// cross sets z to (a·b + sign·c·d)/e, which must be an integer.
func (l *lattice) cross(z, a, b *big.Int, sign int, c, d, e *big.Int) {
	words := len(e.Bits())
	l.budget.Spend(8 + words + words*words/4)
	l.s.Mul(a, b)
	if l.t.Mul(c, d); sign < 0 {
		l.t.Neg(&l.t)
	}
	z.QuoRem(l.s.Add(&l.s, &l.t), e, &l.t)
}

// orthogonalise computes the data of the next vector, k.
func (l *lattice) orthogonalise(k int) {
	l.mu = append(l.mu, make(vector, k))
	for j := range k + 1 {
		u := dot(l.budget, l.basis[k], l.basis[j])
		for i := range j {
			l.cross(u, l.gram[i+1], u, -1, l.mu[k][i], l.mu[j][i], l.gram[i])
		}
		if j < k {
			l.mu[k][j] = u
		} else {
			l.gram[k+1] = u
		}
	}
}

// subtract takes from vector k the multiple of vector j that leaves the least coefficient.
func (l *lattice) subtract(k, j int) {
	d := l.gram[j+1]
	l.budget.Spend(1 + len(d.Bits())/4)
	if l.s.Lsh(l.mu[k][j], 1).CmpAbs(d) <= 0 {
		return
	}
	l.budget.Spend(2*len(l.basis[k]) + j*(2+len(d.Bits())/2))
	q := new(big.Int).Div(l.s.Add(&l.s, d), l.t.Lsh(d, 1))
	for i, a := range l.basis[k] {
		a.Sub(a, l.s.Mul(q, l.basis[j][i]))
	}
	for i, a := range l.mu[j] {
		l.mu[k][i].Sub(l.mu[k][i], l.s.Mul(q, a))
	}
	l.mu[k][j].Sub(l.mu[k][j], l.s.Mul(q, d))
}

// swappedGram returns what gram[k] would be with vectors k - 1 and k exchanged.
func (l *lattice) swappedGram(k int) *big.Int {
	d := new(big.Int)
	l.cross(d, l.gram[k-1], l.gram[k+1], 1, l.mu[k][k-1], l.mu[k][k-1], l.gram[k])
	return d
}

// outOfOrder reports whether an exchange would shrink gram[k] by a quarter.
func (l *lattice) outOfOrder(k int) bool {
	d := l.swappedGram(k)
	return d.Lsh(d, 2).Cmp(l.s.Mul(l.gram[k], big.NewInt(3))) < 0
}

func (l *lattice) swap(k int) {
	d, mu := l.swappedGram(k), l.mu[k][k-1]
	l.basis[k], l.basis[k-1] = l.basis[k-1], l.basis[k]
	for j := range k - 1 {
		l.mu[k][j], l.mu[k-1][j] = l.mu[k-1][j], l.mu[k][j]
	}
	old := new(big.Int)
	for _, row := range l.mu[k+1:] {
		old, row[k] = row[k], old
		l.cross(row[k], l.gram[k+1], row[k-1], -1, mu, old, l.gram[k])
		l.cross(row[k-1], d, old, 1, mu, row[k], l.gram[k+1])
	}
	l.gram[k] = d
}
