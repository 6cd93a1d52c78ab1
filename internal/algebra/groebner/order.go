package groebner

import (
	"cmp"
	"math/bits"

	"github.com/blowup/blowup/internal/algebra/poly"
)

// An Order is a monomial order with x₀ > x₁ > … inside each block. Orders compare with ==.
type Order struct {
	first poly.Vars // the leading block; the other variables follow in degrevlex
	lex   bool      // whether the leading block is lexicographic
}

// DegRevLex is the degree reverse lexicographic order.
var DegRevLex = Order{}

// Block returns degrevlex on first and then degrevlex on the rest. It eliminates first.
func Block(first poly.Vars) Order { return Order{first, first.Len() == 1} }

// LexBlock returns lex on first and then degrevlex on the rest. It eliminates first.
func LexBlock(first poly.Vars) Order { return Order{first, first != 0} }

// Lead returns the leading term of the numerator of a non-zero f.
func (o Order) Lead(f poly.Poly) poly.Term {
	terms, first := f.Terms(), o.first.Mask()
	lead := &terms[0]
	for i := 1; i < len(terms); i++ {
		t := &terms[i]
		if o.first == 0 && t.Mono.Degree() < lead.Mono.Degree() {
			break
		}
		if o.compare(&t.Mono, &lead.Mono, &first) > 0 {
			lead = t
		}
	}
	return *lead
}

// compare returns the sign of a - b, given the mask of the leading block.
func (o Order) compare(a, b *poly.Monomial, first *poly.Mask) int {
	if o.first == 0 {
		return CompareDegRevLex(a, b)
	}
	x, y := a.Only(first), b.Only(first)
	switch {
	case x == y:
		return CompareDegRevLex(a, b)
	case !o.lex:
		return CompareDegRevLex(&x, &y)
	}
	for s := o.first; ; s &= s - 1 {
		if c := cmp.Compare(x.Exp(s.First()), y.Exp(s.First())); c != 0 {
			return c
		}
	}
}

// CompareDegRevLex returns the sign of a - b in the order DegRevLex.
func CompareDegRevLex(a, b *poly.Monomial) int {
	if c := cmp.Compare(a.Degree(), b.Degree()); c != 0 {
		return c
	}
	for i := len(a) - 1; i >= 0; i-- {
		if difference := a[i] ^ b[i]; difference != 0 {
			shift := bits.TrailingZeros64(difference) &^ (laneBits - 1)
			return cmp.Compare(uint16(b[i]>>shift), uint16(a[i]>>shift))
		}
	}
	return 0
}
