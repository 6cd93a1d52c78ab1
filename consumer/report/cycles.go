package report

import (
	"github.com/blowup/blowup/consumer/render"
	"github.com/blowup/blowup/consumer/stats"
	"github.com/blowup/blowup/consumer/tables"
)

const maxCycles = 50

type cycles struct {
	Distinct  int      `json:"distinct"`
	Commonest []*cycle `json:"commonest"`
	byExample map[int64]*cycle
}

// A cycle is shown by the first case that reaches it.
type cycle struct {
	Key     string         `json:"key"`
	Cases   int            `json:"cases"`
	Example string         `json:"example"`
	Period  int            `json:"period"`
	Path    []*render.Node `json:"path"`
}

// countCycles finds the commonest cycles. Their examples are filled in with the trees.
func countCycles(f *tables.Folder) (*cycles, error) {
	counter := stats.Counter{N: maxCycles}
	for l, err := range f.LoopOutlines() {
		if err != nil {
			return nil, err
		}
		counter.Add(l.Key, l.CaseIndex)
	}
	keys := counter.Frequencies()
	found := &cycles{Distinct: keys.Distinct, Commonest: []*cycle{}, byExample: map[int64]*cycle{}}
	for _, key := range keys.Commonest {
		c := &cycle{Key: render.Clip(key.Value, textLength), Cases: key.Cases}
		found.Commonest, found.byExample[key.First] = append(found.Commonest, c), c
	}
	return found, nil
}

func (found *cycles) illustrate(example *tables.Case) {
	if c, l := found.byExample[example.Index], example.Result.Loop; c != nil && l != nil {
		c.Example, c.Period, c.Path = example.ID, l.Period, clipFacts(render.Cycle(l))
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
