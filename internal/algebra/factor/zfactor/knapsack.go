package zfactor

// Recombination by lattice reduction, after van Hoeij. For a factor g of f, of
// degree n, the coefficients of f·g′/g are integers below n·2ⁿ·‖f‖. Modulo a far
// larger prime power they are sums, over the lifted factors in g, of numbers that look
// random. So the leading bits of those numbers nearly cancel, and appended to the 0-1
// vector that selects g, they keep it short. One coefficient after another is appended
// to a lattice that contains all these vectors, and what is provably too long is dropped.

import (
	"math/big"
	"math/bits"
	"slices"

	"github.com/blowup/blowup/internal/algebra/num"
	"github.com/blowup/blowup/internal/algebra/work"
)

// recombineByLattice returns the irreducible factors of f. If the leading bits do not suffice, it takes more.
func recombineByLattice(b *work.Budget, f []num.Int, m *image) [][]num.Int {
	bound := normBits(f) + len(f) + bits.Len(uint(len(f)))
	for leading := 32 + len(m.factors); ; leading *= 2 {
		if factors := knapsack(b, f, m.lift(f, bound+leading), leading); factors != nil {
			return factors
		}
	}
}

func knapsack(b *work.Budget, f []num.Int, l *lifting, leading int) [][]num.Int {
	r, unit := len(l.factors), num.Of(2).Pow(leading)
	reduced, derivatives := l.FromInts(f), make([][]num.Int, r)
	for i, g := range l.factors {
		derivatives[i] = l.Copy(l.Mul(l.Quo(reduced, g), l.Derivative(g)), len(f))
	}
	// Rounding leaves at most r + 1 in each appended entry, so the 0-1 part gets the weight r.
	basis, squaredLength := scaledIdentity(b, r), r*r*r
	for k := len(f) - 3; k >= 0; k-- {
		column := make([]*big.Int, r)
		for i := range column {
			l.Charge(2)
			column[i] = derivatives[i][k].Mul(unit).Quo(l.modulus).Big()
		}
		squaredLength += (r + 1) * (r + 1)
		basis = shorten(b, appendColumn(b, basis, column, unit.Big()), int64(squaredLength))
		if classes := classesOf(basis, r); len(classes) <= len(basis) {
			if factors := l.split(f, classes); factors != nil {
				return factors
			}
		}
	}
	return nil
}

func scaledIdentity(b *work.Budget, r int) []vector {
	b.Spend(4 * r * r)
	basis := make([]vector, r)
	for i := range basis {
		basis[i] = newVector(r)
		basis[i][i].SetInt64(int64(r))
	}
	return basis
}

// appendColumn gives each vector the combination of the column that its first entries select, modulo unit.
func appendColumn(b *work.Budget, basis []vector, column []*big.Int, unit *big.Int) []vector {
	wrap := newVector(len(basis[0]) + 1)
	wrap[len(wrap)-1].Set(unit)
	extended := []vector{wrap}
	for _, v := range basis {
		entry := dot(b, column, v)
		entry.Quo(entry, big.NewInt(int64(len(column)))).Mod(entry, unit)
		extended = append(extended, append(v, entry))
	}
	return extended
}

// classesOf groups the first r coordinates that agree in every vector. A factor of f is a union of classes.
func classesOf(basis []vector, r int) (classes [][]int) {
	for i := range r {
		k := slices.IndexFunc(classes, func(class []int) bool {
			return !slices.ContainsFunc(basis, func(v vector) bool { return v[i].Cmp(v[class[0]]) != 0 })
		})
		if k < 0 {
			classes = append(classes, []int{i})
		} else {
			classes[k] = append(classes[k], i)
		}
	}
	return classes
}

// split returns the factor of f for each class, or nil if some class does not form one.
func (l *lifting) split(f []num.Int, classes [][]int) (factors [][]num.Int) {
	for _, class := range classes[1:] {
		g := l.candidate(f[len(f)-1], class)
		quotient, ok := divide(l.Budget, f, g)
		if !ok {
			return nil
		}
		factors, f = append(factors, g), quotient
	}
	return append(factors, f)
}
