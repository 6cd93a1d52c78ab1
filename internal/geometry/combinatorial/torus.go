package combinatorial

// Let g = Σ c_j·y^(a_j) have r terms. At a point of the torus where g and all y_v·∂g/∂y_v
// vanish, the values of the terms are a linear relation between the vectors (1, a_j), with
// no coefficient zero. So g has order at most 1 if those vectors are independent over the
// prime field, or if in some variable one term differs from all the others, which agree.
//
// In characteristic p, if the a_j agree modulo p, then g is a monomial times a p-th power,
// and its order is p times that of the root. In characteristic 0 the order is always
// below r, for r − 1 derivatives along a general monomial curve give a Vandermonde system.

import "math"

const (
	unbounded = math.MaxInt32
	// Vectors that are independent modulo this prime are independent over ℚ, and no
	// difference of exponents is a multiple of it.
	largePrime = 1<<31 - 1
)

type vector [MaxVars]int64

// highestOrder bounds the order, on the torus, of a group of two terms or more.
func (s *State) highestOrder(g group) int {
	if s.char == 0 && g.len() == 2 {
		return 1
	}
	var store [maxTerms]vector
	differences, base := store[:0], &s.termStore[g.first()].row
	for rest := g & (g - 1); rest != 0; rest &= rest - 1 {
		var d vector
		for v, e := range s.termStore[rest.first()].row {
			d[v] = int64(e) - int64(base[v])
		}
		differences = append(differences, d)
	}
	p, power := int64(largePrime), 1
	if s.char != 0 {
		for p = int64(s.char); takeRoot(differences, p); {
			power *= int(p)
		}
	}
	switch {
	case hasLoneTerm(differences, p) || independent(differences, p):
		return power
	case s.char == 0:
		return len(differences)
	}
	return unbounded
}

// takeRoot divides vectors, not all zero, by p if it divides them all.
func takeRoot(vectors []vector, p int64) bool {
	for i := range vectors {
		for _, e := range vectors[i] {
			if e%p != 0 {
				return false
			}
		}
	}
	for i := range vectors {
		for v := range vectors[i] {
			vectors[i][v] /= p
		}
	}
	return true
}

// hasLoneTerm takes the differences from the first term, which may itself be the lone one.
func hasLoneTerm(differences []vector, p int64) bool {
	for v := range MaxVars {
		apart, alike := 0, true
		for i := range differences {
			if e := differences[i][v]; e != 0 && e%p != 0 {
				apart++
			}
			alike = alike && (differences[i][v]-differences[0][v])%p == 0
		}
		if apart == 1 || apart > 0 && alike {
			return true
		}
	}
	return false
}

// independent reports whether vectors are independent modulo p. It overwrites them.
func independent(vectors []vector, p int64) bool {
	for i := range vectors {
		pivot, v := &vectors[i], 0
		for v < MaxVars && pivot[v]%p == 0 {
			v++
		}
		if v == MaxVars {
			return false
		}
		for j := i + 1; j < len(vectors); j++ {
			for w, factor := 0, vectors[j][v]; w < MaxVars; w++ {
				vectors[j][w] = (vectors[j][w]*pivot[v] - factor*pivot[w]) % p
			}
		}
	}
	return true
}
