package stats

import (
	"cmp"
	"crypto/sha256"
	"slices"
	"strings"
)

// Best keeps the first N values of a stream in the order of Compare.
type Best[T any] struct {
	N       int
	Compare func(a, b T) int
	values  []T
	full    bool // the first N values are sorted
}

// Add offers a value.
func (b *Best[T]) Add(v T) {
	if b.N == 0 || b.full && b.Compare(v, b.values[b.N-1]) >= 0 {
		return
	}
	if b.values = append(b.values, v); len(b.values)/2 >= b.N {
		b.Sorted()
	}
}

// Sorted returns the values kept, best first.
func (b *Best[T]) Sorted() []T {
	slices.SortFunc(b.values, b.Compare)
	if b.full = len(b.values) >= b.N; b.full {
		b.values = slices.Delete(b.values, b.N, len(b.values))
	}
	return b.values
}

// A Fingerprint stands for a text of any length, so that memory does not grow with the texts.
type Fingerprint [16]byte

// FingerprintOf returns half of the SHA-256 hash of a text.
func FingerprintOf(text string) Fingerprint {
	sum := sha256.Sum256([]byte(text))
	return Fingerprint(sum[:])
}

// A Frequency is a value and the number of cases that have it.
type Frequency struct {
	Value string `json:"value"`
	Cases int    `json:"cases"`
	// First is the least case_index among them.
	First int64 `json:"first_case_index"`
}

// Frequencies holds the commonest values. Ties go to the value of the earlier case.
type Frequencies struct {
	Distinct  int         `json:"distinct"`
	Commonest []Frequency `json:"commonest"`
}

// A Counter finds the N commonest texts exactly, and keeps the text of only those.
// That suffices because a text can rise in rank only at a moment when it is added.
// If N is 0, it counts nothing.
type Counter struct {
	N      int
	counts map[Fingerprint]count
	top    []Frequency
}

type count struct {
	cases int
	first int64
}

func commoner(a, b Frequency) int {
	return cmp.Or(cmp.Compare(b.Cases, a.Cases), cmp.Compare(a.First, b.First), strings.Compare(a.Value, b.Value))
}

// Add counts a value for the case with the given index.
func (c *Counter) Add(value string, index int64) {
	if c.N == 0 {
		return
	}
	if c.counts == nil {
		c.counts = map[Fingerprint]count{}
	}
	key := FingerprintOf(value)
	old, seen := c.counts[key]
	now := Frequency{value, old.cases + 1, index}
	if seen {
		now.First = min(old.first, index)
		if i, ranked := slices.BinarySearchFunc(c.top, Frequency{value, old.cases, old.first}, commoner); ranked {
			c.top = slices.Delete(c.top, i, i+1)
		}
	}
	c.counts[key] = count{now.Cases, now.First}
	if i, _ := slices.BinarySearchFunc(c.top, now, commoner); i < c.N {
		c.top = slices.Insert(c.top[:min(len(c.top), c.N-1)], i, now)
	}
}

// Frequencies returns the counts so far.
func (c *Counter) Frequencies() Frequencies {
	return Frequencies{Distinct: len(c.counts), Commonest: append([]Frequency{}, c.top...)}
}
