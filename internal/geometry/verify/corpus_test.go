package verify_test

import (
	"bufio"
	"encoding/json"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/blowup/blowup/internal/geometry/record"
	"github.com/blowup/blowup/internal/geometry/verify"
	"github.com/blowup/blowup/internal/testtool"
	"github.com/blowup/blowup/resolve"
)

type line struct {
	ID string `json:"id"`
	record.Problem
}

func readCases(t *testing.T, path string) (lines []line) {
	f, err := os.Open(path)
	if err != nil {
		t.Fatal(err)
	}
	defer f.Close()
	for d := json.NewDecoder(bufio.NewReader(f)); d.More(); {
		var l line
		if err := d.Decode(&l); err != nil {
			t.Fatal(err)
		}
		lines = append(lines, l)
	}
	return lines
}

func trace(t *testing.T, p record.Problem, limits record.Limits) verify.Case {
	t.Helper()
	result, visits, err := resolve.New(resolve.Options{Limits: limits, Charts: true}).Trace(t.Context(), p)
	if err != nil {
		t.Fatal(err)
	}
	return verify.NewCase(t.Name(), p, result, visits)
}

func check(t *testing.T, c verify.Case) verify.Report {
	t.Helper()
	report, err := verify.Check(t.Context(), c, 0)
	if err != nil {
		t.Fatal(err)
	}
	return report
}

// singular returns the last line that the script of a case prints, or all of them after an error of Singular.
func singular(t *testing.T, c verify.Case) string {
	t.Helper()
	var script strings.Builder
	if err := verify.WriteSingular(t.Context(), &script, c, 0); err != nil {
		t.Fatal(err)
	}
	out := strings.TrimSpace(testtool.Singular(t, script.String()))
	if strings.Contains(out, "   ? ") {
		return out
	}
	return out[strings.LastIndexByte(out, '\n')+1:]
}

func TestRun(t *testing.T) {
	files, _ := filepath.Glob(os.Getenv("F"))
	for _, f := range files {
		for _, l := range readCases(t, f) {
			t.Run(l.ID, func(t *testing.T) {
				t0 := time.Now()
				c := trace(t, l.Problem, record.Limits{Charts: 300, Work: 20_000_000})
				t1 := time.Now()
				r := check(t, c)
				t2 := time.Now()
				s := ""
				if os.Getenv("S") != "" {
					s = singular(t, c)
				}
				if len(r.Findings) > 2 {
					r.Findings = r.Findings[:2]
				}
				println(l.ID, c.Result.Outcome, c.Result.Charts, t1.Sub(t0).Milliseconds(), t2.Sub(t1).Milliseconds(), time.Since(t2).Milliseconds(), verify.Canonical(r), s[:min(len(s), 900)])
			})
		}
	}
}
