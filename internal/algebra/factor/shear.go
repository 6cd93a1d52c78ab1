package factor

// A change of basis of the exponent lattice is an automorphism of the Laurent
// polynomials, so it preserves factors and gcds up to monomials. Charts of
// blow-ups apply such changes, and leave Newton polytopes long and thin. Undoing
// that lowers the degrees, and removes a variable from a weighted form.
//
// The basis is reduced greedily, for the quadratic form that gives the variance
// of a combination of exponents over the terms.

import (
	"math"

	"github.com/blowup/blowup/internal/algebra/poly"
)

const (
	// shearDegree is the degree above which a shear is looked for.
	shearDegree = 6
	// These limits keep the arithmetic within a word.
	maxShearVars, maxShearTerms = 8, 1 << 12
)

type matrix [maxShearVars][maxShearVars]int

// A shear is a unimodular matrix that acts on the exponents of some variables.
type shear struct {
	vars          [maxShearVars]int
	n             int
	forward, back matrix
	gram          matrix // the covariances of the new exponents
}

// find looks for a shear that lowers the sum of the degrees of fs by an eighth.
func (s *shear) find(r *poly.Ring, fs ...poly.Poly) bool {
	vars := poly.VarsOf(fs)
	for _, f := range fs {
		if f.Len() > maxShearTerms || vars.Len() > maxShearVars {
			return false
		}
	}
	for v := range vars.All() {
		s.vars[s.n], s.forward[s.n][s.n], s.back[s.n][s.n] = v, 1, 1
		s.n++
	}
	for _, f := range fs {
		s.addCovariances(r, f)
	}
	identity := s.forward
	for s.reduceByOne() || s.reduceByTwo() {
		r.Spend(s.n * s.n)
	}
	if s.forward == identity {
		return false
	}
	before, after := 0, 0
	for _, f := range fs {
		_, old := s.extent(r, f, &identity)
		_, lowered := s.extent(r, f, &s.forward)
		before, after = before+old, after+lowered
	}
	return 8*after <= 7*before && after <= poly.MaxDegree
}

func (s *shear) addCovariances(r *poly.Ring, f poly.Poly) {
	r.Spend(8 + f.Len()*s.n*s.n/8)
	var e, sums [maxShearVars]int
	for terms := f.Terms(); len(terms) > 0; terms = terms[1:] {
		for i, v := range s.vars[:s.n] {
			e[i] = terms[0].Mono.Exp(v)
			sums[i] += e[i]
		}
		for i, a := range e[:s.n] {
			for j, b := range e[:s.n] {
				s.gram[i][j] += f.Len() * a * b
			}
		}
	}
	for i := range s.n {
		for j := range s.n {
			s.gram[i][j] -= sums[i] * sums[j]
		}
	}
}

// subtract takes k times exponent j from exponent i.
func (s *shear) subtract(i, k, j int) {
	for c := range s.n {
		s.forward[i][c] -= k * s.forward[j][c]
		s.back[c][j] += k * s.back[c][i]
		s.gram[i][c] -= k * s.gram[j][c]
	}
	for c := range s.n {
		s.gram[c][i] -= k * s.gram[c][j]
	}
}

// reduceByOne shortens exponents by multiples of one other, and reports whether it could.
func (s *shear) reduceByOne() (changed bool) {
	for i := range s.n {
		for j := range s.n {
			if g, norm := s.gram[i][j], s.gram[j][j]; i != j && 2*max(g, -g) > norm {
				s.subtract(i, g/norm+2*(g%norm)/norm, j)
				changed = true
			}
		}
	}
	return changed
}

// reduceByTwo shortens one exponent by ± two others, if it can.
func (s *shear) reduceByTwo() bool {
	g := &s.gram
	for i := range s.n {
		for j := range s.n {
			for k := range j {
				a, b := sign(g[i][j]), sign(g[i][k])
				if i != j && i != k && a*b != 0 && g[j][j]+g[k][k] < 2*(a*g[i][j]+b*g[i][k]-a*b*g[j][k]) {
					s.subtract(i, a, j)
					s.subtract(i, b, k)
					return true
				}
			}
		}
	}
	return false
}

func sign(a int) int { return max(-1, min(a, 1)) }

func (s *shear) exponent(row *[maxShearVars]int, m *poly.Monomial) (e int) {
	for j, v := range s.vars[:s.n] {
		e += row[j] * m.Exp(v)
	}
	return e
}

// extent returns the least exponents of f under a matrix, and the sum of their ranges.
func (s *shear) extent(r *poly.Ring, f poly.Poly, u *matrix) (least [maxShearVars]int, width int) {
	r.Spend(1 + f.Len()*s.n*s.n/8)
	for i := range s.n {
		low, high := math.MaxInt, math.MinInt
		for terms := f.Terms(); len(terms) > 0; terms = terms[1:] {
			e := s.exponent(&u[i], &terms[0].Mono)
			low, high = min(low, e), max(high, e)
		}
		least[i], width = low, width+high-low
	}
	return least, width
}

// apply returns the normalised polynomial, divisible by no variable, that f becomes under a matrix.
func (s *shear) apply(r *poly.Ring, f poly.Poly, u *matrix) poly.Poly {
	least, _ := s.extent(r, f, u)
	return r.Normalize(mapMonomials(r, f, func(m poly.Monomial) (image poly.Monomial) {
		for i, v := range s.vars[:s.n] {
			image = image.With(v, s.exponent(&u[i], &m)-least[i])
		}
		return image
	}))
}
