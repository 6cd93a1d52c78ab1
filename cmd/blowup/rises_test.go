package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestInvariantCommandLines(t *testing.T) {
	dir := t.TempDir()
	campaign := func(name, keys string) string {
		path := filepath.Join(dir, name+".yaml")
		text := "ring: Z\nvariables: [x, y, z]\nlimits: {depth: 1}\nfamily: {ideal: [x^2 - y^17, p^5 - y^2*z^6], parameters: {p: 5}}\n" + keys
		if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
		return path
	}
	kangaroo, named, bare := filepath.Join(dir, "k"), filepath.Join(dir, "n"), filepath.Join(dir, "b")
	for _, c := range []struct {
		args []string
		code int
		want string
	}{
		{[]string{"run", "kangaroo", "--out", kangaroo}, 0, "27 of 27"},
		{[]string{"rises", kangaroo, "residual-order", "kangaroo-15", "--show", "rose"}, 0, "ν = (4, 4): 5\n  point (x, y, w, z) = (0, 1, 0, 0) in chart 0.1, ν = (4, 4): 7\n"},
		{[]string{"rises", kangaroo, "hilbert-samuel", "--same-order"}, 0, "in 27 cases: rose at 0 points"},
		{[]string{"resolve", "--invariants", "delta", "(y+x+1)^3-(x-2)^7"}, 0, "chart 0 at (x, y) = (0, 0)\n  in other coordinates: the input's are (x+2, -x+y-3)\n"},
		{[]string{"rises", kangaroo, "detla"}, exitBadInput, "use one of delta, directrix"},
		{[]string{"rises", kangaroo, "delta", "--show", "up"}, exitBadInput, "use one of dropped"},
		{[]string{"rises", kangaroo, "delta", "no-such-case"}, exitBadInput, "no such case"},
		{[]string{"rises", dir, "delta"}, exitBadInput, "not a result folder"},
		{[]string{"run", campaign("named", "invariants: [hilbert-samuel]\nslice: 0"), "--out", named}, 0, "1 of 1"},
		{[]string{"show", named, "1"}, 0, "hilbert-samuel (1, 4, 9, 16, 25, 36, 48)"},
		{[]string{"run", campaign("bare", "record: cases"), "--out", bare}, 0, "1 of 1"},
		{[]string{"rises", bare, "hilbert-samuel", "--json", "--show", "rose"}, 0, `"value":["1","4","9","16","25","36","48"]`},
		{[]string{"rises", bare, "delta", "--show", "unknown"}, 0, "null (undefined: X is not a hypersurface at the point)"},
		{[]string{"run", campaign("wrong", "invariants: [detla]"), "--dry-run"}, exitBadInput, `no invariant "detla"`},
		{[]string{"run", campaign("lost", "invariants: [delta]\nrecord: cases"), "--out", filepath.Join(dir, "l")}, exitBadInput, "need record: charts"},
		{[]string{"resolve", "--invariants", "delta,directrix", "y^2-x^5"}, 0, "chart 0 at (x, y) = (0, 0)\n  delta 5/2\n  directrix 1\n"},
		{[]string{"resolve", "--invariants", "delta", "--json", "y^2-x^5"}, 0, `"values":[{"name":"delta","tuple":["5/2"]}]`},
		{[]string{"resolve", "--invariants", "detla", "y^2-x^5"}, exitBadInput, `no invariant "detla"`},
	} {
		if code, out := typed(t, "", c.args...); code != c.code || !strings.Contains(out, c.want) {
			t.Errorf("%q gave %d and\n%s\nwant %d and %q", c.args, code, out, c.code, c.want)
		}
	}
}
