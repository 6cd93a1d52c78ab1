package main

import (
	"fmt"

	"github.com/blowup/blowup/consumer/render"
	"github.com/blowup/blowup/internal/geometry/invariant"
	"github.com/blowup/blowup/resolve"
)

// A measuredPoint is a point of a chart, with the values of the invariants there.
type measuredPoint struct {
	Chart     string   `json:"chart"`
	Variables []string `json:"variables"`
	resolve.PointValues
}

func measuredPoints(visits []*resolve.Visit) (points []measuredPoint) {
	for _, v := range visits {
		for i := 0; v.Chart != nil && i < len(v.Chart.Invariants); i++ {
			points = append(points, measuredPoint{v.ID, v.Chart.State.Variables, v.Chart.Invariants[i]})
		}
	}
	return points
}

// appendPoints adds a line for each point, and one for each value.
func appendPoints(text []byte, indent string, points []measuredPoint) []byte {
	for _, p := range points {
		text = fmt.Appendf(text, "%schart %s at %s\n", indent, p.Chart, invariant.FormatPoint(p.Variables, p.Point, p.Prime))
		for _, v := range p.Values {
			text = fmt.Appendf(text, "%s  %s %s\n", indent, v.Name, render.Plain(invariant.FormatValue(v.Tuple, v.Reason)))
		}
	}
	return text
}
