package loop

// LongestPeriod bounds the period of the patterns that Suspect looks for.
const LongestPeriod = 8

// A Step is a chart with a centre, on a path.
type Step interface {
	Mark() Mark
	// Exponents returns the exponents of its equations that are not zero, in ascending order.
	Exponents() []int
}

// Suspect reports whether a path, given from its end backwards, has just gone twice through the
// same patterns in the given number of blow-ups, and each time no exponent has fallen and some
// have risen. Such a path may go on for ever and never repeat a state. Nothing proves that it does.
func Suspect[S Step](path []S, period int) bool {
	if len(path) <= 2*period {
		return false
	}
	for i := range period + 1 {
		if path[i].Mark().Pattern != path[i+period].Mark().Pattern {
			return false
		}
	}
	return Grows(path[period], path[0]) && Grows(path[2*period], path[period])
}

// Grows reports whether a later step has the pattern of an earlier one, and larger exponents.
func Grows[S Step](earlier, later S) bool {
	if a, b := earlier.Mark(), later.Mark(); a.Pattern != b.Pattern || a.Degree >= b.Degree {
		return false
	}
	before, after := earlier.Exponents(), later.Exponents()
	if len(before) != len(after) {
		return false
	}
	for i, e := range before {
		if after[i] < e {
			return false
		}
	}
	return true
}
