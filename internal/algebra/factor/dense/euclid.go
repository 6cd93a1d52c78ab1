package dense

import "github.com/blowup/blowup/internal/algebra/num"

// divide overwrites f with its remainder and quotient by g, and returns those two parts of it.
func (r *Ring[E]) divide(f, g []E) (quotient, remainder []E) {
	d := len(g) - 1
	if len(f) <= d {
		return nil, f
	}
	r.Charge((len(f) - d) * (d + 4))
	var zero E
	monic, inverse := g[d] == r.one, r.inv(g[d])
	for i := len(f) - 1; i >= d; i-- {
		if f[i] == zero {
			continue
		}
		if !monic {
			f[i] = r.K.Mul(f[i], inverse)
		}
		r.K.AddMul(f[i-d:], r.K.Neg(f[i]), g[:d])
	}
	return f[d:], Trim(f[:d:d])
}

// DivMod returns the quotient and remainder of f by a non-zero g.
func (r *Ring[E]) DivMod(f, g []E) (quotient, remainder []E) { return r.divide(r.Copy(f, 0), g) }

// Quo returns the quotient of f by a non-zero g.
func (r *Ring[E]) Quo(f, g []E) []E {
	quotient, _ := r.DivMod(f, g)
	return quotient
}

// MulMod returns f·g mod m.
func (r *Ring[E]) MulMod(f, g, m []E) []E {
	_, remainder := r.divide(r.Mul(f, g), m)
	return remainder
}

// PowMod returns fⁿ mod m, for n ≥ 1 and f of lower degree than m.
func (r *Ring[E]) PowMod(f []E, n num.Int, m []E) []E {
	word, small := n.Int64()
	power := f
	for i := n.BitLen() - 2; i >= 0; i-- {
		power = r.MulMod(power, power, m)
		if small && word>>i&1 == 1 || !small && n.Big().Bit(i) == 1 {
			power = r.MulMod(power, f, m)
		}
	}
	return power
}

// GCD returns the monic gcd of f and g, which are not both zero.
func (r *Ring[E]) GCD(f, g []E) []E {
	f, g = r.Copy(f, 0), r.Copy(g, 0)
	for len(g) > 1 {
		_, remainder := r.divide(f, g)
		f, g = g, remainder
	}
	if len(g) == 1 {
		g[0] = r.one
		return g
	}
	return r.Monic(f)
}

// IsSquarefree reports whether a non-zero f has no repeated factor.
func (r *Ring[E]) IsSquarefree(f []E) bool { return len(r.GCD(f, r.Derivative(f))) == 1 }

// InvMod returns the inverse of f modulo a non-constant m, if they are coprime.
func (r *Ring[E]) InvMod(f, m []E) ([]E, bool) {
	_, f = r.DivMod(f, m)
	m = r.Copy(m, 0)
	var previous []E
	inverse := r.Const(r.one)
	for len(f) > 1 {
		quotient, remainder := r.divide(m, f)
		m, f = f, remainder
		previous, inverse = inverse, r.Sub(previous, r.Mul(quotient, inverse))
	}
	if len(f) == 0 {
		return nil, false
	}
	return r.Scale(inverse, r.inv(f[0])), true
}
