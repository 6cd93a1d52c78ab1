package groebner

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/blowup/blowup/internal/algebra/num"
	"github.com/blowup/blowup/internal/testtool"
)

func TestCellAgreesWithIntegers(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	word := func() int64 {
		return (math.MaxInt64>>[]int{0, 0, 1, 31, 62}[random.IntN(5)] - random.Int64N(2)) * (1 - 2*random.Int64N(2))
	}
	integer := func() num.Int { return num.Of(word()).Pow(1 + random.IntN(2)) }
	for range testtool.Trials(2000) {
		var (
			store cells
			c     cell
			want  num.Int
		)
		for range 12 {
			switch a, b, n := word(), word(), integer(); random.IntN(12) {
			case 0:
				store.multiply(&c, n)
				want = want.Mul(n)
			case 1:
				store.addBigProduct(&c, num.Of(a), n)
				want = want.Add(num.Of(a).Mul(n))
			default:
				if c.addProduct(a, b) {
					store.spill(&c)
				}
				want = want.Add(num.Of(a).Mul(num.Of(b)))
			}
			if m := integer().Abs(); !m.IsZero() && !store.value(&c, m).Equal(want.Mod(m)) {
				t.Fatalf("%v mod %v is not %v", want, m, store.value(&c, m))
			}
		}
		if got := store.value(&c, num.Int{}); !got.Equal(want) {
			t.Fatalf("got %v, want %v", got, want)
		}
	}
}
