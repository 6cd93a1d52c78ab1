package main

import (
	"strings"
	"testing"

	"github.com/blowup/blowup/internal/testtool/duckdb"
)

func TestTheInvariantIsAColumnAndIsCompared(t *testing.T) {
	dir := t.TempDir()
	var out strings.Builder
	if err := run(t.Context(), "campaign.yaml", dir, &out); err != nil {
		t.Fatal(err)
	}
	// In the y-chart, z² + x³ + y⁵ becomes z² + x³·y + y³, and δ is 3/2 for both.
	if want := "double-points-1: stayed, in the blow-up of chart 0 along V(x, y, z)\n" +
		"  image (x, y, z) = (0, 0, 0) in chart 0, ν = (3, 2): 2,3/2\n"; !strings.Contains(out.String(), want) {
		t.Errorf("got\n%s\nwant it to hold\n%s", &out, want)
	}
	rows := duckdb.Query(t, dir, `select array_to_string(order_and_delta[1].value, ' '), directrix[1].value[1]
		from 'charts/*.parquet' where case_id = 'double-points-9' and depth = 0`)
	if len(rows) != 1 || rows[0][0] != "2 5/2" || rows[0][1] != "2" {
		t.Errorf("z² + x⁵ + y⁷ has the values %q", rows)
	}
}
