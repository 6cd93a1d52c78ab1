package combinatorial

import (
	"slices"

	"github.com/blowup/blowup/internal/algebra/poly"
	"github.com/blowup/blowup/internal/geometry/chart"
	"github.com/blowup/blowup/internal/geometry/record"
)

// Choice describes the centre.
func (c *Chart) Choice() *record.Choice {
	choice := &record.Choice{Invariant: c.Top().Triple(), Label: int(c.levelStore[0].preparing), Level: int(c.centerLevel)}
	for v := range c.center.All() {
		choice.Prime = append(choice.Prime, c.Names[v])
	}
	for _, v := range c.Generators(nil) {
		choice.Generators = append(choice.Generators, c.Names[v])
	}
	return choice
}

// Origin returns the maps that identify a child with chart i of the blow-up.
func (c *Chart) Origin(generators []int, i int) *record.Origin {
	o := &record.Origin{Index: i, Map: slices.Clone(c.Names), Inverse: slices.Clone(c.Names)}
	o.RatioNames, o.Ratios = chart.RatioNames(len(generators), c.Names), slices.Repeat([]string{"1"}, len(generators))
	for j, v := range generators {
		if j != i {
			o.Ratios[j], o.Inverse[v] = c.Names[v], o.RatioNames[j]
			o.Map[v] = poly.FromMonomial(poly.Power(v, 1).With(generators[i], 1)).Format(c.Names)
		}
	}
	return o
}
