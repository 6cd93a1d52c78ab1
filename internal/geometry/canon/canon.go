// Package canon numbers the variables of a structure in a way that does not depend on
// how they were numbered before.
//
// Variables are coloured, and each colour is refined by what surrounds the variable
// until nothing changes. If some still share a colour, each of them in turn is given
// one of its own, and the refinement goes on. Every branch ends in an order of the
// variables, and the canonical order is the one in which the structure is written
// least. Two orders that write it alike differ by a symmetry, and branches that a known
// symmetry maps to earlier ones are skipped. Hashes only steer the search: a collision
// makes it longer, and the forms are exact.
package canon

import "bytes"

// MaxVars bounds the number of variables.
const MaxVars = 24

// A Rank gives the new number of each variable.
type Rank [MaxVars]uint8

// Inverse returns the rank that undoes a numbering of n variables.
func (r *Rank) Inverse(n int) (inverse Rank) {
	for v, k := range r[:n] {
		inverse[k] = uint8(v)
	}
	return inverse
}

// A Structure is something written in variables.
type Structure interface {
	// Sign adds to the signature of each variable a hash of its surroundings. It may
	// depend on the colours of the variables, but not on their numbers.
	Sign(colors *Rank, signatures *[MaxVars]uint64)
	// AppendForm writes the structure with its variables renumbered. It writes
	// the same bytes exactly if the renumbered structures are equal.
	AppendForm(dst []byte, rank *Rank) []byte
}

// Mix combines a value with a hash. Sums of its results hash unordered lists.
func Mix(hash, value uint64) uint64 {
	x := (hash ^ (value+1)*0x9e3779b97f4a7c15) * 0xbf58476d1ce4e5b9
	return (x ^ x>>29) * 0x94d049bb133111eb
}

// A Searcher finds canonical forms, and keeps its memory from one to the next.
type Searcher struct {
	structure Structure
	n         int

	colors     Rank
	signatures [MaxVars]uint64
	path       Rank // the variables that were singled out, in turn

	found          bool
	best, trial    []byte
	rank, bestPath Rank
	symmetries     []Rank
}

// Form returns the canonical form of a structure in n variables, and the numbering
// that gives it. The bytes last until the next call.
func (s *Searcher) Form(structure Structure, n int) ([]byte, Rank) {
	s.begin(structure, n)
	s.search(0)
	return s.best, s.rank
}

// Rank returns the numbering that Form does, but writes no form if refinement is enough.
func (s *Searcher) Rank(structure Structure, n int) Rank {
	s.begin(structure, n)
	if _, tied := s.refine(); !tied {
		return s.colors
	}
	s.search(0)
	return s.rank
}

func (s *Searcher) begin(structure Structure, n int) {
	s.structure, s.n, s.colors = structure, n, Rank{}
	s.found, s.symmetries = false, s.symmetries[:0]
}

// search explores the orders that refine s.colors, and returns the depth at which to go on.
func (s *Searcher) search(depth int) int {
	cell, tied := s.refine()
	if !tied {
		return s.leaf(depth)
	}
	colors := s.colors
	var tried uint32
	for v := range s.n {
		if colors[v] != cell || s.orbit(tried, depth)>>v&1 == 1 {
			continue
		}
		tried |= 1 << v
		s.colors, s.path[depth] = colors, uint8(v)
		for w := range s.n {
			if w != v && colors[w] == cell {
				s.colors[w]++
			}
		}
		if resume := s.search(depth + 1); resume < depth {
			return resume
		}
	}
	return depth
}

// refine splits the colours as far as it can, and returns the first that several variables
// still share. The colour of a variable is the number of variables that come before it.
func (s *Searcher) refine() (cell uint8, tied bool) {
	for {
		clear(s.signatures[:s.n])
		s.structure.Sign(&s.colors, &s.signatures)
		before := s.colors
		cell, tied = MaxVars, false
		var taken uint32
		for v := range s.n {
			for w := range s.n {
				if before[w] == before[v] && s.signatures[w] < s.signatures[v] {
					s.colors[v]++
				}
			}
			if taken>>s.colors[v]&1 == 1 {
				cell, tied = min(cell, s.colors[v]), true
			}
			taken |= 1 << s.colors[v]
		}
		if !tied || s.colors == before {
			return cell, tied
		}
	}
}

// leaf compares an order with the best so far. If they write the structure alike, all
// that is left below the point where their paths part is the image of what has been seen.
func (s *Searcher) leaf(depth int) int {
	s.trial = s.structure.AppendForm(s.trial[:0], &s.colors)
	switch c := bytes.Compare(s.trial, s.best); {
	case !s.found || c < 0:
		s.found, s.best, s.trial, s.rank, s.bestPath = true, s.trial, s.best, s.colors, s.path
	case c == 0:
		symmetry := s.rank.Inverse(s.n)
		for v, inverse := 0, symmetry; v < s.n; v++ {
			symmetry[v] = inverse[s.colors[v]]
		}
		s.symmetries = append(s.symmetries, symmetry)
		for k := range depth {
			if s.path[k] != s.bestPath[k] {
				return k
			}
		}
	}
	return depth
}

// orbit returns the images of a set under the known symmetries that fix the path above depth.
func (s *Searcher) orbit(set uint32, depth int) uint32 {
	for before := uint32(0); before != set; {
		before = set
		for i := range s.symmetries {
			if g := &s.symmetries[i]; g.fixes(s.path[:depth]) {
				for v := range s.n {
					set |= set >> v & 1 << g[v]
				}
			}
		}
	}
	return set
}

func (r *Rank) fixes(variables []uint8) bool {
	for _, v := range variables {
		if r[v] != v {
			return false
		}
	}
	return true
}
