package schema

import (
	"errors"
	"slices"
	"sort"
)

// Ranges is a set of case indices, as half-open intervals that ascend and do not
// touch. Cases finish nearly in order, so it stays short.
type Ranges [][2]int64

// find returns the position of the first interval that ends after i.
func (r Ranges) find(i int64) int {
	return sort.Search(len(r), func(k int) bool { return r[k][1] > i })
}

// Has reports whether i is in the set.
func (r Ranges) Has(i int64) bool {
	k := r.find(i)
	return k < len(r) && r[k][0] <= i
}

// Add puts i into the set.
func (r *Ranges) Add(i int64) {
	s, k := *r, r.find(i)
	if k < len(s) && s[k][0] <= i {
		return
	}
	left, right := k > 0 && s[k-1][1] == i, k < len(s) && s[k][0] == i+1
	switch {
	case left && right:
		s[k-1][1] = s[k][1]
		*r = slices.Delete(s, k, k+1)
	case left:
		s[k-1][1]++
	case right:
		s[k][0]--
	default:
		*r = slices.Insert(s, k, [2]int64{i, i + 1})
	}
}

func (r Ranges) check() error {
	end := int64(-1)
	for _, interval := range r {
		if interval[0] <= end || interval[1] <= interval[0] {
			return errors.New("intervals out of order")
		}
		end = interval[1]
	}
	return nil
}
