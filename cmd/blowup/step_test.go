package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestLocusAndStepCommandLines(t *testing.T) {
	for _, c := range []struct {
		line string
		code int
		want string
	}{
		{"locus --ring Z 9x^2-25y^2", 0, "maximal order 2\n  V(x, y), dimension 1, horizontal\n  V(2, x+y), dimension 1, vertical over 2\n"},
		{"locus --ring Z 9x^2-25y^2", 0, "interesting primes: 2, 3, 5 (a horizontal component hides 3, 5 from the derivatives)\nbad primes: 2, 3, 5\n"},
		{"locus -x^3+y^2 --order 3", 0, "order at least 3\n  empty\n\nnon-regular locus\n  V(x, y), dimension 0\n"},
		{"locus --json x*y --boundary x+y", 0, `"max_log_refined_order":[2,2,1]`},
		{"locus --vars x 0", 0, "maximal order infinite\n  V(0)"},
		{"locus --order 0 x", exitBadInput, "at least 1"},
		{"locus x^2", exitBadInput, "not reduced"},
		{"locus --max-work 5 x^2+y^3", exitUndecided, "limit: work"},
		// The derivatives vanish together above two primes of 27 and 33 digits.
		{"locus --ring Z --max-work 1000000 x*y-(2^89-1)*(2^107-1)", exitUndecided, "limit: work"},
		{"locus --ring Z --max-work 1000000 --ambient y-(2^89-1)*(2^107-1) x^2-8", exitUndecided, "interesting primes: undecided (work"},
		{"step t^2-y^2*z", 0, "centre V(t, y) with invariant (3, 2, 0), the algorithm's choice\nnew divisor of discrepancy 1 and multiplicity 2"},
		{"step t^2-y^2*z --center t,y --center z", 0, "chart t owns no point of X"},
		{"step t^2-y^2*z --center t,y,z --chart t", exitBadInput, "ask for the whole chart"},
		{"step t^2-y^2*z --center t,y,z --chart -2t --whole", 0, "chart t\n"},
		{"step t^2-y^2*z --center y,z", 0, "does not lie in X"},
		{"step t^2-y^2*z --center t,z", 0, "not constant on the centre"},
		{"step t^2-y^2*z --center t^2-y^3", exitBadInput, "not regular along V(t, y)"},
		{"step t^2-y^2*z --center=", exitBadInput, "no equation"},
		{"step t^2-y^2*z --chart z", exitBadInput, "the generators of the centre are t, y"},
		{"step x", 0, "nothing to blow up"},
		{"step", exitBadInput, "either polynomials or --state"},
		{"step --state - --ring Z", exitBadInput, "--ring does not go with --state"},
		{"step --state -", exitBadInput, "standard input: it is empty"},
		{"step --state no-such-file", exitBadInput, "no-such-file"},
	} {
		if code, out := typed(t, "", strings.Fields(c.line)...); code != c.code || !strings.Contains(out, c.want) {
			t.Errorf("%s: exit code %d, want %d and %q in\n%s", c.line, code, c.code, c.want, out)
		}
	}
}

func TestStepReadsWhatItWrites(t *testing.T) {
	first := []string{"step", "--ring", "Z", "225+5*x*y+x^3*y^3", "--whole", "--json"}
	_, all := typed(t, "", first...)
	_, one := typed(t, "", append(first, "--chart", "y")...)
	for text, want := range map[string]string{
		one:       "labels    0: V(5, x, q); 1: V(5, y, q)",
		all:       "a step with 3 charts",
		one + one: "not one chart in JSON",
		strings.ReplaceAll(one, `"levels"`, `"level"`): `unknown field "level"`,
	} {
		if _, out := typed(t, text, "step", "--state", "-"); !strings.Contains(out, want) {
			t.Errorf("want %q in\n%s", want, out)
		}
	}
	file := filepath.Join(t.TempDir(), "y.json")
	if err := os.WriteFile(file, []byte(one), 0o600); err != nil {
		t.Fatal(err)
	}
	if code, out := typed(t, "", "locus", "--state", file); code != 0 || !strings.Contains(out, "maximal order 2\n  V(5, x, q)") {
		t.Errorf("exit code %d:\n%s", code, out)
	}
}
