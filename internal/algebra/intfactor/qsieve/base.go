// Package qsieve splits integers of up to about 70 digits by the self-initialising quadratic sieve.
//
// For many a and b with b² ≡ kn modulo a, it sieves for the x at which
// ((ax + b)² - kn)/a is a product of small primes and at most one larger one.
// Linear algebra over 𝔽₂ combines these relations to a congruence X² ≡ Y² modulo n,
// and gcd(X - Y, n) is a proper divisor at least half of the time.
package qsieve

import (
	"math/big"
	"math/bits"

	"github.com/blowup/blowup/internal/algebra/work"
)

// MaxBits bounds the length of the numbers that Divisor accepts.
const MaxBits = 240

// PrimeLimit bounds the primes that Divisor needs for n.
func PrimeLimit(n *big.Int) int { return 32 * settingFor(n).primes }

// A setting gives, for numbers up to a length, the number of primes and half the length of the interval.
type setting struct{ bits, primes, radius int }

func settingFor(n *big.Int) setting {
	i := 0
	for settings[i].bits < n.BitLen() {
		i++
	}
	return settings[i]
}

var settings = []setting{
	{80, 60, 1 << 12}, {100, 110, 1 << 12}, {110, 160, 1 << 13}, {120, 230, 1 << 13}, {130, 330, 1 << 14}, {140, 480, 1 << 14},
	{150, 700, 1 << 14}, {160, 1000, 1 << 14}, {170, 1400, 1 << 14}, {180, 1900, 1 << 15}, {190, 2500, 1 << 15},
	{200, 3300, 1 << 15}, {220, 5000, 1 << 15}, {MaxBits, 8000, 1 << 16},
}

// Divisor returns a proper divisor of a composite n of 64 to MaxBits bits that is no perfect
// power and has no factor below 1000. It takes the primes up to PrimeLimit.
func Divisor(b *work.Budget, n *big.Int, primes []int) *big.Int {
	kn := new(big.Int).Mul(n, big.NewInt(int64(multiplier(b, n, primes))))
	base := factorBase(b, kn, primes, settingFor(n).primes)
	for _, p := range base {
		if remainder(n, p.p) == 0 {
			return big.NewInt(int64(p.p))
		}
	}
	s, relations := newSieve(b, kn, base, settingFor(n).radius), newMatrix(b, n, base)
	for {
		s.nextFamily()
		for more := true; more; more = s.nextMember() {
			for _, r := range s.run() {
				if d := relations.add(r); d != nil {
					return d
				}
			}
		}
	}
}

// A basePrime is a prime modulo which kn has a square root.
type basePrime struct{ p, root uint32 }

func factorBase(b *work.Budget, kn *big.Int, primes []int, size int) []basePrime {
	base := []basePrime{{p: 2}}
	for _, p := range primes[1:] {
		b.Spend(40)
		if root, ok := squareRoot(remainder(kn, uint32(p)), uint32(p)); ok {
			if base = append(base, basePrime{uint32(p), root}); len(base) == size {
				break
			}
		}
	}
	return base
}

// multiplier returns the small k for which small primes divide most of the values, less what k
// adds to their size (Knuth and Schroeppel).
func multiplier(b *work.Budget, n *big.Int, primes []int) (best uint32) {
	bestScore := 0
	for _, k := range []uint32{1, 3, 5, 7, 11, 13, 15, 17, 19, 21, 23, 29, 31, 33, 35, 37, 39, 41, 43, 47} {
		score := [8]int{1: 4, 3: 1, 5: 2, 7: 1}[k*remainder(n, 8)%8]*logScale/2 - scaledLog(k)/2
		for _, prime := range primes[1 : n.BitLen()/4] {
			b.Spend(8)
			switch p := uint32(prime); power(k*remainder(n, p), p/2, p) {
			case 0:
				score += scaledLog(p) / prime
			case 1:
				score += 2 * scaledLog(p) / (prime - 1)
			}
		}
		if k == 1 || score > bestScore {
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

func inverse(a, p uint32) uint32 {
	r, previous, t := p, int64(0), int64(1)
	for a > 1 {
		r, a, previous, t = a, r%a, t, previous-int64(r/a)*t
	}
	return uint32((t + int64(p)) % int64(p))
}

func squareRoot(a, p uint32) (uint32, bool) {
	if a != 0 && power(a, p/2, p) != 1 {
		return 0, false
	}
	return uint32(new(big.Int).ModSqrt(big.NewInt(int64(a)), big.NewInt(int64(p))).Int64()), true
}
