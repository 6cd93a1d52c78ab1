package poly

import (
	"strconv"
	"strings"

	"github.com/blowup/blowup/internal/algebra/num"
)

// Format prints f in the form 3*x^2*y-1/2*z, with names[v] for x_v.
func (f Poly) Format(names []string) string {
	if f.IsZero() {
		return "0"
	}
	var b strings.Builder
	for i, t := range f.terms {
		if t.Coef.Sign() < 0 {
			b.WriteByte('-')
		} else if i > 0 {
			b.WriteByte('+')
		}
		separator := ""
		if c := formatFraction(t.Coef.Abs(), f.Den()); c != "1" || t.Mono.IsOne() {
			b.WriteString(c)
			separator = "*"
		}
		for v := range t.Mono.Vars().All() {
			b.WriteString(separator)
			b.WriteString(names[v])
			if e := t.Mono.Exp(v); e > 1 {
				b.WriteByte('^')
				b.WriteString(strconv.Itoa(e))
			}
			separator = "*"
		}
	}
	return b.String()
}

func formatFraction(a, b num.Int) string {
	g := num.GCD(a, b)
	if g.Equal(b) {
		return a.Quo(g).String()
	}
	return a.Quo(g).String() + "/" + b.Quo(g).String()
}

// FormatAll prints each polynomial. The result is never nil.
func FormatAll(fs []Poly, names []string) []string {
	out := make([]string, len(fs))
	for i, f := range fs {
		out[i] = f.Format(names)
	}
	return out
}

// IndexedNames returns x0, x1, …, one name for each variable.
func IndexedNames() []string {
	names := make([]string, MaxVars)
	for v := range names {
		names[v] = "x" + strconv.Itoa(v)
	}
	return names
}

// String prints f with the names x0, x1, ….
func (f Poly) String() string { return f.Format(IndexedNames()) }
