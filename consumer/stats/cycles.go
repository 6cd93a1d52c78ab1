package stats

import (
	"cmp"
	"slices"

	"github.com/blowup/blowup/consumer/tables"
	"github.com/blowup/blowup/schema"
)

// A Cycle sums up the loops that have one key.
type Cycle struct {
	Key    string `json:"key"`
	Period int    `json:"period"`
	Cases  int    `json:"cases"`
	// Example is the first of the cases that enter the cycle at the least depth, which is Start.
	Example string `json:"example"`
	Start   int    `json:"start"`
	// DescribeCycles sets Ring, and the Equations of Z and X in the chart at which the example enters.
	Ring      string   `json:"ring"`
	Equations []string `json:"equations"`

	index int64
}

// Cycles returns the distinct cycles of a campaign, the commonest first. Ties go to the earlier example.
func Cycles(f *tables.Folder) ([]Cycle, error) {
	var cycles []Cycle
	places := map[string]int{}
	for l, err := range f.LoopOutlines() {
		if err != nil {
			return nil, err
		}
		i, seen := places[l.Key]
		if !seen {
			i, places[l.Key] = len(cycles), len(cycles)
			cycles = append(cycles, Cycle{Key: l.Key})
		}
		c := &cycles[i]
		if c.Cases++; !seen || cmp.Or(cmp.Compare(l.Start, c.Start), cmp.Compare(l.CaseIndex, c.index)) < 0 {
			c.Example, c.Start, c.Period, c.index = l.CaseID, l.Start, l.Period, l.CaseIndex
		}
	}
	slices.SortFunc(cycles, func(a, b Cycle) int { return cmp.Or(b.Cases-a.Cases, cmp.Compare(a.index, b.index)) })
	return cycles, nil
}

// DescribeCycles reads the examples of some cycles.
func DescribeCycles(f *tables.Folder, cycles []Cycle) error {
	wanted := map[int64]*Cycle{}
	for i := range cycles {
		wanted[cycles[i].index] = &cycles[i]
	}
	for c, err := range f.Select(func(row *schema.CaseRow) bool { return wanted[row.Index] != nil }, tables.WithLoop) {
		if err != nil {
			return err
		}
		if l := c.Result.Loop; l != nil && len(l.Cycle) > 0 {
			s := l.Cycle[0].State
			wanted[c.Index].Ring, wanted[c.Index].Equations = s.Ring, slices.Concat(s.Ambient, s.Ideal)
		}
	}
	return nil
}
