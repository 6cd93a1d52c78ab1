package engine

// What a census must know about the paths through its generations.

import (
	"slices"

	"github.com/blowup/blowup/internal/geometry/loop"
)

// linksOf returns the entries, in the next generation, of the children of entry i of generation g.
func (c *census) linksOf(g int, i int32) []int32 {
	e := &c.generations[g].entries[i]
	return c.generations[g].links[e.first:][:c.children(e)]
}

// beforeCut returns, for entry i of the last generation, how many of its charts have their child k
// among the first few charts of the next. It follows the path to the first chart that is not
// among them. All that branches off to the left of that path is kept whole.
func (c *census) beforeCut(few int) func(i, k int) int {
	descendants := c.descendants()
	whole, onPath := []int{0}, int32(0)
	for g := range len(c.generations) - 1 {
		next := make([]int, len(c.generations[g+1].entries))
		for i, count := range whole {
			for _, j := range c.linksOf(g, int32(i)) {
				if j >= 0 {
					next[j] += count
				}
			}
		}
		for _, j := range c.linksOf(g, onPath) {
			if j < 0 {
				continue
			}
			if onPath = j; descendants[g+1][j] > few {
				break
			}
			few -= descendants[g+1][j]
			next[j]++
		}
		whole = next
	}
	return func(i, k int) int {
		if i == int(onPath) && k < few {
			return whole[i] + 1
		}
		return whole[i]
	}
}

// descendants returns the number of charts that one chart of each entry has below it in the generation to come.
func (c *census) descendants() [][]int {
	out := make([][]int, len(c.generations))
	for g, generation := range slices.Backward(c.generations) {
		out[g] = make([]int, len(generation.entries))
		for i := range generation.entries {
			if g == len(out)-1 {
				out[g][i] = c.children(&generation.entries[i])
				continue
			}
			for _, j := range c.linksOf(g, int32(i)) {
				if j >= 0 {
					out[g][i] = addProduct(out[g][i], out[g+1][j], 1)
				}
			}
		}
	}
	return out
}

// mayLoop reports whether the steps taken so far, between states that could be equal, hold a cycle.
// A loop would give one.
func (c *census) mayLoop() bool {
	for {
		stuck, learnt := c.belowCycles(), false
		for _, s := range stuck {
			learnt = s.general != nil && !s.split && s.general.class.tellApart() || learnt
		}
		if !learnt {
			return len(stuck) > 0
		}
	}
}

// belowCycles removes, while it can, a state that no step leads to, and returns those that are left.
func (c *census) belowCycles() (left []*state) {
	states, steps, latest, arrivals := c.steps()
	var free []int32
	for s, count := range arrivals {
		if count == 0 {
			free = append(free, int32(s))
		}
	}
	for i := 0; i < len(free); i++ {
		for k := latest[free[i]]; k >= 0; k = steps[k].previous {
			to := steps[k].to
			if arrivals[to]--; arrivals[to] == 0 {
				free = append(free, to)
			}
		}
	}
	for i, count := range arrivals {
		if count > 0 {
			left = append(left, states[i])
		}
	}
	return left
}

// An arrow is an element of the list of steps from one state.
type arrow struct{ to, previous int32 }

// steps numbers the states, one for all that could be equal. For each it returns the latest step from it, and the number of steps to it.
func (c *census) steps() (states []*state, steps []arrow, latest, arrivals []int32) {
	c.memory.stamp++
	number := func(s *state) int32 {
		if s = s.like(); s.stamp != c.memory.stamp {
			s.stamp, s.number = c.memory.stamp, len(latest)
			states, latest, arrivals = append(states, s), append(latest, -1), append(arrivals, 0)
		}
		return int32(s.number)
	}
	for g := range len(c.generations) - 1 {
		for i, e := range c.generations[g].entries {
			from := number(e.state)
			for _, j := range c.linksOf(g, int32(i)) {
				if j >= 0 {
					to := number(c.generations[g+1].entries[j].state)
					steps = append(steps, arrow{to, latest[from]})
					latest[from] = int32(len(steps) - 1)
					arrivals[to]++
				}
			}
		}
	}
	return states, steps, latest, arrivals
}

// A suspectSearch tries the paths from one entry.
type suspectSearch struct {
	*census
	last int // the generation in which they must end
	path []*state
}

// hasSuspect reports whether a path within the whole generations repeats a pattern while its exponents grow.
func (c *census) hasSuspect() bool {
	s := suspectSearch{census: c, last: len(c.generations) - 1}
	if c.Cut {
		s.last--
	}
	for g := range s.last {
		for i, e := range c.generations[g].entries {
			if !e.split && s.from(g, int32(i), 0) {
				return true
			}
		}
	}
	return false
}

// from extends the path by an entry. The period is zero until the path has come round once.
func (s *suspectSearch) from(g int, i int32, period int) bool {
	e, length := s.generations[g].entries[i].state, len(s.path)
	if e.split {
		return s.onward(g, i, period)
	}
	if period > 0 && e.mark.Pattern != s.path[length-period].mark.Pattern {
		return false
	}
	s.path = append(s.path, e)
	found := false
	switch room := s.last - g; {
	case period > 0 && length == 2*period:
		found = loop.Grows(s.path[period], e)
	case period > 0:
		found = s.onward(g, i, period)
	default:
		found = length > 0 && e.mark.Pattern == s.path[0].mark.Pattern && loop.Grows(s.path[0], e) && s.onward(g, i, length) ||
			length < loop.LongestPeriod && length+2 <= room && s.onward(g, i, 0)
	}
	s.path = s.path[:length]
	return found
}

func (s *suspectSearch) onward(g int, i int32, period int) bool {
	if g == s.last {
		return false
	}
	for _, j := range s.linksOf(g, i) {
		if j >= 0 && s.from(g+1, j, period) {
			return true
		}
	}
	return false
}
