package zfactor

import (
	"github.com/blowup/blowup/internal/algebra/factor/dense"
	"github.com/blowup/blowup/internal/algebra/intfactor"
	"github.com/blowup/blowup/internal/algebra/num"
	"github.com/blowup/blowup/internal/algebra/work"
)

// easyBits is the length up to which an integer is factored in passing.
const easyBits = 40

// binomialFactors returns the factors of a primitive a·xⁿ + c in the easy cases, and otherwise nil.
// A factor of degree d makes (c/a)ᵈ an n-th power up to sign, which the exponents of its primes may forbid.
func binomialFactors(b *work.Budget, f []num.Int) [][]num.Int {
	n := len(f) - 1
	if len(dense.Trim(f[:n])) > 1 || f[0].BitLen()+f[n].BitLen() > easyBits {
		return nil
	}
	if f[n].IsOne() && f[0].IsUnit() {
		return cyclotomicFactors(b, n, f[0].IsOne())
	}
	common := num.Of(int64(n))
	for _, p := range intfactor.Factor(b, f[0].Mul(f[n])) {
		common = num.GCD(common, num.Of(int64(p.Exp)))
	}
	if !common.IsOne() {
		return nil
	}
	return [][]num.Int{f}
}

// cyclotomicFactors returns the factors of xⁿ - 1, or of xⁿ + 1 = (x²ⁿ - 1)/(xⁿ - 1).
// The cyclotomic polynomial of order d is what the lower ones leave of xᵈ - 1.
func cyclotomicFactors(b *work.Budget, n int, plus bool) (factors [][]num.Int) {
	period := n
	if plus {
		period = 2 * n
	}
	byOrder := make([][]num.Int, period+1)
	for d := 1; d <= period; d++ {
		if period%d != 0 {
			continue
		}
		b.Spend(period)
		g := make([]num.Int, d+1)
		g[0], g[d] = num.Of(-1), num.One
		for e := d / 2; e > 0; e-- {
			if d%e == 0 {
				g, _ = divide(b, g, byOrder[e])
			}
		}
		if byOrder[d] = g; !plus || n%d != 0 {
			factors = append(factors, g)
		}
	}
	return factors
}
