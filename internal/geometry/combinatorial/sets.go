package combinatorial

import (
	"iter"
	"math/bits"

	"github.com/blowup/blowup/internal/geometry/canon"
)

// A Set of variables stands for the subspace on which they vanish, and for
// its orbit: the points at which they vanish and no others do.
type Set uint8

// Has reports whether v is in s.
func (s Set) Has(v int) bool { return s>>v&1 == 1 }

// Len returns the size of s.
func (s Set) Len() int { return bits.OnesCount8(uint8(s)) }

// All yields the variables in increasing order.
func (s Set) All() iter.Seq[int] {
	return func(yield func(int) bool) {
		for s != 0 && yield(bits.TrailingZeros8(uint8(s))) {
			s &= s - 1
		}
	}
}

func (s Set) renumbered(rank *canon.Rank) (out Set) {
	for v := range s.All() {
		out |= 1 << rank[v]
	}
	return out
}

// A family has one bit for each set, and stands for the union of their orbits.
// It is closed if it holds all that lie above any of its sets.
type family uint64

const sets = 1 << MaxVars

// above and below hold the supersets and subsets of each set, and ofSize the sets of each size.
var above, below, ofSize = func() (above, below [sets]family, ofSize [MaxVars + 1]family) {
	for s := range Set(sets) {
		ofSize[s.Len()] |= 1 << s
		for t := range Set(sets) {
			if s&^t == 0 {
				above[s] |= 1 << t
				below[t] |= 1 << s
			}
		}
	}
	return above, below, ofSize
}()

func (f family) has(s Set) bool { return f>>s&1 == 1 }

func (f family) all() iter.Seq[Set] {
	return func(yield func(Set) bool) {
		for f != 0 && yield(Set(bits.TrailingZeros64(uint64(f)))) {
			f &= f - 1
		}
	}
}

// components returns the least sets of a family that is locally closed.
func (f family) components() family {
	// Adding variable v to the sets that lack it shifts their bits by 2^v.
	return f &^ (f&^above[1]<<1 | f&^above[2]<<2 | f&^above[4]<<4 | f&^above[8]<<8 | f&^above[16]<<16 | f&^above[32]<<32)
}

func (f family) renumbered(rank *canon.Rank) (out family) {
	for s := range f.all() {
		out |= 1 << s.renumbered(rank)
	}
	return out
}
