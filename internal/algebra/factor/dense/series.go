package dense

// A Series is Σ s[j]·tʲ with s[j] in K[x]: a polynomial in x and t, or the start of a power series in t.
type Series[E comparable] [][]E

// NewSeries returns a series of zeros, untrimmed, with room for the given degrees in t and x.
func (r *Ring[E]) NewSeries(inT, inX int) Series[E] {
	store, s := r.Zeros((inT+1)*(inX+1)), make(Series[E], inT+1)
	for j := range s {
		s[j], store = store[:inX+1:inX+1], store[inX+1:]
	}
	return s
}

// Trimmed removes the leading zeros of s and, in place, of its coefficients.
func (s Series[E]) Trimmed() Series[E] {
	for j := range s {
		s[j] = Trim(s[j])
	}
	for len(s) > 0 && len(s[len(s)-1]) == 0 {
		s = s[:len(s)-1]
	}
	return s
}

// DegreeInX returns the degree of a trimmed s in x.
func (s Series[E]) DegreeInX() int {
	n := 0
	for _, f := range s {
		n = max(n, len(f))
	}
	return n - 1
}

// At returns the coefficient of tʲ.
func (s Series[E]) At(j int) []E {
	if j < len(s) {
		return s[j]
	}
	return nil
}

// EvalSeries returns s at t = a.
func (r *Ring[E]) EvalSeries(s Series[E], a E) []E {
	value, power := r.Zeros(s.DegreeInX()+1), r.one
	r.Charge(len(s) * (len(value) + 4))
	for _, f := range s {
		r.K.AddMul(value, power, f)
		power = r.K.Mul(power, a)
	}
	return Trim(value)
}

// Shift returns s with t + a in place of t.
func (r *Ring[E]) Shift(s Series[E], a E) Series[E] {
	n := s.DegreeInX()
	shifted := r.NewSeries(len(s)-1, n)
	for j, f := range s {
		copy(shifted[j], f)
	}
	for i := range len(s) - 1 {
		r.Charge((len(s) - i) * (n + 3))
		for j := len(s) - 2; j >= i; j-- {
			r.K.AddMul(shifted[j], a, shifted[j+1])
		}
	}
	return shifted.Trimmed()
}

// productAt returns the coefficient of tʲ in f·g, padded to the given size. Missing coefficients count as zero.
func (r *Ring[E]) productAt(f, g Series[E], j, size int) []E {
	sum := r.Zeros(size)
	r.Charge(j)
	for i := max(0, j+1-len(g)); i <= j && i < len(f); i++ {
		if len(f[i]) > 0 && len(g[j-i]) > 0 {
			r.AddProduct(sum, f[i], g[j-i])
		}
	}
	return sum
}
