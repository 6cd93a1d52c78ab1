package intfactor

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/blowup/blowup/internal/algebra/intfactor/qsieve"
	"github.com/blowup/blowup/internal/algebra/num"
	"github.com/blowup/blowup/internal/algebra/work"
	"github.com/blowup/blowup/internal/testtool"
)

const defaultBudget = 200_000_000

func powerPlus(base int64, exp int, offset int64) num.Int {
	return num.Of(base).Pow(exp).Add(num.Of(offset))
}

func randomInt(rng *rand.Rand, bits int) num.Int {
	n := num.One
	for range bits - 1 {
		n = n.Add(n).Add(num.Of(rng.Int64N(2)))
	}
	return n
}

func randomPrime(rng *rand.Rand, bits int) num.Int {
	n := randomInt(rng, bits)
	for !n.Big().ProbablyPrime(0) {
		n = n.Add(num.One)
	}
	return n
}

// factorText prints the factorisation as PARI prints its rows.
func factorText(t *testing.T, n num.Int) string {
	t.Helper()
	var rows []string
	b := work.New(t.Context(), defaultBudget)
	err := work.Guard(func() {
		for _, p := range Factor(b, n) {
			rows = append(rows, fmt.Sprintf("%v^%d", p.Prime, p.Exp))
		}
	})
	if err != nil {
		t.Fatalf("%v: %v", n, err)
	}
	return strings.Join(rows, " ")
}

func TestFactorExamples(t *testing.T) {
	for want, n := range map[string]num.Int{
		"":                                   num.Of(-1),
		"2^63":                               num.Of(-1 << 63),
		"2^2 3^1 1021^2":                     num.Of(-12 * 1021 * 1021),
		"1031^2 1033^1":                      num.Of(1031 * 1031 * 1033),
		"1031^40":                            powerPlus(1031, 40, 0),
		"149491^1 747451^1 34233211^1":       num.Of(3825123056546413051),
		"274177^1 67280421310721^1":          powerPlus(2, 64, 1),
		"618970019642690137449562111^6":      powerPlus(2, 89, -1).Pow(6),
		"1031^3 1033^2 1039^1 1049^2 1051^1": num.Of(1031 * 1033 * 1049).Pow(2).Mul(num.Of(1031 * 1039 * 1051)),
	} {
		if got := factorText(t, n); got != want {
			t.Errorf("%v: got %s, want %s", n, got, want)
		}
	}
}

func TestFactorAgreesWithPARI(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	var inputs []num.Int
	var script strings.Builder
	for range testtool.Trials(300) {
		n := randomInt(rng, 2+rng.IntN(90)).Mul(randomInt(rng, 1+rng.IntN(30)).Pow(rng.IntN(3)))
		inputs = append(inputs, n)
		fmt.Fprintf(&script, `print(strjoin([Str(c[1], "^", c[2]) | c <- Vec(factor(%v)~)], " "))`+"\n", n)
	}
	lines := strings.Split(testtool.PARI(t, script.String()), "\n")
	for i, n := range inputs {
		if got := factorText(t, n); got != lines[i] {
			t.Errorf("%v: got %s, want %s", n, got, lines[i])
		}
	}
}

func checkSplits(t *testing.T, p, q num.Int) {
	t.Helper()
	if got := factorText(t, p.Mul(q)); got != fmt.Sprintf("%v^1 %v^1", p, q) {
		t.Errorf("%v·%v: got %s", p, q, got)
	}
}

func TestSplitsProductsOfTwoLongPrimes(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 2))
	for range testtool.Trials(1) {
		for bits := 32; bits <= 70; bits++ {
			checkSplits(t, randomPrime(rng, bits), randomPrime(rng, bits+1))
		}
	}
}

func TestCurvesFindTwentyDigitFactors(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 2))
	checkSplits(t, randomPrime(rng, 66), randomPrime(rng, qsieve.MaxBits-60))
}

// BenchmarkSplit reports the work of the sieve, and of failing rounds of curves.
func BenchmarkSplit(b *testing.B) {
	for _, bits := range []int{70, 100, 130, 160, 180} {
		rng := rand.New(rand.NewPCG(2, 2))
		n := randomPrime(rng, bits/2).Mul(randomPrime(rng, bits/2)).Big()
		for name, split := range map[string]func(*work.Budget){
			"sieve":  func(w *work.Budget) { qsieve.Divisor(w, n, primesUpTo(qsieve.PrimeLimit(n))) },
			"curves": func(w *work.Budget) { curveDivisor(w, n, func() int64 { return defaultBudget }) },
		} {
			b.Run(fmt.Sprint(name, bits), func(b *testing.B) {
				budget := work.New(b.Context(), 0)
				for b.Loop() {
					split(budget)
				}
				b.ReportMetric(float64(budget.Spent())/float64(b.N), "work/op")
			})
		}
	}
}

func TestWordPrimes(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 3))
	inputs := []int64{fourWitnessLimit, 341550071728321, 3825123056546413051, 1<<63 - 25, 1<<63 - 1}
	for n := range int64(5000) {
		inputs = append(inputs, n-10, rng.Int64()>>rng.IntN(50))
	}
	for _, n := range inputs {
		// ProbablyPrime is exact below 2⁶⁴.
		if got := IsPrime(nil, num.Of(n)); got != big.NewInt(n).ProbablyPrime(0) {
			t.Errorf("IsPrime(%d) = %v", n, got)
		}
	}
}

func TestLargePrimesAreProved(t *testing.T) {
	rng := rand.New(rand.NewPCG(4, 4))
	inputs := []num.Int{powerPlus(2, 63, 29), powerPlus(2, 64, -59), powerPlus(2, 127, -1), powerPlus(2, 255, -19), powerPlus(10, 100, 267)}
	for range testtool.Trials(20) {
		inputs = append(inputs, randomPrime(rng, 64+rng.IntN(160)))
	}
	for _, n := range inputs {
		b := work.New(t.Context(), defaultBudget)
		if !IsPrime(b, n) {
			t.Errorf("%v is prime", n)
		}
	}
}

// The proof must refuse composites by itself, without the probable-prime test in front of it.
func TestProofRefusesPseudoprimes(t *testing.T) {
	inputs := []num.Int{powerPlus(2, 67, -1), powerPlus(2, 128, 1)}
	for _, text := range []string{"318665857834031151167461", "3317044064679887385961981"} {
		n, _ := num.Parse(text)
		inputs = append(inputs, n)
	}
	for k := int64(1 << 20); len(inputs) < 20; k++ { // Chernick's Carmichael numbers
		p, q, r := num.Of(6*k+1), num.Of(12*k+1), num.Of(18*k+1)
		if IsPrime(nil, p) && IsPrime(nil, q) && IsPrime(nil, r) {
			inputs = append(inputs, p.Mul(q).Mul(r))
		}
	}
	for _, n := range inputs {
		if provePrime(nil, n.Big()) || IsPrime(nil, n) {
			t.Errorf("%v is composite", n)
		}
	}
}

func TestHardInputsStopAtTheBudget(t *testing.T) {
	n := powerPlus(2, 127, -1).Mul(powerPlus(2, 255, -19))
	if work.Guard(func() { Factor(work.New(t.Context(), 1_000_000), n) }) == nil {
		t.Error("a 39-digit factor was found at no cost")
	}
}

func TestPartialLeavesTheHardPart(t *testing.T) {
	hard := powerPlus(2, 127, -1).Mul(powerPlus(2, 107, -1))
	const allowance = 2_000_000
	b := work.New(t.Context(), defaultBudget)
	powers, rest := Partial(b, hard.Mul(num.Of(-12*1000003*1000003)), allowance)
	if got := fmt.Sprint(powers); got != "[{2 2} {3 1} {1000003 2}]" || !rest.Equal(hard) {
		t.Errorf("got %s and the rest %v", got, rest)
	}
	if spent := b.Spent(); spent < allowance*3/4 || spent > allowance*5/4 {
		t.Errorf("spent %d of an allowance of %d", spent, allowance)
	}
}
