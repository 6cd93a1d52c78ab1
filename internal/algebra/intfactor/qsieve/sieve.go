package qsieve

import (
	"encoding/binary"
	"math"
	"math/big"
	"math/bits"
	"math/rand/v2"

	"github.com/blowup/blowup/internal/algebra/work"
)

const (
	// noRoot marks the primes of 2ka, which are not sieved.
	noRoot = math.MaxUint32
	// Primes below smallestSieved cost most and tell least. The threshold allows smallBits for them.
	smallestSieved, smallBits = 40, 12
	// largeRatio bounds the one prime outside the base, relative to the largest inside.
	largeRatio = 64
	// A cell starts so that its top bit is set once the threshold is reached.
	topBit, topBits = 0x80, 0x8080_8080_8080_8080
)

type sieve struct {
	family
	budget  *work.Budget
	kn      *big.Int
	base    []basePrime
	chooser chooser
	radius  int
	roots   [][2]uint32 // the first cells that each prime divides
	logs    []byte
	cells   []byte // sums of logarithms, for x from -radius
	initial byte
}

func newSieve(b *work.Budget, kn *big.Int, base []basePrime, radius int) *sieve {
	s := &sieve{budget: b, kn: kn, base: base, radius: radius, roots: make([][2]uint32, len(base)), cells: make([]byte, 2*radius)}
	target := new(big.Int).Lsh(kn, 1)
	target.Sqrt(target).Quo(target, big.NewInt(int64(radius)))
	s.chooser = chooser{rand.New(rand.NewPCG(1, 1)), target, map[string]bool{}, 12}
	for _, q := range base {
		s.logs = append(s.logs, byte((scaledLog(q.p)+logScale/2)/logScale))
	}
	valueBits := kn.BitLen()/2 + bits.Len(uint(radius)) - 2
	s.initial = byte(topBit - (valueBits - bits.Len64(s.largeLimit()) - smallBits*kn.BitLen()/200))
	return s
}

func (s *sieve) largeLimit() uint64 { return largeRatio * uint64(s.base[len(s.base)-1].p) }

// run returns the relations of the present member.
func (s *sieve) run() (found []relation) {
	cells := s.cells
	s.budget.Spend(len(cells)/24 + len(s.base)/2)
	cells[0] = s.initial
	for n := 1; n < len(cells); n *= 2 {
		copy(cells[n:], cells[:n])
	}
	for i := s.indexOf(smallestSieved); i < len(s.base); i++ {
		mark(cells, s.roots[i], uint(s.base[i].p), s.logs[i])
	}
	for start := 0; start < len(cells); start += 8 {
		for hits := binary.LittleEndian.Uint64(cells[start:]) & topBits; hits != 0; hits &= hits - 1 {
			if r, ok := s.examine(start + bits.TrailingZeros64(hits)/8); ok {
				found = append(found, r)
			}
		}
	}
	return found
}

func mark(cells []byte, roots [2]uint32, p uint, log byte) {
	low, high, end := uint(min(roots[0], roots[1])), uint(max(roots[0], roots[1])), uint(len(cells))
	for ; high < end; low, high = low+p, high+p {
		cells[low] += log
		cells[high] += log
	}
	if low < end {
		cells[low] += log
	}
}

// examine factors the value at a cell, and returns its relation if at most one large prime is left.
func (s *sieve) examine(cell int) (relation, bool) {
	s.budget.Spend(100 + len(s.base)/5)
	r := relation{root: big.NewInt(int64(cell - s.radius)), columns: append(make([]int, 0, 32), s.chosen...)}
	r.root.Mul(r.root, s.a).Add(r.root, s.b)
	value, prime := new(big.Int).Mul(r.root, r.root), new(big.Int)
	if value.Sub(value, s.kn).Quo(value, s.a).Sign() < 0 {
		r.columns = append(r.columns, len(s.base))
	}
	for i, q := range s.base {
		if at, roots := uint32(cell)%q.p, s.roots[i]; at == roots[0] || at == roots[1] || roots[0] == noRoot {
			for remainder(value, q.p) == 0 {
				value.Quo(value, prime.SetUint64(uint64(q.p)))
				r.columns = append(r.columns, i)
			}
		}
	}
	r.large = value.Abs(value).Uint64()
	return r, value.IsUint64() && r.large <= s.largeLimit()
}
