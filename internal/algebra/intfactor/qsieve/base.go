// Package qsieve splits integers of up to about 70 digits by the self-initialising quadratic sieve.
//
// For many a and b with b² ≡ kn modulo 4a, it sieves for the x at which
// ((2ax + b)² - kn)/4a is a product of small primes and at most one larger one.
// Linear algebra over 𝔽₂ combines these relations to a congruence X² ≡ Y² modulo n,
// and gcd(X - Y, n) is a proper divisor at least half of the time.
package qsieve

import (
	"math"
	"math/big"
	"math/bits"
	"slices"

	"github.com/blowup/blowup/internal/algebra/work"
)

// MaxBits bounds the length of the numbers that Divisor accepts.
const MaxBits = 240

// PrimeLimit bounds the primes that Divisor needs for n.
func PrimeLimit(n *big.Int) int { return 32 * settings[settingIndex(n)].primes }

// A setting serves numbers up to a length.
type setting struct {
	bits          int
	primes, cells int // the lengths of the base and of the interval, the latter a power of two
	// Primes below smallest are not sieved: they cost most and tell least. The threshold leaves smallBits to them.
	smallest, smallBits int
	cost                int64 // the mean work, in thousands (BenchmarkMethods; extrapolated beyond 210 bits)
}

var settings = []setting{
	{63, 50, 1 << 12, 20, 5, 50},
	{80, 60, 1 << 12, 20, 5, 65},
	{90, 90, 1 << 12, 20, 5, 115},
	{100, 140, 1 << 13, 30, 7, 200},
	{110, 210, 1 << 13, 30, 7, 370},
	{120, 310, 1 << 13, 60, 9, 680},
	{130, 460, 1 << 14, 60, 10, 1_300},
	{140, 680, 1 << 14, 128, 13, 2_600},
	{150, 950, 1 << 14, 128, 14, 5_000},
	{160, 1350, 1 << 15, 200, 17, 9_500},
	{170, 1900, 1 << 15, 256, 19, 18_500},
	{180, 2700, 1 << 15, 256, 20, 37_000},
	{190, 3900, 1 << 16, 256, 21, 75_000},
	{200, 5400, 1 << 16, 256, 22, 150_000},
	{210, 7000, 1 << 16, 256, 23, 310_000},
	{220, 9000, 1 << 16, 256, 23, 650_000},
	{230, 11000, 1 << 16, 256, 24, 1_400_000},
	{MaxBits, 13000, 1 << 16, 256, 24, 3_000_000},
}

func settingIndex(n *big.Int) int {
	return slices.IndexFunc(settings, func(s setting) bool { return s.bits >= n.BitLen() })
}

// Cost returns the work that Divisor can be expected to take. A number may take half as much, or twice.
func Cost(n *big.Int) int64 {
	i := settingIndex(n)
	low, high := settings[i-1], settings[i]
	return 1000 * (low.cost + (high.cost-low.cost)*int64(n.BitLen()-low.bits)/int64(high.bits-low.bits))
}

// Divisor returns a proper divisor of a composite n of 64 to MaxBits bits that is no perfect power and
// has no factor below 1000, or nil once it has spent the allowance. It takes the primes up to PrimeLimit.
func Divisor(b *work.Budget, n *big.Int, primes []int, allowance int64) *big.Int {
	start, set := b.Spent(), settings[settingIndex(n)]
	kn := new(big.Int).Mul(n, big.NewInt(int64(multiplier(b, n, primes))))
	base := factorBase(b, kn, primes, set.primes)
	for _, p := range base {
		if remainder(n, p.p) == 0 {
			return big.NewInt(int64(p.p))
		}
	}
	s, relations := newSieve(b, kn, base, set), newMatrix(b, n, base)
	for b.Spent()-start < allowance {
		s.nextFamily()
		for more := true; more; more = s.nextMember() {
			for _, r := range s.run() {
				if d := relations.add(r); d != nil {
					return d
				}
			}
		}
	}
	return nil
}

// A basePrime is a prime modulo which kn has a square root.
type basePrime struct {
	p, root    uint32
	reciprocal uint64 // ⌈2⁶⁴/p⌉
}

func newBasePrime(p, root uint32) basePrime { return basePrime{p, root, math.MaxUint64/uint64(p) + 1} }

// reduce returns a mod p without a division, if a·p < 2⁶⁴ (Lemire, Kaser and Kurz).
func (q basePrime) reduce(a uint64) uint32 {
	r, _ := bits.Mul64(a*q.reciprocal, uint64(q.p))
	return uint32(r)
}

func (q basePrime) mul(a, b uint32) uint32 { return q.reduce(uint64(a) * uint64(b)) }

func factorBase(b *work.Budget, kn *big.Int, primes []int, size int) []basePrime {
	base := []basePrime{newBasePrime(2, 0)}
	for _, p := range primes[1:] {
		b.Spend(40)
		if root, ok := squareRoot(remainder(kn, uint32(p)), uint32(p)); ok {
			if base = append(base, newBasePrime(uint32(p), root)); len(base) == size {
				break
			}
		}
	}
	return base
}

// multiplier returns the small k with kn ≡ 1 modulo 4 for which small primes divide most of the values,
// less what k adds to their size (Knuth and Schroeppel).
func multiplier(b *work.Budget, n *big.Int, primes []int) (best uint32) {
	bestScore := math.MinInt
	for k := remainder(n, 4); k < uint32(n.BitLen()/2); k += 4 {
		if k%9 == 0 || k%25 == 0 || k%49 == 0 || k%121 == 0 {
			continue
		}
		score := -scaledLog(k) / 2
		if k*remainder(n, 8)%8 == 1 {
			score += 2 * logScale
		}
		for _, prime := range primes[1 : n.BitLen()/4] {
			b.Spend(8)
			switch p := uint32(prime); power(k*remainder(n, p), p/2, p) {
			case 0:
				score += scaledLog(p) / prime
			case 1:
				score += 2 * scaledLog(p) / (prime - 1)
			}
		}
		if score > bestScore {
			best, bestScore = k, score
		}
	}
	return best
}

const logScale = 1 << 10

// scaledLog returns about logScale·log₂(a), by linear interpolation between powers of two.
func scaledLog(a uint32) int {
	whole := bits.Len32(a) - 1
	return (whole-1)*logScale + int(a)*logScale>>whole
}

// remainder returns |a| mod p.
func remainder(a *big.Int, p uint32) uint32 {
	var r uint
	words := a.Bits()
	for i := len(words) - 1; i >= 0; i-- {
		_, r = bits.Div(r, uint(words[i]), uint(p))
	}
	return uint32(r)
}

func mulMod(a, b, p uint32) uint32 { return uint32(uint64(a) * uint64(b) % uint64(p)) }

func power(a, e, p uint32) uint32 {
	z := uint32(1)
	for ; e > 0; e >>= 1 {
		if e&1 == 1 {
			z = mulMod(z, a, p)
		}
		a = mulMod(a, a, p)
	}
	return z
}

// inverse returns 1/a modulo the prime p, for a < p, and 0 for 0.
func inverse(a, p uint32) uint32 {
	r, previous, t := p, int64(0), int64(min(a, 1))
	for a > 1 {
		r, a, previous, t = a, r%a, t, previous-int64(r/a)*t
	}
	return uint32(t + t>>63&int64(p))
}

func squareRoot(a, p uint32) (uint32, bool) {
	if a != 0 && power(a, p/2, p) != 1 {
		return 0, false
	}
	return uint32(new(big.Int).ModSqrt(big.NewInt(int64(a)), big.NewInt(int64(p))).Int64()), true
}
