package qsieve

import (
	"encoding/binary"
	"math/big"
	"math/bits"
	"math/rand/v2"

	"github.com/blowup/blowup/internal/algebra/work"
)

const (
	// largeRatio bounds the one prime outside the base, relative to the largest inside.
	largeRatio = 128
	// A cell starts so that its top bit is set once the threshold is reached.
	topBit, topBits = 0x80, 0x8080_8080_8080_8080
)

// An interval holds sums of logarithms, for x from -size/2. A uint16 indexes it without a bounds check.
type interval [1 << 16]byte

// A sievePrime is what the inner loops need of a prime of the base.
type sievePrime struct {
	p      uint32
	roots  [2]uint32 // the first cells that it divides
	rounds uint16    // size/p: each root has so many cells, or one more
	log    byte
}

// A hit is the index of a prime, shifted by 16 bits, and a cell that it divides.
type hit = uint32

type sieve struct {
	family
	budget   *work.Budget
	kn       *big.Int
	base     []basePrime
	inverses [][]uint32
	chooser  chooser
	primes   []sievePrime
	// Primes before the index medium are not sieved. Those from large on exceed the size.
	medium, large int
	size          int
	cells         *interval
	hits          []hit // of the large primes
	initial       byte
	smallBits     int
	cost          int // of one member
	scratch       struct{ root, value, quotient, prime, rest big.Int }
}

func newSieve(b *work.Budget, kn *big.Int, base []basePrime, set setting) *sieve {
	s := &sieve{budget: b, kn: kn, base: base, size: set.cells, smallBits: set.smallBits, cells: new(interval), inverses: make([][]uint32, len(base))}
	s.medium, s.large = s.indexOf(uint64(set.smallest)), s.indexOf(uint64(s.size))
	s.hits = make([]hit, 2*len(base))
	target := new(big.Int).Lsh(kn, 1)
	target.Sqrt(target).Quo(target, big.NewInt(int64(s.size)))
	s.chooser = chooser{rand.New(rand.NewPCG(1, 1)), target, map[string]bool{}, 12}
	marks := 0
	for i, q := range base {
		s.primes = append(s.primes, sievePrime{p: q.p, rounds: uint16(s.size / int(q.p)), log: roundedLog(q.p)})
		if i >= s.medium {
			marks += 2 * s.size / int(q.p)
		}
	}
	s.cost = 10 + s.size/400 + marks/18 + len(base)*2/5
	valueBits := kn.BitLen()/2 + bits.Len(uint(s.size)) - 4
	s.initial = byte(topBit - (valueBits - bits.Len64(s.largeLimit()) - s.smallBits))
	return s
}

func roundedLog(p uint32) byte { return byte((scaledLog(p) + logScale/2) / logScale) }

func (s *sieve) largeLimit() uint64 { return largeRatio * uint64(s.base[len(s.base)-1].p) }

// run returns the relations of the present member.
func (s *sieve) run() (found []relation) {
	s.budget.Spend(s.cost)
	s.hits = listHits(s.hits[:cap(s.hits)], s.primes, s.large, uint32(s.size))
	cells := s.cells[:s.size]
	cells[0] = s.initial
	for n := 1; n < len(cells); n *= 2 {
		copy(cells[n:], cells[:n])
	}
	s.cells.mark(s.primes[s.medium:s.large], uint32(s.size))
	for _, h := range s.hits {
		s.cells[uint16(h)] += s.primes[h>>16].log
	}
	for cell := nextCandidate(cells, 0); cell < len(cells); cell = nextCandidate(cells, cell+1) {
		if !s.promising(uint32(cell)) {
			continue
		}
		if r, ok := s.examine(uint32(cell)); ok {
			found = append(found, r)
		}
	}
	return found
}

// listHits returns the hits of the primes from first on. No branch depends on a root, as none could be predicted.
func listHits(hits []hit, primes []sievePrime, first int, size uint32) []hit {
	var count uint32
	for i := first; i < len(primes); i++ {
		r0, r1 := primes[i].roots[0], primes[i].roots[1]
		hits[count] = hit(i)<<16 | r0
		count += (r0 - size) >> 31
		hits[count] = hit(i)<<16 | r1
		count += (r1 - size) >> 31
	}
	return hits[:count]
}

// mark adds the logarithms of primes to their cells. Where a root has no last cell, zero is added to another.
func (cells *interval) mark(primes []sievePrime, size uint32) {
	for i := range primes {
		q := &primes[i]
		r0, r1, p, log := q.roots[0], q.roots[1], q.p, q.log
		for range q.rounds {
			cells[uint16(r0)] += log
			cells[uint16(r1)] += log
			r0, r1 = r0+p, r1+p
		}
		cells[uint16(r0&(size-1))] += log & byte((r0-size)>>24)
		cells[uint16(r1&(size-1))] += log & byte((r1-size)>>24)
	}
}

// nextCandidate returns the first cell from the given one on that has reached the threshold, or the length.
func nextCandidate(cells []byte, cell int) int {
	le := binary.LittleEndian
	for ; cell+32 <= len(cells); cell += 32 {
		if c := (*[32]byte)(cells[cell : cell+32]); (le.Uint64(c[:])|le.Uint64(c[8:])|le.Uint64(c[16:])|le.Uint64(c[24:]))&topBits != 0 {
			break
		}
	}
	for cell < len(cells) && cells[cell] < topBit {
		cell++
	}
	return cell
}

// nextDivisor returns the first index from i on of a prime that has the cell on a root, or end.
func (s *sieve) nextDivisor(i, end int, cell uint32) int {
	base, primes := s.base[:end], s.primes[:end]
	for ; uint(i) < uint(len(base)); i++ {
		if at := base[i].reduce(uint64(cell)); at == primes[i].roots[0] || at == primes[i].roots[1] {
			break
		}
	}
	return i
}

// promising reports whether the primes that are not sieved make up most of what the threshold has left to them.
func (s *sieve) promising(cell uint32) bool {
	s.budget.Spend(4 + s.medium/4)
	missing := s.smallBits*3/4 - 1 - int(s.cells[uint16(cell)]-topBit)
	for i := s.nextDivisor(1, s.medium, cell); i < s.medium; i = s.nextDivisor(i+1, s.medium, cell) {
		missing -= int(s.primes[i].log)
	}
	return missing <= 0
}

// examine factors the value at a cell, and returns its relation if at most one large prime is left.
func (s *sieve) examine(cell uint32) (relation, bool) {
	s.budget.Spend(100 + s.large/8 + len(s.hits)/20)
	root, value := &s.scratch.root, &s.scratch.value
	root.Mul(s.a, s.scratch.prime.SetInt64(2*int64(cell)-int64(s.size))).Add(root, s.b)
	s.scratch.quotient.Mul(root, root).Sub(&s.scratch.quotient, s.kn)
	value.QuoRem(&s.scratch.quotient, s.a, &s.scratch.rest)
	columns := append(make([]int, 0, 40), s.chosen...)
	if value.Sign() < 0 {
		columns = append(columns, len(s.base))
	}
	for range value.TrailingZeroBits() {
		columns = append(columns, 0)
	}
	value.Abs(value).Rsh(value, value.TrailingZeroBits())
	for _, i := range s.chosen {
		columns = s.divideOut(i, columns)
	}
	for i := s.nextDivisor(1, s.large, cell); i < s.large; i = s.nextDivisor(i+1, s.large, cell) {
		columns = s.divideOut(i, columns)
	}
	for _, h := range s.hits {
		if uint16(h) == uint16(cell) {
			columns = s.divideOut(int(h>>16), columns)
		}
	}
	if !value.IsUint64() || value.Uint64() > s.largeLimit() {
		return relation{}, false
	}
	return relation{new(big.Int).Set(root), columns, value.Uint64()}, true
}

// divideOut removes a prime from the value, and appends its index as often as it divides.
func (s *sieve) divideOut(i int, columns []int) []int {
	for t, p := &s.scratch, s.base[i].p; remainder(&t.value, p) == 0; columns = append(columns, i) {
		t.value.QuoRem(&t.value, t.prime.SetUint64(uint64(p)), &t.rest)
	}
	return columns
}
