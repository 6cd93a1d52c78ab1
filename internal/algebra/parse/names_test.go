package parse

import (
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/blowup/blowup/internal/algebra/num"
	"github.com/blowup/blowup/internal/algebra/poly"
	"github.com/blowup/blowup/internal/testtool"
)

func TestVariables(t *testing.T) {
	for text, want := range map[string]string{
		"y^2 = x^3 + 1":       "x y",
		"2xy - z^2":           "x y z",
		"xyzw + 1":            "w x y z",
		"ad - bc":             "a b c d",
		"ax^2 + by^3":         "a b x y",
		"x2y3 + z5":           "x y z",
		"y2 - x3 - x":         "x y",
		"xy2 + z3":            "x y z",
		"x1^2 + x10^3, x2":    "x1 x2 x10",
		"x1x2 - x3x4":         "x1 x2 x3 x4",
		"x2^2 + y3":           "x2 y3",
		"x(1)x(2) + x(3)^2":   "x(1) x(2) x(3)",
		"x_1x_{2}y + x₃":      "x_1 x_2 x_3 y",
		"x^2 + X^3":           "X x",
		"alpha^2 + \\beta, θ": "alpha beta θ",
		"my_var^2 + x'y":      "my_var x' y",
		"7":                   "",

		"x2 + y3":      `line 1, column 1: "x2" can mean x^2 or a variable x2: declare the variables`,
		"x^2 + y3":     `line 1, column 7: "y3" can mean y^3 or a variable y3: declare the variables`,
		"x2*y3 + x":    `line 1, column 1: "x2" can mean x^2 or a variable x2: declare the variables`,
		"x2y3 + z1":    `line 1, column 1: "x2y3" can mean x^2*y^3 or x2*y3: declare the variables`,
		"x^2 + var^3":  `line 1, column 7: "var" can mean v*a*r or one variable var: declare the variables`,
		"xx^2 + y":     `line 1, column 1: "xx" can mean x*x or one variable xx: declare the variables`,
		"x*y + dx":     "d x y",
		"x*y + km":     `line 1, column 7: "km" can mean k*m or one variable km: declare the variables`,
		"pi^2 + p + i": `line 1, column 1: "pi" can mean p*i or one variable pi: declare the variables`,
		"y - sin(x)":   "line 1, column 5: sin is not allowed in a polynomial",
		"x_ay_b":       `line 1, column 1: "x_ay_b" can be one variable or a product of several: declare the variables`,
		"a b c d e f g h i j k l m n o p q r s t u": "there are 21 variables, and the limit is 20",
	} {
		names, err := Variables(Generators(text))
		got := strings.Join(names, " ")
		if err != nil {
			got = err.Error()
		}
		if got != want {
			t.Errorf("%s: got %s, want %s", text, got, want)
		}
	}
}

func TestCheckNames(t *testing.T) {
	for _, name := range []string{"", " x", "x y", "1x", "_x", "x-1", "x²", "x₁", "x.", "x(a)", "x(1)y", "\xff", `\alpha`, strings.Repeat("x", 65)} {
		if CheckNames([]string{name}) == nil {
			t.Errorf("%q was accepted", name)
		}
	}
	if err := CheckNames([]string{"x", "y", "x"}); err == nil || !strings.Contains(err.Error(), "twice") {
		t.Errorf("got %v", err)
	}
	if got := strings.Join(Names("(x, y₁ z(2..3); 1q)"), " "); got != "x y_1 z(2) z(3) 1q" {
		t.Errorf("got %s", got)
	}
}

func TestRing(t *testing.T) {
	for want, spellings := range map[string][]string{
		"Z":                    {"Z", "ZZ", " z ", "ℤ", `\mathbb{Z}`, "integers"},
		"Q":                    {"Q", "QQ", "ℚ", `$\mathbb Q$`},
		"F7":                   {"F7", "f7", "F_7", "F_{7}", "GF(7)", "GF 7", "FF_7", "ZZ/7", "Z/7Z", "ZZ/(7)", "ℤ/7ℤ", "𝔽₇", `\mathbb{F}_7`},
		"F2305843009213693951": {"GF(2^61-1)"},
		"is not prime":         {"F4", "GF(2^3)", "Z/6", "F1", "F0", "F-7", "F3215031751"},
		"unknown ring":         {"", "R", "7", "Z_7", "F", "GF(p)", "Q[x]", "F7.5", "Z/7Z/7"},
	} {
		for _, text := range spellings {
			if r, err := ProvedRing(nil, nil, text); err != nil && (want[0] < 'a' || !strings.Contains(err.Error(), want)) || err == nil && r.String() != want {
				t.Errorf("%q: got %v, %v; want %s", text, r, err, want)
			}
		}
	}
	if r, err := ProvedRing([]string{"p"}, []num.Int{num.Of(5)}, "F_p"); err != nil || r.String() != "F5" {
		t.Errorf("F_p: got %v, %v", r, err)
	}
}

var abp = []num.Int{num.Of(3), num.Of(-2), num.Of(2)}

func TestTemplate(t *testing.T) {
	names := Names("x y")
	for text, want := range map[string]string{
		"x^a + by + p^a":         "x^3-2*y+8",
		"x^ay^p":                 "x^3*y^2",
		"xᵃyᵃ⁺¹":                 "x^3*y^4",
		"x^(2a+1) + y^{p^a}":     "y^8+x^7",
		"b^2 x + a(a+1)/2":       "4*x+6",
		"x^max(a,p) + (a mod p)": "x^3+1",
		"x^(a - a mod p)":        "x^2",
		"x - 2a % 4 + -a % 4":    "x-1",
		"x^b":                    "line 1, column 3: the exponent -2 is negative",
		"x^2a":                   "line 1, column 4: ^2a can mean ^(2*a) or ^2*a: use brackets",
		"x^ap":                   "line 1, column 3: ^ap can mean ^(a*p) or ^a*p: use brackets",
		"x^2 a":                  "3*x^2",
	} {
		template, err := NewTemplate(names, Names("a b p"), text)
		var f poly.Poly
		if err == nil {
			f, err = template.Expand(poly.Z(nil), abp)
		}
		got := f.Format(names)
		if err != nil {
			got = err.Error()
		}
		if got != want {
			t.Errorf("%s: got %s, want %s", text, got, want)
		}
	}
}

func TestCondition(t *testing.T) {
	decide := func(text string) (bool, error) {
		c, err := NewCondition(Names("a b p"), text)
		if err != nil {
			return false, err
		}
		return c.Holds(abp)
	}
	for text, want := range map[string]bool{
		"a <= b": false, "b < p ≤ a": true, "b < a < p": false, "a = 3, p == 2": true, "a != 3 or p > 1 and b > 0": false,
		"(a = 3 || p > 1) && !(b > 0)": true, "not a = 3": false, "1/a + 1/p + 1/6 = 1": true, "a/p > 1": true, "1/b < 0": true,
		"gcd(a, p) = 1 and lcm(4, b, 6) = 12": true, "isprime(a) and not isprime(a+1)": true, "isprime(b)": false, "b % a = 1": true,
		"p | b": true, "p | a": false, "2a = a*p": true, "p^200 + 1 > p^200": true, "abs(b) = min(a, p)": true, "a = 3 or 1/0 > 0": true,
		"7 - a mod p = 6": true, "7 - -a mod 5 = 5": true, "7 - (-a mod 5) = 5": true, "-a mod 5 = 2": true, "a = (10 mod 7)": true,
	} {
		if got, err := decide(text); err != nil || got != want {
			t.Errorf("%s: got %v, %v", text, got, err)
		}
	}
	for text, want := range map[string]string{
		"a": "expected a comparison", "a and b < 1": "expected a comparison", "c < 1": "undeclared", "a <": "expected a number",
		"1/(a-3) > 0": "division by zero", "gcd(a/2, 1) = 1": "must be an integer", "a mod 0 = 1": "division by zero",
		"a = 1 mod p": "can mean a congruence", "a != -1 mod 4": "can mean a congruence",
	} {
		if _, err := decide(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %s", text, err, want)
		}
	}
}

// Inferred variables must be enough to read the text that they came from.
func FuzzVariables(f *testing.F) {
	for _, seed := range []string{"x2y3+z", "x1x2-x_3y", "alpha_1 xy(2)", "ideal(x', y)", "x(1..3)"} {
		f.Add(seed)
	}
	f.Fuzz(checkInference)
}

func checkInference(t *testing.T, text string) {
	Names(text)
	Generators(text)
	names, err := Variables([]string{text})
	if err != nil {
		return
	}
	if _, err := Polynomial(poly.Q(nil), names, text); err != nil && strings.Contains(err.Error(), "undeclared") {
		t.Fatalf("%q: inferred %v: %v", text, names, err)
	}
}

func TestInferenceOnJumbledText(t *testing.T) {
	pieces := strings.Split(`x y x y α pi \mu 1 2 3 0 _ _{1} _{a} _(2) ₁ ² ᵃ ' (1) [2] ( ) { } ^ * + - / = , . $ \frac \ 𝑥 ﬁ`, " ")
	rng := rand.New(rand.NewPCG(3, 4))
	for range testtool.Trials(10_000) {
		var text strings.Builder
		for range 1 + rng.IntN(7) {
			text.WriteString(pieces[rng.IntN(len(pieces))])
		}
		checkInference(t, text.String())
	}
}

func FuzzCondition(f *testing.F) {
	for _, seed := range []string{"a <= b and gcd(a,p) = 1", "not (1/a > p^b) or p | a mod 2", "GF(p^2+1)", "x^(a*p)/2"} {
		f.Add(seed)
	}
	parameters := Names("a b p")
	f.Fuzz(func(t *testing.T, text string) {
		if c, err := NewCondition(parameters, text); err == nil {
			holds, err := c.Holds(abp)
			if opposite, refused := NewCondition(parameters, "not ("+text+")"); err == nil && refused == nil {
				if other, err := opposite.Holds(abp); err == nil && other == holds {
					t.Fatal("a condition agrees with its negation")
				}
			}
		}
		if template, err := NewTemplate(Names("x"), parameters, text); err == nil {
			_, _ = template.Expand(poly.Z(nil), abp)
		}
		if r, err := ProvedRing(parameters, abp, text); err == nil && r.IsFp() && !r.Char().Big().ProbablyPrime(0) {
			t.Fatalf("%v is no field", r)
		}
	})
}
