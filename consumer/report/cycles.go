package report

import (
	"github.com/blowup/blowup/consumer/render"
	"github.com/blowup/blowup/consumer/stats"
	"github.com/blowup/blowup/consumer/tables"
)

const maxCycles = 50

type cycles struct {
	Distinct  int               `json:"distinct"`
	Commonest []*cycle          `json:"commonest"`
	byExample map[string]*cycle // by the id
}

// A cycle is shown by its example in stats.Cycles.
type cycle struct {
	Key     string         `json:"key"`
	Cases   int            `json:"cases"`
	Example string         `json:"example"`
	Period  int            `json:"period"`
	Path    []*render.Node `json:"path"`
}

// countCycles finds the commonest cycles. Their paths are filled in with the trees.
func countCycles(f *tables.Folder) (*cycles, error) {
	all, err := stats.Cycles(f)
	if err != nil {
		return nil, err
	}
	found := &cycles{Distinct: len(all), Commonest: []*cycle{}, byExample: map[string]*cycle{}}
	for _, one := range all[:min(len(all), maxCycles)] {
		c := &cycle{Key: render.Clip(one.Key, textLength), Cases: one.Cases, Example: one.Example, Period: one.Period}
		found.Commonest, found.byExample[c.Example] = append(found.Commonest, c), c
	}
	return found, nil
}

func (found *cycles) illustrate(example *tables.Case) {
	if c, l := found.byExample[example.ID], example.Result.Loop; c != nil && l != nil {
		c.Path = clipFacts(render.Cycle(l))
	}
}

// fit drops the paths that the budget cannot hold, of the rarest cycles first.
func (found *cycles) fit() {
	left := budget(cycleBytes)
	for _, c := range found.Commonest {
		if !afford(&left, c.Path) {
			c.Path = nil
		}
	}
}
