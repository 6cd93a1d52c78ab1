package engine

import (
	"github.com/blowup/blowup/internal/algebra/primes"
	"github.com/blowup/blowup/internal/geometry/chart"
	"github.com/blowup/blowup/internal/geometry/loop"
	"github.com/blowup/blowup/internal/geometry/order"
	"github.com/blowup/blowup/internal/geometry/record"
	"github.com/blowup/blowup/internal/geometry/transform"
)

// A Node is a chart that waits for a stage, with all that it needs to go on anywhere.
type Node struct {
	id     string
	depth  int
	chart  *chart.Chart
	origin *record.Origin // only if charts are recorded

	// Center sets either the pieces of the focus, or the centre and its level.
	pieces [][]*primes.Prime
	center *primes.Prime
	level  int

	parent  *Node // the last chart above that was blown up
	mark    loop.Mark
	suspect bool

	// stall counts the blow-ups just above the chart that had the refined order nu.
	nu    order.Nu
	stall int

	work    int64
	seconds float64
}

// ID returns the id of the chart.
func (n *Node) ID() string { return n.id }

// Centered reports whether n has been through Center.
func (n *Node) Centered() bool { return n.center != nil || n.pieces != nil }

// HasThreshold reports whether the case has a log canonical threshold once it is resolved.
func (n *Node) HasThreshold() bool { return n.chart.HasThreshold() }

// Abandon returns the visit of a chart that is given up as a fault. It computes nothing.
func (n *Node) Abandon(reason string) *record.Visit {
	return n.failed(&record.Failure{Outcome: record.Error, Reason: reason}, Options{})
}

func (n *Node) visit(status record.Status, o Options) *record.Visit {
	v := &record.Visit{ID: n.id, Depth: n.depth, Status: status, Stall: n.stall, Suspect: n.suspect, Work: n.work, Seconds: n.seconds}
	if o.Charts || status == record.Faulty {
		v.Chart = &record.Chart{State: n.chart.State(), Owned: n.chart.FormatSet(n.chart.Owned), Origin: n.origin}
	}
	return v
}

func (n *Node) failed(f *record.Failure, o Options) *record.Visit {
	status := record.Unfinished
	if f.Outcome == record.Error {
		status = record.Faulty
	}
	v := n.visit(status, o)
	v.Reason = f.Reason
	if n.center == nil {
		v.Stall = 0 // it is not known whether ν has dropped
	}
	return v
}

func (n *Node) choice(blowup *transform.Blowup) *record.Choice {
	level := n.chart.Levels[0]
	return &record.Choice{
		Prime: n.chart.Format(n.center.Gens()), Generators: blowup.Generators(),
		Invariant: level.Top.Triple(), Label: level.Preparing, Level: n.level,
	}
}
