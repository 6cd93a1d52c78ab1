package config

import (
	"context"
	"fmt"
	"regexp"
	"slices"
	"sort"
	"strings"

	"github.com/blowup/blowup/internal/algebra/intfactor"
	"github.com/blowup/blowup/internal/algebra/num"
	"github.com/blowup/blowup/internal/algebra/parse"
	"github.com/blowup/blowup/internal/algebra/work"
)

const (
	maxInteger = 1 << 62
	// maxSpans bounds the entries of a list, and maxSieve the range of primes(a..b).
	maxSpans = 100_000
	maxSieve = 1_000_000
	// primalityWork bounds the proofs for one list of primes.
	primalityWork = 100_000_000
)

// Values is a list of distinct integers of any size, in which ranges take no room.
type Values struct{ spans []span }

// A span is an arithmetic progression. It holds the places from start to end-1 of its list.
type span struct {
	first            num.Int
	step, start, end int64
}

func (s span) at(place int64) num.Int {
	return s.first.Add(num.Of(s.step).Mul(num.Of(place - s.start)))
}

func (s span) last() num.Int { return s.at(s.end - 1) }

// Between returns the integers from first to last.
func Between(first, last int64) Values {
	return Values{[]span{{num.Of(first), 1, 0, last - first + 1}}}
}

// Len returns the number of values.
func (vs Values) Len() int64 {
	if len(vs.spans) == 0 {
		return 0
	}
	return vs.spans[len(vs.spans)-1].end
}

// At returns the value at a place, counted from 0.
func (vs Values) At(place int64) num.Int {
	return vs.spans[sort.Search(len(vs.spans), func(i int) bool { return place < vs.spans[i].end })].at(place)
}

// Bounds returns the least and the largest value of a list that is not empty.
func (vs Values) Bounds() (least, largest num.Int) {
	least = slices.MinFunc(vs.spans, func(a, b span) int { return a.first.Cmp(b.first) }).first
	return least, slices.MaxFunc(vs.spans, func(a, b span) int { return a.last().Cmp(b.last()) }).last()
}

// String returns the list as a campaign file would give it.
func (vs Values) String() string {
	parts := make([]string, len(vs.spans))
	for i, s := range vs.spans {
		if parts[i] = s.first.String(); s.end-s.start > 1 {
			parts[i] += ".." + s.last().String()
		}
		if s.end-s.start > 1 && s.step > 1 {
			parts[i] += fmt.Sprint(" step ", s.step)
		}
	}
	return strings.Join(parts, ", ")
}

// MarshalText returns String.
func (vs Values) MarshalText() ([]byte, error) { return []byte(vs.String()), nil }

func (vs *Values) add(t Text, first num.Int, step, count int64) {
	start := vs.Len()
	if len(vs.spans) == maxSpans || count > maxInteger-start {
		t.fail("there are too many values: the limits are %d entries and 2^62 values", maxSpans)
	}
	vs.spans = append(vs.spans, span{first, step, start, start + count})
}

var (
	rangePattern  = regexp.MustCompile(`^(.+?)(?:\.\.\.?|…)(.+?)(?:\s+step\s+(.+))?$`)
	primesPattern = regexp.MustCompile(`^primes\s*\((.*)\)$`)
	// Forms that YAML, or a reader, would take for another number than we do.
	dashedPattern  = regexp.MustCompile(`^\d+\s*[-–:]\s*\d+$`)
	groupedPattern = regexp.MustCompile(`^-?0\d+$`)
	// 1_000_000, 1e6 and 2.0 are integers too.
	decimalPattern = regexp.MustCompile(`^(-?\d[\d_]*)(?:\.(\d+))?(?:[eE]\+?(\d+))?$`)
)

// number reads an integer, or an expression such as 2^61-1.
func (t Text) number() num.Int {
	text := strings.TrimSpace(t.Value)
	switch m := decimalPattern.FindStringSubmatch(text); {
	case dashedPattern.MatchString(text):
		t.fail("%.60s is neither a number nor a range: write a range as 2..4", text)
	case groupedPattern.MatchString(text):
		t.fail("%.60s starts with a zero: write numbers without leading zeros or commas", text)
	case m != nil && len(m[2]) == 3 && m[3] == "":
		t.fail("%.60s is not an integer: write numbers without separators", text)
	case m != nil && m[0] != leadingInteger(text):
		text, t.exact = fmt.Sprintf("%s%s*10^(0%s-%d)", strings.ReplaceAll(m[1], "_", ""), m[2], m[3], len(m[2])), true
	}
	n, err := parse.Integer(nil, nil, text)
	if err != nil && len(t.Value) < 60 && !strings.ContainsAny(t.Value, "^*(") {
		t.fail("expected an integer, found %q", t.Value)
	}
	t.check(err)
	return n
}

func leadingInteger(text string) string {
	return text[:len(text)-len(strings.TrimLeft(text, "-0123456789"))]
}

func (t Text) integer(least, largest int64) int64 {
	n := t.number()
	small, fits := n.Int64()
	if !fits || small < least || small > largest {
		t.fail("expected an integer from %d to %d, found %.60s", least, largest, n)
	}
	return small
}

func (v value) integer(least, largest int64) int64 { return v.text().integer(least, largest) }

func (v value) seed() uint64 {
	n := v.text().number().Big()
	if !n.IsUint64() {
		v.fail("expected an integer from 0 to 2^64-1")
	}
	return n.Uint64()
}

// values reads integers, ranges such as 2..20 step 2, and primes(2..50).
func (v value) values() (vs Values) {
	budget, bits := work.New(context.Background(), primalityWork), 0
	for _, t := range v.list() {
		m := primesPattern.FindStringSubmatch(t.Value)
		if m != nil {
			t = t.part(m[1], len("primes"))
		}
		first, step, count := t.progression()
		if bits += first.BitLen(); bits > 8*MaxFileBytes {
			t.fail("the numbers are too large: the limit for one list is %d bytes", MaxFileBytes)
		}
		if m == nil {
			vs.add(t, first, step, count)
			continue
		}
		t.eachPrime(budget, span{first, step, 0, count}, func(n num.Int, prime bool) {
			if prime {
				vs.add(t, n, 1, 1)
			}
		})
	}
	if vs.Len() == 0 {
		v.fail("there are no values")
	}
	if n, twice := vs.repeated(); twice {
		v.fail("the entries overlap at %.60s", n)
	}
	return vs
}

func (t Text) progression() (first num.Int, step, count int64) {
	m := rangePattern.FindStringSubmatchIndex(t.Value)
	if m == nil {
		return t.number(), 1, 1
	}
	group := func(i int) Text { return t.part(t.Value[m[2*i]:m[2*i+1]], m[2*i]) }
	first, last, step := group(1).number(), group(2).number(), 1
	if m[6] >= 0 {
		step = group(3).integer(1, maxInteger)
	}
	if last.Cmp(first) < 0 {
		t.fail("the range %.60s is empty", t.Value)
	}
	count, fits := last.Sub(first).Quo(num.Of(step)).Add(num.One).Int64()
	if !fits {
		t.fail("the range has more than 2^62 values")
	}
	return first, step, count
}

// repeated finds a value that two entries share. Entries with steps that interleave
// are compared value by value if they are short, and count as overlapping otherwise.
func (vs Values) repeated() (num.Int, bool) {
	spans := slices.Clone(vs.spans)
	if len(spans) > 1 && vs.Len() <= maxSpans {
		spans = spans[:0]
		for place := range vs.Len() {
			spans = append(spans, span{vs.At(place), 1, 0, 1})
		}
	}
	slices.SortFunc(spans, func(a, b span) int { return a.first.Cmp(b.first) })
	for i := 1; i < len(spans); i++ {
		if spans[i].first.Cmp(spans[i-1].last()) <= 0 {
			return spans[i].first, true
		}
	}
	return num.Int{}, false
}

func (t Text) eachPrime(b *work.Budget, s span, f func(n num.Int, prime bool)) {
	if s.end-s.start > maxSieve {
		t.fail("the limit for a range of primes is %d numbers", maxSieve)
	}
	err := work.Guard(func() {
		for place := s.start; place < s.end; place++ {
			n := s.at(place)
			b.Spend(n.Words())
			f(n, n.Sign() > 0 && intfactor.IsPrime(b, n))
		}
	})
	if err != nil {
		t.fail("it takes too long to prove which of these are prime")
	}
}

func (v value) valuesUpTo(largest int64) Values {
	vs := v.values()
	if a, b := vs.Bounds(); a.Sign() <= 0 || b.Cmp(num.Of(largest)) > 0 {
		v.fail("the values must lie between 1 and %d", largest)
	}
	return vs
}

func (v value) primes() Values {
	vs, budget := v.values(), work.New(context.Background(), primalityWork)
	for _, s := range vs.spans {
		v.place().eachPrime(budget, s, func(n num.Int, prime bool) {
			if !prime {
				v.fail("%.60s is not prime (for the primes in a range, write primes(2..50))", n)
			}
		})
	}
	return vs
}
