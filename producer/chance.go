package producer

import (
	"iter"
	"math/bits"
	"math/rand/v2"

	"github.com/blowup/blowup/config"
	"github.com/blowup/blowup/internal/algebra/num"
)

// scramble is a bijection on words in which every bit affects every other.
func scramble(x uint64) uint64 {
	x += 0x9e3779b97f4a7c15
	x = (x ^ x>>30) * 0xbf58476d1ce4e5b9
	x = (x ^ x>>27) * 0x94d049bb133111eb
	return x ^ x>>31
}

// dice returns the random numbers of draw i.
func dice(seed uint64, i int64) *rand.Rand {
	return rand.New(rand.NewPCG(scramble(seed), scramble(scramble(seed)^uint64(i))))
}

func pick(rng *rand.Rand, values config.Values) num.Int { return values.At(rng.Int64N(values.Len())) }

// pickSmall is pick for values that are known to fit in an int.
func pickSmall(rng *rand.Rand, values config.Values) int {
	n, _ := pick(rng, values).Int64()
	return int(n)
}

// places yields 0 to size-1, in order, or for a sample in an order that the seed decides.
func places(size int64, sample bool, seed uint64) iter.Seq[int64] {
	return func(yield func(int64) bool) {
		for i := range size {
			if sample {
				i = shuffled(i, size, seed)
			}
			if !yield(i) {
				return
			}
		}
	}
}

// shuffled is a permutation of 0 to size-1 that needs no memory. A Feistel network
// permutes the numbers below a power of 4, and is repeated until it lands in range.
func shuffled(i, size int64, seed uint64) int64 {
	const rounds = 8
	half := max(2, (bits.Len64(uint64(size-1))+1)/2)
	mask, key := uint64(1)<<half-1, scramble(seed)
	for x := uint64(i); ; {
		left, right := x>>half, x&mask
		for round := range uint64(rounds) {
			left, right = right, left^scramble(key^round<<32^right)&mask
		}
		if x = left<<half | right; x < uint64(size) {
			return int64(x)
		}
	}
}

// endless yields draw i for i = 0, 1, 2, ….
func endless(seed uint64, next func(*rand.Rand) draw) iter.Seq2[draw, error] {
	return func(yield func(draw, error) bool) {
		for i := int64(0); ; i++ {
			if !yield(next(dice(seed, i)), nil) {
				return
			}
		}
	}
}

// maxMisses is how many candidates in a row a sample may reject before it gives up.
const maxMisses = 2_000_000
