package dense

// Factorisation over 𝔽_q, after Cantor and Zassenhaus. The irreducible factors
// of degree dividing d are those of x^(qᵈ) - x, so gcds sort them by degree. Modulo
// each factor of degree d, the trace of a random polynomial is a random element
// of 𝔽_q. Whether it is a square (for even q, whether its trace to 𝔽₂ is zero)
// then tells the factors apart.

import "github.com/blowup/blowup/internal/algebra/num"

// frobenius is the map h ↦ h^q on K[x]/(m).
type frobenius[E comparable] struct {
	ring *Ring[E]
	m    []E
	q    num.Int
	rows [][]E // x^(qi) mod m, as far as they have been needed
}

// directPowerBits is the length of q up to which h^q is computed without a matrix.
const directPowerBits = 2

func (p *frobenius[E]) apply(h []E) []E {
	r := p.ring
	if p.q.BitLen() <= directPowerBits {
		return r.PowMod(h, p.q, p.m)
	}
	if p.rows == nil {
		var zero E
		p.rows = append(make([][]E, 0, len(p.m)), r.Const(r.one), r.PowMod(r.Linear(zero), p.q, p.m))
	}
	for len(p.rows) < len(h) {
		p.rows = append(p.rows, r.MulMod(p.rows[len(p.rows)-1], p.rows[1], p.m))
	}
	r.Charge(len(h) * len(p.m))
	image := r.Zeros(len(p.m) - 1)
	for i, c := range h {
		r.K.AddMul(image, c, p.rows[i])
	}
	return Trim(image)
}

// A Block is a product of distinct monic irreducible polynomials of one degree.
type Block[E comparable] struct {
	Product []E
	Degree  int
}

// A Partial is a factorisation into blocks.
type Partial[E comparable] struct {
	Blocks []Block[E]
	power  frobenius[E]
}

// ByDegree sorts the distinct irreducible factors of a non-zero f into blocks.
func (r *Ring[E]) ByDegree(f []E) Partial[E] {
	var zero E
	f = r.Monic(f)
	p := Partial[E]{power: frobenius[E]{ring: r, m: f, q: r.K.Char().Pow(r.K.Degree())}}
	x := r.Linear(zero)
	for d, h := 1, x; 2*d < len(f); d++ {
		h = p.power.apply(h)
		common := r.GCD(f, r.Sub(h, x))
		if len(common) > 1 {
			p.Blocks = append(p.Blocks, Block[E]{common, d})
		}
		for ; len(common) > 1; common = r.GCD(f, common) {
			f = r.Quo(f, common)
		}
	}
	if len(f) > 1 {
		p.Blocks = append(p.Blocks, Block[E]{f, len(f) - 1})
	}
	return p
}

// Count returns the number of irreducible factors.
func (p *Partial[E]) Count() int {
	n := 0
	for _, b := range p.Blocks {
		n += (len(b.Product) - 1) / b.Degree
	}
	return n
}

// Factors returns the distinct monic irreducible factors, by ascending degree.
func (p *Partial[E]) Factors() [][]E {
	factors := make([][]E, 0, p.Count())
	for _, b := range p.Blocks {
		factors = p.split(factors, b.Product, b.Degree)
	}
	return factors
}

// Factors returns the distinct monic irreducible factors of a non-zero f.
func (r *Ring[E]) Factors(f []E) [][]E {
	p := r.ByDegree(f)
	return p.Factors()
}

// split appends the factors of f, which all have degree d.
func (p *Partial[E]) split(factors [][]E, f []E, d int) [][]E {
	if len(f) == d+1 {
		return append(factors, f)
	}
	r := p.power.ring
	for {
		if g := r.GCD(f, p.character(p.randomTrace(f, d), f)); len(g) > 1 && len(g) < len(f) {
			return p.split(p.split(factors, g, d), r.Quo(f, g), d)
		}
	}
}

func (p *Partial[E]) randomTrace(f []E, d int) []E {
	r := p.power.ring
	h := r.Zeros(min(len(f)-1, 2*d))
	for i := range h {
		h[i] = r.Random()
	}
	h = Trim(h)
	trace := h
	for range d - 1 {
		_, h = r.DivMod(p.power.apply(h), f)
		trace = r.Add(trace, h)
	}
	return trace
}

// character returns the value at h, modulo f, of a polynomial that vanishes on about half of 𝔽_q.
func (p *Partial[E]) character(h, f []E) []E {
	r, two := p.power.ring, num.Of(2)
	if !r.K.Char().Equal(two) {
		return r.Sub(r.PowMod(h, p.power.q.Quo(two), f), r.Const(r.one))
	}
	trace := h
	for range r.K.Degree() - 1 {
		h = r.MulMod(h, h, f)
		trace = r.Add(trace, h)
	}
	return trace
}
