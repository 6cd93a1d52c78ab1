package zfactor

// Each factor g modulo p is lifted on its own, by Newton's method. If f = q·g + e,
// where e vanishes to some precision and s inverts q modulo g, then g + (e·s mod g)
// divides f to twice the precision. The inverse is refined in step: s becomes s·(2 - s·q).

import (
	"github.com/blowup/blowup/internal/algebra/factor/dense"
	"github.com/blowup/blowup/internal/algebra/factor/field"
	"github.com/blowup/blowup/internal/algebra/num"
)

// A lifting is a factorisation into monic factors modulo a power of a prime.
type lifting struct {
	dense.Ring[num.Int]
	modulus num.Int
	factors [][]num.Int
}

// lift returns the factors of f modulo a prime power of more than the given number of bits.
func (m *image) lift(f []num.Int, bits int) *lifting {
	r, p := m.ring, m.ring.K.Char()
	l, inverses := &lifting{}, make([][]num.Int, len(m.factors))
	reduced := r.FromInts(f)
	for i, g := range m.factors {
		s, _ := r.InvMod(r.Quo(reduced, g), g)
		l.factors, inverses[i] = append(l.factors, r.ToInts(g)), r.ToInts(s)
	}
	for _, e := range doublings(exponentAbove(p, bits)) {
		l.modulus = p.Pow(e)
		l.Ring = dense.NewRing(field.NewResidues(l.modulus), r.Budget, 0)
		target, two := l.FromInts(f), []num.Int{num.Of(2)}
		for i, g := range l.factors {
			quotient, defect := l.DivMod(target, g)
			_, quotient = l.DivMod(quotient, g)
			inverses[i] = l.MulMod(inverses[i], l.Sub(two, l.MulMod(inverses[i], quotient, g)), g)
			l.factors[i] = l.Add(g, l.MulMod(defect, inverses[i], g))
		}
	}
	return l
}

// exponentAbove returns an e ≥ 2 with pᵉ > 2^bits, close to the least.
func exponentAbove(p num.Int, bits int) int {
	const scale = 16 // p^scale has more than scale·log₂(p) - 1 bits after its first
	return max(2, bits*scale/(p.Pow(scale).BitLen()-1)+1)
}

// doublings returns ascending precisions from 2 to e, each at most twice the one before.
func doublings(e int) []int {
	if e == 1 {
		return nil
	}
	return append(doublings((e+1)/2), e)
}

// candidate returns the primitive polynomial that the chosen factors form, if they form a factor over ℤ
// of a polynomial with the given leading coefficient.
func (l *lifting) candidate(lead num.Int, chosen []int) []num.Int {
	product := l.FromInts([]num.Int{lead})
	for _, i := range chosen {
		product = l.Mul(product, l.factors[i])
	}
	for i, c := range product {
		product[i] = num.Balance(c, l.modulus)
	}
	return primitive(l.Budget, product)
}
