package report

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/blowup/blowup/consumer/stats"
	"github.com/blowup/blowup/consumer/tables"
	"github.com/blowup/blowup/internal/geometry/record"
)

var strategies = [...]record.Strategy{record.Oldest, record.Newest, record.Unlabelled}

type strategy struct {
	Name    record.Strategy `json:"name"`
	Summary stats.Summary   `json:"summary"`
}

func (s *survey) byStrategy() []strategy {
	found := []strategy{}
	for _, name := range strategies {
		if tally := s.strategies[name]; tally != nil {
			found = append(found, strategy{name, slim(tally.Summary())})
		}
	}
	return found
}

// A match compares two strategies on the distinct inputs that ran under both.
type match struct {
	First  record.Strategy `json:"first"`
	Second record.Strategy `json:"second"`
	Inputs int             `json:"inputs"`
	// Outcomes counts them by the outcome under each, in the order of stats.Outcomes.
	Outcomes [5][5]int `json:"outcomes"`
	// Centers counts those resolved by both, by whether the first took fewer, as many or more centres.
	Centers [3]int `json:"centers"`
}

// A run is what became of an input under one strategy.
type run struct {
	done    bool
	outcome int8
	centers int32
}

// A matching finds the cases that differ only in their strategy. It is nil if none can.
type matching map[stats.Fingerprint][len(strategies)]run

func newMatching(found []strategy) matching {
	if len(found) < 2 {
		return nil
	}
	return matching{}
}

func (m matching) add(c tables.Summary) {
	s, outcome := slices.Index(strategies[:], c.Strategy), slices.Index(stats.Outcomes, c.Outcome)
	if m == nil || s < 0 || outcome < 0 {
		return
	}
	input := stats.FingerprintOf(fmt.Sprintf("%q %q %q %q %q %q %t", c.Ring, c.Goal, c.Variables, c.Ideal, c.Ambient, c.Boundary, c.Reduce))
	runs := m[input]
	runs[s] = run{true, int8(outcome), int32(min(c.Centers, math.MaxInt32))}
	m[input] = runs
}

func (m matching) matches() []match {
	matches := []match{}
	for second := range strategies {
		for first := range second {
			if found := m.compare(first, second); found.Inputs > 0 {
				matches = append(matches, found)
			}
		}
	}
	return matches
}

func (m matching) compare(first, second int) match {
	found := match{First: strategies[first], Second: strategies[second]}
	for _, runs := range m {
		a, b := runs[first], runs[second]
		if !a.done || !b.done {
			continue
		}
		found.Inputs++
		found.Outcomes[a.outcome][b.outcome]++
		if a.outcome == b.outcome && stats.Outcomes[a.outcome] == record.Resolved {
			found.Centers[1+cmp.Compare(a.centers, b.centers)]++
		}
	}
	return found
}
