package qsieve

import (
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/blowup/blowup/internal/algebra/work"
)

// The supply of a must outlast the longest runs, at every length, and stay close to the target.
func TestChooserDoesNotRunDry(t *testing.T) {
	var primes []int
	for p := 2; p < 32*settings[len(settings)-1].primes; p++ {
		if big.NewInt(int64(p)).ProbablyPrime(0) {
			primes = append(primes, p)
		}
	}
	rng := rand.New(rand.NewPCG(1, 1))
	for length := 64; length <= MaxBits; length += 4 {
		n := new(big.Int).Lsh(big.NewInt(1<<62|rng.Int64()), uint(length-63))
		set := settings[settingIndex(n.SetBit(n, 0, 1))]
		s := newSieve(nil, n, factorBase(nil, n, primes, set.primes), set)
		draws, far := set.primes/2, 0
		s.budget = work.New(t.Context(), int64(300*draws))
		err := work.Guard(func() {
			for range draws {
				a, _ := s.chooseA()
				if excess := a.BitLen() - s.chooser.target.BitLen(); excess*excess > 1 {
					far++
				}
			}
		})
		if err != nil || far > draws/10 {
			t.Errorf("%d bits: %d of %d are far from the target, error %v", length, far, draws, err)
		}
	}
}
