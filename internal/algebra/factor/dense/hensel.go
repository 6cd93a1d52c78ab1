package dense

// Hensel lifting. If F in K[[t]][x] keeps its degree at t = 0, and there splits
// into coprime monic factors, then F = L·f₁⋯f_r for unique monic fᵢ in K[[t]][x]
// that continue them, where L is the leading coefficient. Given the fᵢ below tʲ,
// the error at tʲ is divided among them by partial fractions.

// A Lifting is such a factorisation, known to some precision in t.
type Lifting[E comparable] struct {
	ring     *Ring[E]
	f        Series[E]
	factors  []Series[E]
	products []Series[E] // L, L·f₁, L·f₁·f₂, …
	inverses [][]E       // of F/fᵢ modulo fᵢ, at t = 0
}

// NewLifting starts from the monic factors of f(x, 0). It fails if they are not coprime.
func (r *Ring[E]) NewLifting(f0 []E, factors [][]E) (*Lifting[E], bool) {
	n := len(factors)
	l := &Lifting[E]{r, Series[E]{f0}, make([]Series[E], n), make([]Series[E], n+1), make([][]E, n)}
	l.products[0] = newGrowing(f0[len(f0)-1:])
	for i, g := range factors {
		var ok bool
		if l.inverses[i], ok = r.InvMod(r.Quo(f0, g), g); !ok {
			return nil, false
		}
		l.factors[i], l.products[i+1] = newGrowing(g), newGrowing(r.Mul(l.products[i][0], g))
	}
	return l, true
}

func newGrowing[E comparable](first []E) Series[E] { return append(make(Series[E], 0, 6), first) }

// Lift raises the precision to that of t^precision, to which f must be known.
func (l *Lifting[E]) Lift(f Series[E], precision int) {
	l.f = f
	for j := len(l.products[0]); j < precision; j++ {
		l.step(j)
	}
}

func (l *Lifting[E]) step(j int) {
	r, target := l.ring, l.f.At(j)
	l.products[0] = append(l.products[0], target[min(len(target), len(l.f[0])-1):])
	for i, g := range l.factors {
		l.products[i+1] = append(l.products[i+1], r.productAt(l.products[i], g, j, len(l.products[i+1][0])))
	}
	defect := r.Sub(target, l.products[len(l.factors)][j])
	var change []E // of the product of the factors so far
	for i, g := range l.factors {
		correction := r.MulMod(defect, l.inverses[i], g[0])
		l.factors[i] = append(l.factors[i], correction)
		product := l.products[i+1][j]
		next := r.Zeros(len(product))
		r.AddProduct(next, change, g[0])
		r.AddProduct(next, l.products[i][0], correction)
		r.K.AddMul(product, r.one, next)
		l.products[i+1][j], change = Trim(product), Trim(next)
	}
}

// Scaled returns the polynomials L·fᵢ, if the fᵢ appear to come from factors of F in K[t][x]:
// then the degrees in t add up. The precision must exceed the degree of F by two.
func (l *Lifting[E]) Scaled() ([]Series[E], bool) {
	lead := l.products[0].Trimmed()
	excess := -(len(l.f) - 1) - (len(l.factors)-1)*(len(lead)-1)
	scaled := make([]Series[E], len(l.factors))
	for i, g := range l.factors {
		s := make(Series[E], len(g))
		for j := range s {
			s[j] = l.ring.productAt(lead, g, j, len(g[0]))
		}
		scaled[i] = s.Trimmed()
		excess += len(scaled[i]) - 1
	}
	return scaled, excess == 0
}

// logDerivative returns F·fᵢ′/fᵢ to the present precision, with ′ the derivative by x.
func (l *Lifting[E]) logDerivative(i int) Series[E] {
	r, g, n := l.ring, l.factors[i], len(l.f[0])
	store := make(Series[E], 3*len(g))
	cofactor, derivative, result := store[:len(g)], store[len(g):2*len(g)], store[2*len(g):]
	for j := range g {
		cofactor[j], _ = r.divide(r.Sub(l.f.At(j), r.productAt(cofactor[:j], g, j, n)), g[0])
		derivative[j] = r.Derivative(g[j])
		result[j] = r.productAt(cofactor, derivative, j, n)
	}
	return result
}
