package field

import (
	"testing"

	"github.com/blowup/blowup/internal/algebra/num"
	"github.com/blowup/blowup/internal/testtool"
)

func checkAxioms[E comparable](t *testing.T, k Field[E]) {
	var zero E
	var random Random
	for range testtool.Trials(300) {
		a, b, c := k.Pick(random.Next()), k.Pick(random.Next()), k.Pick(random.Next())
		m, n := num.Of(int64(random.Next())).Pow(3), num.Of(int64(random.Next()))
		sum, frobenius := []E{a, zero, k.Neg(k.Mul(c, a)), b}, a
		k.AddMul(sum, c, []E{b, b, a, zero})
		if p, ok := k.Char().Int64(); ok {
			for range k.Degree() {
				frobenius = Pow(k, frobenius, int(p))
			}
		}
		equal := func(x, y E) bool { return k.Add(x, k.Neg(y)) == zero }
		for name, ok := range map[string]bool{
			"distributive": equal(k.Mul(a, k.Add(b, c)), k.Add(k.Mul(b, a), k.Mul(c, a))),
			"associative":  equal(k.Mul(a, k.Mul(b, c)), k.Mul(k.Mul(a, b), c)),
			"inverse":      a == zero || equal(k.Mul(a, k.Inv(a)), k.One()),
			"Frobenius":    equal(frobenius, a),
			"integers":     k.ToInt(k.Add(k.FromInt(m), k.FromInt(n))).Equal(m.Add(n).Mod(k.Char())),
			"AddMul":       equal(sum[0], k.Add(a, k.Mul(c, b))) && equal(sum[1], k.Mul(c, b)) && sum[2] == zero && sum[3] == b,
		} {
			if !ok {
				t.Fatalf("%s fails for %v, %v, %v", name, a, b, c)
			}
		}
	}
}

// trinomial returns xⁿ + xᵏ + 1.
func trinomial(n, k int) []uint64 {
	m := make([]uint64, n+1)
	m[0], m[k], m[n] = 1, 1, 1
	return m
}

func TestAxioms(t *testing.T) {
	for name, k := range map[string]Field[uint64]{
		"2":          NewWord(2),
		"2^32-5":     NewWord(1<<32 - 5),
		"2^60":       NewExtension(2, trinomial(60, 1)),
		"(2^31-1)^2": NewExtension(1<<31-1, []uint64{2, 2, 1}),
		"3^3":        NewExtension(3, []uint64{1, 2, 0, 1}),
		"table 2^10": Tabulate(NewExtension(2, trinomial(10, 3))),
		"table 3^3":  Tabulate(NewExtension(3, []uint64{1, 2, 0, 1})),
		"table 7^2":  Tabulate(NewExtension(7, []uint64{1, 0, 1})),
	} {
		t.Run(name, func(t *testing.T) { checkAxioms(t, k) })
	}
	for _, e := range []int{61, 127} {
		checkAxioms(t, NewResidues(num.Of(2).Pow(e).Sub(num.One)))
	}
}
