package combinatorial

import (
	"slices"
	"strconv"

	"github.com/blowup/blowup/internal/algebra/poly"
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
	for j, v := range generators {
		stem := "T" + strconv.Itoa(j+1)
		name := stem
		for k := 1; slices.Contains(c.Names, name) || slices.Contains(o.RatioNames, name); k++ {
			name = stem + strconv.Itoa(k)
		}
		o.RatioNames, o.Ratios = append(o.RatioNames, name), append(o.Ratios, "1")
		if j != i {
			o.Ratios[j], o.Inverse[v] = c.Names[v], name
			o.Map[v] = poly.FromMonomial(poly.Power(v, 1).With(generators[i], 1)).Format(c.Names)
		}
	}
	return o
}
