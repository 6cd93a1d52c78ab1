package chart

import (
	"slices"
	"strconv"
	"strings"
)

// UnusedName returns the stem, with a number after it if that is needed to differ from the names taken.
func UnusedName(stem string, taken []string) string {
	name := stem
	for k := 1; slices.Contains(taken, name); k++ {
		name = stem + strconv.Itoa(k)
	}
	return name
}

var plainRatios = []string{"T1", "T2", "T3", "T4", "T5", "T6"}

// RatioNames names the ratios T₁ … Tₙ of a blow-up, apart from the variables of the chart that is blown up.
func RatioNames(n int, variables []string) []string {
	if n <= len(plainRatios) && !slices.ContainsFunc(variables, func(x string) bool { return strings.HasPrefix(x, "T") }) {
		return slices.Clone(plainRatios[:n])
	}
	taken := slices.Clip(variables)
	for j := range n {
		taken = append(taken, UnusedName("T"+strconv.Itoa(j+1), taken))
	}
	return taken[len(variables):]
}
