package groebner

// A computation repacks its monomials for its own order and variables, in as
// few words as hold them. There are two forms, with the same 16-bit lanes.
//
// A key has, for a lexicographic block, the exponents in order, and for a
// degrevlex block the degree followed by 32767 minus each exponent, last
// variable first. Keys then compare as their words do, and multiplying by the
// quotient of two monomials adds the difference of their keys.
//
// The plain form has only the exponents, and serves for divisibility and lcm.

import (
	"github.com/blowup/blowup/internal/algebra/poly"
	"github.com/blowup/blowup/internal/algebra/work"
)

// packed is a monomial in either form.
type packed interface {
	[2]uint64 | [4]uint64 | [7]uint64
}

const (
	laneBits  = 16
	laneMax   = poly.MaxDegree
	guardBits = 0x8000_8000_8000_8000
	laneSum   = 0x0001_0001_0001_0001 // a product with this has the sum of the lanes on top
)

func greater[M packed](a, b *M) bool {
	for i := 0; i < len(*a); i++ {
		if (*a)[i] != (*b)[i] {
			return (*a)[i] > (*b)[i]
		}
	}
	return false
}

func difference[M packed](a, b M) M {
	for i := 0; i < len(a); i++ {
		a[i] -= b[i]
	}
	return a
}

func sum[M packed](a, b M) M {
	for i := 0; i < len(a); i++ {
		a[i] += b[i]
	}
	return a
}

// divides reports whether the plain monomial a divides b.
func divides[M packed](a, b *M) bool {
	var borrow uint64
	for i := 0; i < len(*a); i++ {
		borrow |= (*b)[i] - (*a)[i]
	}
	return borrow&guardBits == 0
}

// lcm returns the least common multiple of plain monomials.
func lcm[M packed](a, b M) M {
	for i := 0; i < len(a); i++ {
		larger := ((a[i] | guardBits) - b[i]) & guardBits >> (laneBits - 1) * 0xffff
		a[i] = a[i]&larger | b[i]&^larger
	}
	return a
}

// degree returns the total degree of a plain monomial.
func degree[M packed](a M) int {
	var lanes uint64
	for i := 0; i < len(a); i++ {
		lanes += a[i]
	}
	return int(lanes * laneSum >> 48)
}

func overflow() { work.Stop(work.Size, "a degree exceeds 32767") }

// A lane is a position in a packed monomial.
type lane struct{ word, shift uint8 }

func laneAt(i int) lane { return lane{uint8(i / 4), uint8(48 - laneBits*(i%4))} }

// A gradedBlock is a degrevlex block: its exponent lanes and the lane of their sum.
type gradedBlock[M packed] struct {
	exponents M
	degree    lane
}

// A layout says where each variable is packed.
type layout[M packed] struct {
	vars      poly.Vars
	lanes     [poly.MaxVars]lane
	exponents M // selects the exponent lanes
	one       M // the key of 1, which also selects the complemented lanes
	graded    [2]gradedBlock[M]
	extra     lane // of the homogenizing variable, which only plain forms have
	blocks    int  // how many of graded are in use
}

// laneCount returns the number of lanes that the variables need.
func (o Order) laneCount(vars poly.Vars) int {
	n := vars.Len()
	if !o.lex && (vars&o.first).Len() > 1 {
		n++
	}
	if (vars &^ o.first).Len() > 1 {
		n++
	}
	return n
}

func (l *layout[M]) init(o Order, vars poly.Vars) {
	*l = layout[M]{vars: vars}
	l.extra = laneAt(l.place(vars&^o.first, false, l.place(vars&o.first, o.lex, 0)))
}

// place lays out one block from the lane next on, and returns the first lane after it.
func (l *layout[M]) place(block poly.Vars, lex bool, next int) int {
	graded := !lex && block.Len() > 1
	position, step := next, 1
	if graded {
		l.graded[l.blocks].degree = laneAt(next)
		l.blocks++
		position, step = next+block.Len(), -1
		next++
	}
	for s := block; s != 0; s &= s - 1 {
		at := laneAt(position)
		l.lanes[s.First()] = at
		l.exponents[at.word] |= laneMax << at.shift
		if graded {
			l.one[at.word] |= laneMax << at.shift
			l.graded[l.blocks-1].exponents[at.word] |= laneMax << at.shift
		}
		position += step
	}
	return next + block.Len()
}

// plain returns the plain form of a key.
func (l *layout[M]) plain(key M) M {
	for i := 0; i < len(key); i++ {
		key[i] = (key[i] ^ l.one[i]) & l.exponents[i]
	}
	return key
}

// key returns the key of a plain monomial.
func (l *layout[M]) key(plain M) M {
	var key M
	for i := 0; i < len(key); i++ {
		key[i] = plain[i]&l.exponents[i] ^ l.one[i]
	}
	for b := range l.blocks {
		block := &l.graded[b]
		var lanes uint64
		for i := 0; i < len(key); i++ {
			lanes += plain[i] & block.exponents[i]
		}
		d := lanes * laneSum >> 48
		if d > laneMax {
			overflow()
		}
		key[block.degree.word] |= d << (block.degree.shift & 63)
	}
	return key
}

// pack returns the plain form of m.
func (l *layout[M]) pack(m *poly.Monomial) (plain M) {
	for s := l.vars; s != 0; s &= s - 1 {
		at := l.lanes[s.First()]
		plain[at.word] |= uint64(m.Exp(s.First())) << (at.shift & 63)
	}
	return plain
}

// unpack is the inverse of pack.
func (l *layout[M]) unpack(plain M) (m poly.Monomial) {
	for s := l.vars; s != 0; s &= s - 1 {
		at := l.lanes[s.First()]
		if e := plain[at.word] >> (at.shift & 63) & laneMax; e != 0 {
			m = m.With(s.First(), int(e))
		}
	}
	return m
}
