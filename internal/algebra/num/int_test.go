package num

import (
	"math/big"
	"testing"
)

// samples lie on both sides of every boundary of the representation.
func samples() []*big.Int {
	var all []*big.Int
	for _, shift := range []uint{0, 2, 31, 32, 62, 63, 64, 126, 200} {
		for offset := int64(-2); offset <= 2; offset++ {
			z := new(big.Int).Lsh(big.NewInt(1), shift)
			all = append(all, z.Add(z, big.NewInt(offset)), new(big.Int).Neg(z))
		}
	}
	return all
}

// expect also checks that the representation is the canonical one.
func expect(t *testing.T, op string, a, b, got Int, want *big.Int) {
	t.Helper()
	if !got.Equal(FromBig(want)) || got.String() != want.String() {
		t.Errorf("%s(%v, %v) = %v, want %v", op, a, b, got, want)
	}
}

func TestUnaryOperationsAgreeWithBig(t *testing.T) {
	for _, x := range samples() {
		a := FromBig(x)
		expect(t, "Neg", a, a, a.Neg(), new(big.Int).Neg(x))
		expect(t, "Abs", a, a, a.Abs(), new(big.Int).Abs(x))
		expect(t, "Pow", a, Of(5), a.Pow(5), new(big.Int).Exp(x, big.NewInt(5), nil))
		parsed, ok := Parse(x.String())
		expect(t, "Parse", a, a, parsed, x)
		if !ok || a.Sign() != x.Sign() || a.BitLen() != x.BitLen() || a.IsZero() != (x.Sign() == 0) ||
			a.IsUnit() != (x.BitLen() == 1) || a.Words() != max(1, len(x.Bits())) {
			t.Errorf("wrong sign or size of %v", x)
		}
	}
}

func TestBinaryOperationsAgreeWithBig(t *testing.T) {
	for _, x := range samples() {
		for _, y := range samples() {
			a, b := FromBig(x), FromBig(y)
			expect(t, "Add", a, b, a.Add(b), new(big.Int).Add(x, y))
			expect(t, "Sub", a, b, a.Sub(b), new(big.Int).Sub(x, y))
			expect(t, "Mul", a, b, a.Mul(b), new(big.Int).Mul(x, y))
			gcd := new(big.Int).GCD(nil, nil, x, y)
			g, u, v := ExtGCD(a, b)
			expect(t, "GCD", a, b, GCD(a, b), gcd)
			expect(t, "ExtGCD", a, b, g, gcd)
			expect(t, "Bézout", a, b, u.Mul(a).Add(v.Mul(b)), gcd)
			if a.Cmp(b) != x.Cmp(y) || a.Equal(b) != (x.Cmp(y) == 0) {
				t.Errorf("wrong comparison of %v and %v", x, y)
			}
			if y.Sign() != 0 {
				checkDivision(t, x, y)
			}
		}
	}
}

func checkDivision(t *testing.T, x, y *big.Int) {
	a, b := FromBig(x), FromBig(y)
	q, r := a.DivMod(b)
	expect(t, "Quo", a, b, a.Quo(b), new(big.Int).Quo(x, y))
	expect(t, "Div", a, b, q, new(big.Int).Div(x, y))
	expect(t, "Mod", a, b, r, new(big.Int).Mod(x, y))
	expect(t, "MulMod", r, b, MulMod(r, r, b.Abs()), new(big.Int).Mod(new(big.Int).Mul(x, x), y))
	least, m := r.Big(), b.Abs().Big()
	if new(big.Int).Lsh(least, 1).Cmp(m) > 0 {
		least = new(big.Int).Sub(least, m)
	}
	expect(t, "Balance", r, b, Balance(r, b.Abs()), least)
	if x.Sign() > 0 && y.Sign() > 0 {
		expect(t, "LCM·GCD", a, b, LCM(a, b).Mul(GCD(a, b)), new(big.Int).Mul(x, y))
	}
	if b.Divides(a) != r.IsZero() {
		t.Errorf("wrong divisibility of %v by %v", x, y)
	}
}

func TestValuation(t *testing.T) {
	if v, u := Of(3).Pow(70).Mul(Of(-10)).Valuation(Of(3)); v != 70 || !u.Equal(Of(-10)) {
		t.Errorf("got %d, %v", v, u)
	}
}

func TestBinomial(t *testing.T) {
	for n := range 90 {
		for k := range n + 2 {
			expect(t, "Binomial", Of(int64(n)), Of(int64(k)), Binomial(n, k), new(big.Int).Binomial(int64(n), int64(k)))
		}
	}
}

func TestParseRefusesOtherText(t *testing.T) {
	for _, s := range []string{"", "-", "1.5", "0x10", "1_000", "1 2"} {
		if a, ok := Parse(s); ok {
			t.Errorf("Parse(%q) = %v", s, a)
		}
	}
}
