package main

import (
	"encoding/json"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/blowup/blowup/consumer/stats"
	"github.com/blowup/blowup/internal/testtool/duckdb"
)

func TestLoopsAndShrink(t *testing.T) {
	// The first two cases differ only in the names of the variables. The last is resolved.
	cases := inputFile(t, "cases.txt", "x^2-y^2*z^2\nz^2-x^2*y^2\nx^3-y^3*z^3\nx^2+y^2+z^2\n")
	campaign, _ := json.Marshal(map[string]any{"name": "few", "ring": "Q", "strategy": "unlabelled", "record": "cases", "cases": cases})
	dir := filepath.Join(t.TempDir(), "out")
	printed(t, "run", "--out", dir, inputFile(t, "few.yaml", string(campaign)))
	var commonest stats.Cycle
	if err := json.Unmarshal([]byte(printed(t, "loops", dir, "--top", "1", "--json")), &commonest); err != nil || commonest.Cases != 2 || commonest.Period != 1 {
		t.Fatalf("%+v, %v", commonest, err)
	}
	words := strings.NewReplacer("DIR", dir, "KEY", commonest.Key[:6], "CASE", commonest.Example)
	for _, c := range []struct {
		line string
		code int
		want string
	}{
		{"loops DIR", 0, "2 distinct cycles, in 3 cases."},
		{"loops DIR KEY", 0, "of period 1, in 2 cases"},
		{"loops DIR KEY --format latex", 0, `\end{document}`},
		{"loops DIR KEY --json", 0, `"renaming":`},
		{"loops DIR zzz", exitBadInput, "0 cycles have a key"},
		{"loops DIR --format latex", exitBadInput, "for one cycle"},
		{"loops DIR/loops", exitBadInput, "not a result folder"},
		{"shrink --from DIR CASE", 0, "y^2*z^2+x^2"},
		{"shrink --from DIR absent", exitBadInput, "no such case"},
		{"shrink --strategy unlabelled --json -x^2+y^2*z^2", 0, `"undecided":[]`},
		{"shrink x^2-y^2*z^2", exitBadInput, "does not loop"},
		{"shrink --max-depth 1 x^2-y^9", exitUndecided, "no loop was found"},
	} {
		args := strings.Fields(c.line)
		for i := range args {
			args[i] = words.Replace(args[i])
		}
		if code, text := typed(t, "", args...); code != c.code || !strings.Contains(text, c.want) {
			t.Errorf("%s: exit code %d, and\n%s", c.line, code, text)
		}
	}
}

// With slice 0 every chart goes through the broker, with its ancestors. Otherwise the memory adds up most cases.
func TestASearchGivesTheSameRowsForAnySlice(t *testing.T) {
	var rows [2][][]string
	for i, slice := range []string{"", "slice: 0, "} {
		dir := filepath.Join(t.TempDir(), "out")
		printed(t, "run", "--out", dir, "--workers", "2", inputFile(t, "hunt.yaml", "{name: hunt, ring: Q, variables: [t, x, y, z, w], "+slice+
			"goal: first-drop, strategy: newest, record: cases, limits: {charts: 45},"+
			" family: {ideal: [t^5 + x^4 y^2 z^c + w^d z^6], parameters: {c: 1..4, d: [1, 7, 10]}}}"))
		rows[i] = duckdb.Query(t, dir, "select * exclude (seconds, worker) from 'cases/*.parquet' order by case_index")
	}
	if !reflect.DeepEqual(rows[0], rows[1]) {
		t.Errorf("the rows are\n%v\nand with slice 0\n%v", rows[0], rows[1])
	}
	for _, outcome := range []string{"resolved", "loop", "limit"} {
		if !slices.ContainsFunc(rows[0], func(row []string) bool { return slices.Contains(row, outcome) }) {
			t.Errorf("no case ends as %s", outcome)
		}
	}
}
