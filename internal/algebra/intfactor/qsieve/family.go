package qsieve

// A family shares a = q₁⋯q_s. Its members have b = ±b₁ ± … ± b_(s-1) + b_s, where bᵢ is a
// root of kn modulo qᵢ and zero modulo the others; a is added if that makes b odd.
// Changing one sign at a time moves the roots modulo every prime by an amount that is
// computed only once.

import (
	"math/big"
	"math/bits"
	"math/rand/v2"
	"slices"
	"sort"
)

type family struct {
	a, b   *big.Int
	chosen []int // the primes of a, as indices into the base
	parts  []*big.Int
	shifts [][]uint32 // bᵢ/a modulo each prime
	member uint
}

// A chooser draws values of a that are close to a target and have not been drawn before.
type chooser struct {
	rng    *rand.Rand
	target *big.Int
	used   map[string]bool
	spread int // of the indices that are drawn; it grows when a draw repeats an earlier one
}

// idealPrimeBits is the length of primes for a: they are lost to the sieve, but each doubles the family.
const idealPrimeBits = 10

func (s *sieve) chooseA() (a *big.Int, chosen []int) {
	c := &s.chooser
	primeBits := min(idealPrimeBits, bits.Len32(s.base[len(s.base)-1].p)-2)
	count := max(2, (c.target.BitLen()+primeBits-1)/primeBits)
	eighths := (8*c.target.BitLen() - 4) / count // of a bit, in each prime
	middle := s.indexOf(uint64(8+eighths%8) << (eighths / 8) / 8)
	for {
		s.budget.Spend(100)
		if a, chosen = s.draw(count, middle); a == nil {
			continue
		}
		if key := string(a.Bytes()); !c.used[key] {
			c.used[key] = true
			return a, chosen
		}
		c.spread++
	}
}

// draw multiplies primes from around the index middle, and a last one that brings a to the target.
// It returns nil if that one cannot be used.
func (s *sieve) draw(count, middle int) (a *big.Int, chosen []int) {
	c := &s.chooser
	low, high := max(1, middle/2, middle-c.spread), min(len(s.base), middle+c.spread)
	for a = big.NewInt(1); len(chosen) < count; {
		i, last := low+c.rng.IntN(high-low), len(chosen) == count-1
		if last {
			i = s.indexOf(new(big.Int).Quo(c.target, a).Uint64()) + c.rng.IntN(1+c.spread/16)
			i = min(i, len(s.base)-1)
		}
		if s.base[i].root != 0 && !slices.Contains(chosen, i) {
			a, chosen = a.Mul(a, big.NewInt(int64(s.base[i].p))), append(chosen, i)
		} else if last {
			return nil, nil
		}
	}
	return a, chosen
}

// indexOf returns the index of the first prime of the base that is at least p.
func (s *sieve) indexOf(p uint64) int {
	return sort.Search(len(s.base), func(i int) bool { return uint64(s.base[i].p) >= p })
}

// inversesOf returns the inverses of one prime of the base modulo all of them. Families share most of their primes.
func (s *sieve) inversesOf(index int) []uint32 {
	if s.inverses[index] == nil {
		s.budget.Spend(5 * len(s.base))
		s.inverses[index] = make([]uint32, len(s.base))
		for i, q := range s.base {
			s.inverses[index][i] = inverse(q.reduce(uint64(s.base[index].p)), q.p)
		}
	}
	return s.inverses[index]
}

// nextFamily moves to the first member of a new family.
func (s *sieve) nextFamily() {
	for _, i := range s.chosen {
		s.primes[i].log = roundedLog(s.base[i].p)
	}
	s.a, s.chosen = s.chooseA()
	s.b, s.parts, s.member = new(big.Int), nil, 0
	s.budget.Spend(len(s.base)*(2+len(s.chosen))/3 + 40*len(s.chosen))
	scales, offsets := make([]uint32, len(s.base)), make([]uint32, len(s.base)) // 1/a and b/a
	for i := range scales {
		scales[i] = 1
	}
	for k, index := range s.chosen {
		q := s.base[index]
		part := new(big.Int).Quo(s.a, big.NewInt(int64(q.p)))
		cofactor := q.mul(q.root, inverse(remainder(part, q.p), q.p))
		s.parts = append(s.parts, part.Mul(part, big.NewInt(int64(cofactor))))
		s.b.Add(s.b, part)
		if k == len(s.shifts) {
			s.shifts = append(s.shifts, make([]uint32, len(s.base)))
		}
		shifts := s.shifts[k]
		for i, inverse := range s.inversesOf(index) {
			shifts[i], scales[i] = s.base[i].mul(cofactor, inverse), s.base[i].mul(scales[i], inverse)
			offsets[i] += shifts[i]
		}
		s.primes[index].log = 0 // its roots mean nothing
	}
	added := 1 - s.b.Bit(0)
	if added == 1 {
		s.b.Add(s.b, s.a)
	}
	for i, q := range s.base {
		// The cell of x = (±root - b)/2a.
		root, rest := q.mul(q.root, scales[i]), q.p-q.reduce(uint64(offsets[i])+uint64(added))+uint32(s.size)
		s.primes[i].roots = [2]uint32{q.mul(rest+root, q.p/2+1), q.mul(rest+q.p-root, q.p/2+1)}
	}
}

// nextMember changes one sign, in the order of a Gray code, and reports false at the end of the family.
func (s *sieve) nextMember() bool {
	s.member++
	k := bits.TrailingZeros(s.member)
	if k == len(s.parts)-1 {
		return false
	}
	back := s.member>>k&2 != 0
	if back {
		s.b.Add(s.b, s.parts[k]).Add(s.b, s.parts[k])
	} else {
		s.b.Sub(s.b, s.parts[k]).Sub(s.b, s.parts[k])
	}
	moveRoots(s.primes, s.shifts[k], back)
	return true
}

func moveRoots(primes []sievePrime, shifts []uint32, back bool) {
	for i, shift := range shifts[:len(primes)] {
		q := &primes[i]
		if back {
			shift = q.p - shift
		}
		r0, r1 := q.roots[0]+shift, q.roots[1]+shift
		q.roots[0], q.roots[1] = min(r0, r0-q.p), min(r1, r1-q.p)
	}
}
