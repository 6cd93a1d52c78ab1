package parse

import (
	"slices"
	"strings"

	"github.com/blowup/blowup/internal/algebra/num"
	"github.com/blowup/blowup/internal/algebra/poly"
)

// printedBytes is the length up to which a printed polynomial cannot pass any of
// this package's limits, so that Polynomial may try scanPrinted first.
const printedBytes = 8000

// Stored reads what poly.Format printed: a sum of terms such as -3/2*x^2*y, with
// no spaces. It has no limits but those of poly. The error is an *Error.
func Stored(r *poly.Ring, names []string, text string) (poly.Poly, error) {
	f, offset, ok := scanPrinted(r, names, text)
	if !ok {
		return poly.Poly{}, errorAt(text, offset, "not a stored polynomial over "+r.String()+" in "+strings.Join(names, ", "))
	}
	return f, nil
}

// scanPrinted reads the form of poly.Format, or returns where the text leaves it.
func scanPrinted(r *poly.Ring, names []string, text string) (f poly.Poly, offset int, ok bool) {
	count := 1 + strings.Count(text, "+") + strings.Count(text, "-")
	if count > poly.MaxTerms+1 {
		return f, 0, false
	}
	s := scanner{text: text, names: names}
	terms := make([]poly.Term, 0, count)
	var dens []num.Int
	for first := true; first || s.at < len(text); first = false {
		negative := s.take('-')
		if !negative && !first && !s.take('+') {
			return f, s.at, false
		}
		t, den, ok := s.term()
		if !ok || !den.IsOne() && !r.IsQ() {
			return f, s.at, false
		}
		if negative {
			t.Coef = t.Coef.Neg()
		}
		if terms = append(terms, t); r.IsQ() {
			dens = append(dens, den)
		}
	}
	return sumOfFractions(r, terms, dens), 0, true
}

// sumOfFractions returns Σ terms[i]/dens[i]. With no dens, they are all 1.
func sumOfFractions(r *poly.Ring, terms []poly.Term, dens []num.Int) poly.Poly {
	common := num.One
	for _, d := range dens {
		if !d.IsOne() {
			r.Spend(common.Words() * d.Words())
			common = num.LCM(common, d)
		}
	}
	if common.IsOne() {
		return r.FromTerms(terms)
	}
	for i, d := range dens {
		terms[i].Coef = terms[i].Coef.Mul(common.Quo(d))
	}
	return r.DivInt(r.FromTerms(terms), common)
}

type scanner struct {
	text  string
	names []string
	at    int
}

func (s *scanner) take(c byte) bool {
	found := s.at < len(s.text) && s.text[s.at] == c
	if found {
		s.at++
	}
	return found
}

func (s *scanner) number() (num.Int, bool) {
	digits := leadingDigits(s.text[s.at:])
	if digits == "" {
		return num.Int{}, false
	}
	s.at += len(digits)
	return num.Parse(digits)
}

func (s *scanner) term() (t poly.Term, den num.Int, ok bool) {
	t.Coef, den = num.One, num.One
	if c, found := s.number(); found {
		if t.Coef = c; s.take('/') {
			if den, ok = s.number(); !ok || den.IsZero() {
				return t, den, false
			}
		}
		if !s.take('*') {
			return t, den, true
		}
	}
	for ok = s.power(&t.Mono); ok && s.take('*'); {
		ok = s.power(&t.Mono)
	}
	return t, den, ok
}

// power multiplies m by the next variable or power of one.
func (s *scanner) power(m *poly.Monomial) bool {
	end := s.at
	for end < len(s.text) && s.text[end] != '*' && s.text[end] != '^' && s.text[end] != '+' && s.text[end] != '-' {
		end++
	}
	v := slices.Index(s.names, s.text[s.at:end])
	if v < 0 || v >= poly.MaxVars {
		return false
	}
	s.at = end
	e, ok := int64(1), true
	if s.take('^') {
		n, found := s.number()
		e, ok = n.Int64()
		ok = ok && found
	}
	if !ok || e > int64(poly.MaxDegree-m.Degree()) {
		return false
	}
	*m = m.With(v, m.Exp(v)+int(e))
	return true
}
