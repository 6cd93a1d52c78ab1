package invariant

import (
	"fmt"
	"strings"
)

// String describes a change in three lines, without a final line break.
func (c Change) String() string {
	return fmt.Sprintf("%s, in the blow-up of chart %s along V(%s)\n  image %s\n  point %s",
		c.Trend, c.Image.Chart, strings.Join(c.Center, ", "), c.Image, c.Point)
}

// String gives the point, its refined order and the value in one line.
func (r Reading) String() string {
	return fmt.Sprintf("%s in chart %s, ν = (%d, %d): %s",
		FormatPoint(r.Variables, r.Point, r.Prime), r.Chart, r.Order[0], r.Order[1], FormatValue(r.Value, r.Reason))
}

// FormatPoint prints a point as (x, y) = (0, 1) mod 5.
func FormatPoint(variables, point []string, prime string) string {
	if len(point) != len(variables) {
		return "not found"
	}
	text := "(" + strings.Join(variables, ", ") + ") = (" + strings.Join(point, ", ") + ")"
	if prime != "" {
		text += " mod " + prime
	}
	return text
}

// FormatValue prints a tuple, or the reason why there is none.
func FormatValue(tuple []string, reason string) string {
	if tuple == nil {
		return "null (" + reason + ")"
	}
	return strings.Join(tuple, ",")
}
