package qsieve

// A family shares a = q₁⋯q_s. Its members have b = ±b₁ ± … ± b_(s-1) + b_s, where bᵢ is a
// root of kn modulo qᵢ and zero modulo the others. Changing one sign at a time
// moves the roots modulo every prime by an amount that is computed only once.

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
	shifts [][]uint32 // 2·bᵢ/a modulo each prime
	member uint
}

// A chooser draws values of a that are close to a target and have not been drawn before.
type chooser struct {
	rng    *rand.Rand
	target *big.Int
	used   map[string]bool
	spread int // of the indices that are drawn; it grows when draws fail
}

// idealPrimeBits is the length of primes for a: they are lost to the sieve, but each doubles the family.
const idealPrimeBits = 11

func (s *sieve) chooseA() (a *big.Int, chosen []int) {
	c := &s.chooser
	primeBits := min(idealPrimeBits, bits.Len32(s.base[len(s.base)-1].p)-2)
	count := max(2, (c.target.BitLen()+primeBits-1)/primeBits)
	middle := s.indexOf(1 << (c.target.BitLen() / count))
	for ; ; c.spread++ {
		s.budget.Spend(100)
		a, chosen = big.NewInt(1), nil
		for len(chosen) < count {
			i := middle - c.spread/2 + c.rng.IntN(2*c.spread)
			if len(chosen) == count-1 {
				i = s.indexOf(new(big.Int).Quo(c.target, a).Uint64()) + c.rng.IntN(1+c.spread/16)
			}
			if i < 1 || i >= len(s.base) || s.base[i].root == 0 || slices.Contains(chosen, i) {
				break
			}
			a, chosen = a.Mul(a, big.NewInt(int64(s.base[i].p))), append(chosen, i)
		}
		if key := string(a.Bytes()); len(chosen) == count && !c.used[key] {
			c.used[key] = true
			return a, chosen
		}
		c.spread = min(c.spread, len(s.base))
	}
}

// indexOf returns the index of the first prime of the base that is at least p.
func (s *sieve) indexOf(p uint64) int {
	return sort.Search(len(s.base), func(i int) bool { return uint64(s.base[i].p) >= p })
}

// nextFamily moves to the first member of a new family.
func (s *sieve) nextFamily() {
	s.family = family{b: new(big.Int)}
	s.a, s.chosen = s.chooseA()
	for _, i := range s.chosen {
		q := s.base[i]
		part := new(big.Int).Quo(s.a, big.NewInt(int64(q.p)))
		part.Mul(part, big.NewInt(int64(mulMod(q.root, inverse(remainder(part, q.p), q.p), q.p))))
		s.parts, s.shifts = append(s.parts, part), append(s.shifts, make([]uint32, len(s.base)))
		s.b.Add(s.b, part)
	}
	s.budget.Spend(len(s.base) * (8 + len(s.chosen)))
	for i, q := range s.base {
		p, a := q.p, remainder(s.a, q.p)
		if a == 0 || q.root == 0 {
			s.roots[i] = [2]uint32{noRoot, noRoot}
			continue
		}
		scale, b := inverse(a, p), remainder(s.b, p)
		for k, root := range [2]uint32{q.root, p - q.root} {
			s.roots[i][k] = (mulMod(root+p-b, scale, p) + uint32(s.radius)) % p
		}
		for k, part := range s.parts {
			s.shifts[k][i] = mulMod(2*remainder(part, p), scale, p)
		}
	}
}

// nextMember changes one sign, in the order of a Gray code, and reports false at the end of the family.
func (s *sieve) nextMember() bool {
	s.member++
	k := bits.TrailingZeros(s.member)
	if k == len(s.parts)-1 {
		return false
	}
	twice, back := new(big.Int).Lsh(s.parts[k], 1), s.member>>k&2 != 0
	if back {
		s.b.Add(s.b, twice)
	} else {
		s.b.Sub(s.b, twice)
	}
	for i, shift := range s.shifts[k] {
		if r, p := &s.roots[i], s.base[i].p; r[0] != noRoot {
			if back {
				shift = p - shift
			}
			r[0], r[1] = min(r[0]+shift, r[0]+shift-p), min(r[1]+shift, r[1]+shift-p)
		}
	}
	return true
}
