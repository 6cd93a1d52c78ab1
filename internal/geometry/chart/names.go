package chart

import (
	"slices"
	"strconv"
)

// UnusedName returns the stem, with a number after it if that is needed to differ from the names taken.
func UnusedName(stem string, taken []string) string {
	name := stem
	for k := 1; slices.Contains(taken, name); k++ {
		name = stem + strconv.Itoa(k)
	}
	return name
}

// RatioNames names the ratios T₁ … Tₙ of a blow-up, apart from the variables of the chart that is blown up.
func RatioNames(n int, variables []string) []string {
	taken := slices.Clip(variables)
	for j := range n {
		taken = append(taken, UnusedName("T"+strconv.Itoa(j+1), taken))
	}
	return taken[len(variables):]
}
