package intfactor

import (
	"fmt"
	"math"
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

// Every curve finds all these primes at once, and the product is too long for the sieve.
func TestCurvesPartManySmallFactors(t *testing.T) {
	n, rows := num.One, []string{}
	for _, p := range primesUpTo(1500)[len(trialPrimes):] {
		n, rows = n.Mul(num.Of(int64(p))), append(rows, fmt.Sprint(p, "^1"))
	}
	if got := factorText(t, n); got != strings.Join(rows, " ") {
		t.Errorf("got %s", got)
	}
}

func TestResiduesAgreeWithBig(t *testing.T) {
	rng := rand.New(rand.NewPCG(5, 5))
	for bits := 64; bits < 500; bits++ {
		n := powerPlus(2, bits, -1-2*rng.Int64N(1000)) // as close to R as a modulus comes
		m := newModulus(n.Big())
		x, y := randomInt(rng, bits-1), randomInt(rng, bits-1)
		a, b := m.enter(x.Big()), m.enter(y.Big())
		for range 10 {
			m.addSub(a, b, a, b)
			m.mul(b, a, b)
			m.square(a, a)
			x, y = x.Add(y).Pow(2).Mod(n), x.Add(y).Mul(x.Sub(y)).Mod(n)
		}
		for want, got := range map[*big.Int]residue{x.Big(): a, y.Big(): b} {
			if quo, rest := num.FromBig(got.big()).DivMod(n); quo.Cmp(num.One) > 0 || !rest.Equal(num.FromBig(m.enter(want).big())) {
				t.Fatalf("modulo %v: got %v for %v", n, got, want)
			}
		}
	}
}

// BenchmarkMethods reports the work of each method, and the time of a unit, which should be alike in all.
func BenchmarkMethods(b *testing.B) {
	rng := rand.New(rand.NewPCG(2, 2))
	run := func(name string, bits int, method func(*work.Budget)) {
		b.Run(fmt.Sprint(name, bits), func(b *testing.B) {
			budget := work.New(b.Context(), 0)
			for b.Loop() {
				method(budget)
			}
			b.ReportMetric(float64(budget.Spent())/float64(b.N), "work/op")
			b.ReportMetric(float64(b.Elapsed())/float64(budget.Spent()), "ns/work")
		})
	}
	for bits := 80; bits <= 200; bits += 20 {
		run("sieve", bits, func(w *work.Budget) {
			n := randomPrime(rng, bits/2).Mul(randomPrime(rng, bits/2)).Big()
			qsieve.Divisor(w, n, primesUpTo(qsieve.PrimeLimit(n)), math.MaxInt64)
		})
	}
	for _, bits := range []int{100, 200, 400, 800} {
		p, steps := randomPrime(rng, bits), newPlan(nil, 6000)
		run("curve", bits, func(w *work.Budget) { tryCurve(w, newModulus(p.Big()), 0, steps) })
		run("proof", bits, func(w *work.Budget) { IsPrime(w, p) })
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
		if cost := planProof(nil, n.Big()).cost; b.Spent() > 2*cost || b.Spent() < cost/2 {
			t.Errorf("%v: the proof took %d, and was expected to take %d", n, b.Spent(), cost)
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
		if planProof(nil, n.Big()).holds(nil, n.Big()) || IsPrime(nil, n) {
			t.Errorf("%v is composite", n)
		}
	}
}

func TestHardInputsStopAtTheBudget(t *testing.T) {
	n := powerPlus(2, 127, -1).Mul(powerPlus(2, 255, -19))
	err := work.Guard(func() { Factor(work.New(t.Context(), 3_000_000), n.Mul(num.Of(6*1000003))) })
	if want := fmt.Sprint("work: the work budget is too small to factor the 115-digit integer ", n); fmt.Sprint(err) != want {
		t.Errorf("got %v, want %s", err, want)
	}
}

func TestALongNumberIsNamedWhereverTheBudgetEnds(t *testing.T) {
	n := powerPlus(2, 521, -1).Mul(powerPlus(2, 607, -1))
	for limit := int64(1_000_000); limit < 12_000_000; limit += limit / 3 {
		err := work.Guard(func() { Factor(work.New(t.Context(), limit), n) })
		if want := fmt.Sprint("work: the work budget is too small to factor the 340-digit integer ", n); fmt.Sprint(err) != want {
			t.Errorf("with %d units: %v", limit, err)
		}
	}
}

func TestPartialLeavesTheHardPart(t *testing.T) {
	hard := powerPlus(2, 127, -1).Mul(powerPlus(2, 107, -1))
	const allowance = 2_000_000
	b := work.New(t.Context(), defaultBudget)
	powers, rest := partial(b, hard.Mul(num.Of(-12*1000003*1000003)), allowance)
	if got := fmt.Sprint(powers); got != "[{2 2} {3 1} {1000003 2}]" || !rest.Equal(hard) {
		t.Errorf("got %s and the rest %v", got, rest)
	}
	if spent := b.Spent(); spent < allowance*3/4 || spent > allowance*5/4 {
		t.Errorf("spent %d of an allowance of %d", spent, allowance)
	}
}

func TestPartialKeepsItsPromises(t *testing.T) {
	rng := rand.New(rand.NewPCG(6, 6))
	var finished, unfinished int
	for range testtool.Trials(60) {
		n := randomInt(rng, 2+rng.IntN(150)).Mul(randomInt(rng, 1+rng.IntN(70)).Pow(rng.IntN(3)))
		allowance := int64(1)<<rng.IntN(22) - 1
		b := work.New(t.Context(), 0)
		powers, rest := partial(b, n, allowance)
		product := rest
		for _, p := range powers {
			if product = product.Mul(p.Prime.Pow(p.Exp)); !p.Prime.Big().ProbablyPrime(0) || p.Prime.Divides(rest) {
				t.Errorf("%v: %v is composite or divides the rest", n, p.Prime)
			}
		}
		if !product.Equal(n) || b.Spent() > allowance*5/4+100_000 {
			t.Errorf("%v: got %v and %v for %d of %d", n, powers, rest, b.Spent(), allowance)
		}
		if _, again := partial(nil, n, allowance); !again.Equal(rest) {
			t.Errorf("%v: the rest is %v, but %v without a budget", n, rest, again)
		}
		if rest.IsOne() {
			finished++
		} else {
			unfinished++
		}
	}
	if finished == 0 || unfinished == 0 {
		t.Errorf("%d finished and %d did not", finished, unfinished)
	}
}

func TestPartialStartsNothingThatCannotFinish(t *testing.T) {
	prime, b := powerPlus(2, 521, -1), work.New(t.Context(), 0)
	if powers, rest := partial(b, prime, 5_000_000); len(powers) > 0 || !rest.Equal(prime) || b.Spent() > 500_000 {
		t.Errorf("a proof gave %v and %v for %d", powers, rest, b.Spent())
	}
	rng := rand.New(rand.NewPCG(7, 7))
	n := randomPrime(rng, 45).Mul(randomPrime(rng, 160))
	if _, rest := partial(nil, n, qsieve.Cost(n.Big())/10); !rest.IsOne() {
		t.Errorf("curves left %v", rest)
	}
}
