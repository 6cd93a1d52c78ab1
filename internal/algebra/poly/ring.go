package poly

import (
	"github.com/blowup/blowup/internal/algebra/num"
	"github.com/blowup/blowup/internal/algebra/work"
)

type kind uint8

const (
	integers kind = iota
	rationals
	residues
)

// A Ring is ℤ, ℚ or 𝔽_p, with the budget that its arithmetic spends from.
type Ring struct {
	kind   kind
	p      num.Int
	Budget *work.Budget
}

// Z returns the integers.
func Z(b *work.Budget) *Ring { return &Ring{kind: integers, Budget: b} }

// Q returns the rationals.
func Q(b *work.Budget) *Ring { return &Ring{kind: rationals, Budget: b} }

// Fp returns the field with p elements. The caller vouches that p is prime.
func Fp(p num.Int, b *work.Budget) *Ring { return &Ring{kind: residues, p: p, Budget: b} }

// WithBudget returns the same ring, spending from b.
func (r *Ring) WithBudget(b *work.Budget) *Ring { return &Ring{r.kind, r.p, b} }

// PrimeField returns ℚ if p is zero and 𝔽_p otherwise, on the budget of r.
func (r *Ring) PrimeField(p num.Int) *Ring {
	switch {
	case r.kind != integers && r.p.Equal(p):
		return r
	case p.IsZero():
		return Q(r.Budget)
	}
	return Fp(p, r.Budget)
}

// IsZ reports whether r is ℤ.
func (r *Ring) IsZ() bool { return r.kind == integers }

// IsQ reports whether r is ℚ.
func (r *Ring) IsQ() bool { return r.kind == rationals }

// IsFp reports whether r is a finite field.
func (r *Ring) IsFp() bool { return r.kind == residues }

// Char returns the characteristic.
func (r *Ring) Char() num.Int { return r.p }

// Spend charges n units of work.
func (r *Ring) Spend(n int) { r.Budget.Spend(n) }

// String returns "Z", "Q" or, for example, "F7".
func (r *Ring) String() string {
	if r.kind == residues {
		return "F" + r.p.String()
	}
	return [...]string{"Z", "Q"}[r.kind]
}

// ReduceCoef returns the integer a as a coefficient.
func (r *Ring) ReduceCoef(a num.Int) num.Int {
	if r.kind == residues {
		return a.Mod(r.p)
	}
	return a
}

// addCoef returns the sum of two coefficients.
func (r *Ring) addCoef(a, b num.Int) num.Int {
	s := a.Add(b)
	if r.kind == residues && s.Cmp(r.p) >= 0 {
		return s.Sub(r.p)
	}
	return s
}

// negCoef returns the negative of a coefficient.
func (r *Ring) negCoef(a num.Int) num.Int {
	if r.kind == residues && !a.IsZero() {
		return r.p.Sub(a)
	}
	return a.Neg()
}

// MulCoef returns the product of two coefficients.
func (r *Ring) MulCoef(a, b num.Int) num.Int {
	if r.kind == residues {
		return num.MulMod(a, b, r.p)
	}
	return a.Mul(b)
}

// PowCoef returns aⁿ for a coefficient a and n ≥ 0.
func (r *Ring) PowCoef(a num.Int, n int) num.Int {
	if r.kind != residues {
		w := a.BitLen() * n / 64
		r.Spend(w * (1 + w/64))
		return a.Pow(n)
	}
	z := num.One
	for ; n > 0; n >>= 1 {
		if n&1 == 1 {
			z = r.MulCoef(z, a)
		}
		a = r.MulCoef(a, a)
	}
	return z
}

// InvCoef returns the inverse of a non-zero coefficient of 𝔽_p.
func (r *Ring) InvCoef(a num.Int) num.Int {
	_, s, _ := num.ExtGCD(a, r.p)
	return s.Mod(r.p)
}
