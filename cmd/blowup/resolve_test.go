package main

import (
	"context"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/blowup/blowup/config"
	"github.com/blowup/blowup/producer"
)

// typed runs a command line in process, and returns its exit code and all that it printed.
func typed(t *testing.T, stdin string, args ...string) (int, string) {
	t.Helper()
	var out strings.Builder
	code := execute(t.Context(), args, strings.NewReader(stdin), &out, &out)
	return code, out.String()
}

func TestResolveCommandLines(t *testing.T) {
	for _, c := range []struct {
		args []string
		code int
		want string
	}{
		{[]string{"y^2 = x^3"}, 0, "log canonical threshold 5/6"},
		{[]string{"-x^3+y^2", "--goal", "Regular", "--ring=GF(7)"}, 0, "X = V(6*x^3+y^2) in Spec F7[x, y]\ngoal regular"},
		{[]string{"--boundary", "-x", "-h^2+x", "--tree"}, 0, "V(-h^2+x) in Spec Q[h, x], with boundary -x"},
		{[]string{"--", "-x"}, 0, "resolved, 0 centres, 1 chart, depth 0"},
		{[]string{"--vars", "x,y", "--json", "x2+y3"}, 0, `"lct":"5/6"`},
		{[]string{"--reduce", "x^2"}, 0, "resolved"},
		{[]string{"-h"}, 0, "Examples:"},
		{[]string{"x^2"}, exitBadInput, "reduced"},
		{[]string{"x2+y3"}, exitBadInput, "can mean x^2 or a variable x2"},
		{[]string{"-x^2+*y", "--json"}, exitBadInput, "line 1, column 6"},
		{[]string{"--ring", "F6", "x"}, exitBadInput, "not prime"},
		{[]string{"--goal", "regualr", "x"}, exitBadInput, "did you mean regular?"},
		{[]string{"--max-depth", "1", "y^2-x^3"}, exitUndecided, "limit (depth"},
		{[]string{"--max-depth", "-1", "x"}, exitBadInput, "must be positive"},
		{[]string{"x", "--ring"}, exitBadInput, "needs an argument"},
		{[]string{"--rign", "Z", "x"}, exitBadInput, "unknown flag"},
		{nil, exitBadInput, "either polynomials or --cases"},
		{[]string{"--cases", "no-such-file"}, exitBadInput, "no-such-file"},
		{[]string{"--cases", "-"}, exitBadInput, "holds no cases"},
		{[]string{"--cases", "-", "--workers", "0"}, exitBadInput, "--workers must"},
	} {
		if code, out := typed(t, "", append([]string{"resolve"}, c.args...)...); code != c.code || !strings.Contains(out, c.want) {
			t.Errorf("%q: exit code %d, and\n%s", c.args, code, out)
		}
	}
}

func TestResolveCasesKeepsOrderAndGoesOn(t *testing.T) {
	var in strings.Builder
	for n := 40; n >= 3; n-- {
		fmt.Fprintf(&in, "{\"id\": \"A%d\", \"ideal\": [\"y^2-x^%[1]d\"]}\n{\"id\": \"cut\", \n", n)
	}
	code, out := typed(t, in.String(), "resolve", "--cases", "-", "--workers", "3", "--json", "--goal", "regular")
	decoder := json.NewDecoder(strings.NewReader(out))
	for n := 40; n >= 3; n-- {
		var good, bad resultLine
		if decoder.Decode(&good) != nil || decoder.Decode(&bad) != nil || code != 0 {
			t.Fatalf("exit code %d, and\n%s", code, out)
		}
		if good.ID != fmt.Sprint("A", n) || len(good.Centers) != n/2 || !strings.HasPrefix(bad.ID, "cut") || bad.Outcome != "invalid" || bad.Centers == nil {
			t.Errorf("for y^2-x^%d, got %+v and %+v", n, good, bad)
		}
	}
}

func TestResolveInterrupted(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	silent, w := io.Pipe()
	defer w.Close()
	if code := execute(ctx, []string{"resolve", "--cases", "-"}, silent, io.Discard, io.Discard); code != exitInterrupted {
		t.Errorf("exit code %d", code)
	}
}

func TestShellCompletion(t *testing.T) {
	if _, out := typed(t, "", "__complete", "resolve", "--goal", ""); !strings.Contains(out, "first-drop") {
		t.Errorf("got %s", out)
	}
	if code, out := typed(t, "", "completion", "bash"); code != 0 || !strings.Contains(out, "__start_blowup") {
		t.Errorf("exit code %d", code)
	}
}

func TestInitWritesCampaignsThatOpen(t *testing.T) {
	dir := t.TempDir()
	if err := os.WriteFile(filepath.Join(dir, "cases.txt"), []byte("y^2 = x^3\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	for _, generator := range starterNames {
		path := filepath.Join(dir, generator+".yaml")
		if code, out := typed(t, "", "init", path, "--generator", generator); code != 0 {
			t.Fatal(out)
		}
		if code, out := typed(t, "", "init", path); code != exitBadInput || !strings.Contains(out, "already exists") {
			t.Errorf("writing again: exit code %d, and %s", code, out)
		}
		if out := dryRunOf(t, path); !strings.HasPrefix(out, generator+": ") || !strings.Contains(out, "embedded") || strings.Contains(out, "invalid") {
			t.Errorf("got\n%s", out)
		}
	}
}

func dryRunOf(t *testing.T, path string) string {
	t.Helper()
	c, err := config.Load(path)
	if err != nil {
		t.Fatal(err)
	}
	source, err := producer.Open(c)
	if err != nil {
		t.Fatal(err)
	}
	var out strings.Builder
	if err := printDryRun(&out, c, source); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

func TestSizesOfTheShippedCampaigns(t *testing.T) {
	for name, cases := range map[string]int{
		"first-look": 315, "loop-hunt": 2000, "loop-family": 55_000, "loop-oldest": 5000, "random-surfaces": 30_000,
		"random-arithmetic-surfaces": 10_000, "search-threefolds": 840_000, "search-fourfolds": 180_000,
	} {
		first, _, _ := strings.Cut(dryRunOf(t, filepath.Join("..", "..", "campaigns", name+".yaml")), "\n")
		if first != fmt.Sprintf("%s: %d cases", name, cases) {
			t.Errorf("got %s", first)
		}
	}
}
