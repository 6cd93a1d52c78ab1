// Package engine takes a chart through the two stages of the algorithm, within its limits.
package engine

import (
	"context"
	"fmt"
	"strconv"

	"github.com/blowup/blowup/internal/algebra/poly"
	"github.com/blowup/blowup/internal/algebra/work"
	"github.com/blowup/blowup/internal/geometry/center"
	"github.com/blowup/blowup/internal/geometry/chart"
	"github.com/blowup/blowup/internal/geometry/record"
	"github.com/blowup/blowup/internal/geometry/strata"
	"github.com/blowup/blowup/internal/geometry/transform"
)

// Options say how far to go and how much to report.
type Options struct {
	Limits record.Limits
	// Charts asks for Visit.Chart on every chart.
	Charts bool
}

// An Engine serves one goroutine, for any number of cases.
type Engine struct{}

// New returns an engine.
func New() *Engine { return &Engine{} }

// Start checks a problem and returns its first chart. The error is a
// *record.Failure, unless ctx ended.
func (e *Engine) Start(ctx context.Context, p record.Problem, o Options) (*Node, error) {
	n := &Node{id: record.RootID}
	var invalid error
	failure, err := e.run(ctx, n, o.Limits, func(budget *work.Budget) { n.chart, invalid = chart.FromProblem(p, budget) })
	switch {
	case err != nil:
		return nil, err
	case failure != nil:
		return nil, failure
	case invalid != nil:
		return nil, &record.Failure{Outcome: record.Invalid, Reason: invalid.Error()}
	}
	return n, nil
}

// Center is the first stage. If the chart ends here, it returns its visit.
// Otherwise it returns nil, and n is ready for BlowUp. Limits and faults are
// reported in the visit; the error is set only if ctx ended.
func (e *Engine) Center(ctx context.Context, n *Node, o Options) (*record.Visit, error) {
	failure, err := e.run(ctx, n, o.Limits, n.decide)
	switch {
	case err != nil:
		return nil, err
	case failure != nil:
		return n.failed(failure, o), nil
	case !n.Centered():
		return n.visit(record.Leaf, o), nil
	case n.center == nil:
		return nil, nil
	}
	n.forgetEarlierPhases()
	n.suspect = n.isSuspect()
	if start, renaming := n.repeated(); start != nil {
		return e.closeLoop(ctx, n, start, renaming, o)
	}
	if depth := o.Limits.WithDefaults().Depth; n.depth >= depth {
		return n.failed(&record.Failure{Outcome: record.Limit, Reason: fmt.Sprintf("depth: bad points are left after %d blow-ups", depth)}, o), nil
	}
	return nil, nil
}

// decide finds the bad points of the chart, and then splits its focus or chooses its centre.
func (n *Node) decide(budget *work.Budget) {
	r := n.chart.Ring.WithBudget(budget)
	surveyed := n.chart.Survey(r)
	switch pieces := surveyed.Pieces(r); len(pieces) {
	case 0:
		n.chart, n.stall = surveyed, 0
	case 1:
		choice, chosen := center.Choose(r, surveyed)
		n.chart, n.center, n.level = chosen, choice.Prime, choice.Level
		n.mark = n.state().Mark()
		if nu := chosen.Levels[0].Top.Nu; nu != n.nu {
			n.nu, n.stall = nu, 0
		}
	default:
		n.chart, n.pieces = surveyed, pieces
	}
}

// BlowUp is the second stage. It returns the chart's visit and its children,
// which are ready for Center. The error is set only if ctx ended.
func (e *Engine) BlowUp(ctx context.Context, n *Node, o Options) (*record.Visit, []*Node, error) {
	var visit *record.Visit
	var children []*Node
	failure, err := e.run(ctx, n, o.Limits, func(budget *work.Budget) {
		if r := n.chart.Ring.WithBudget(budget); n.center == nil {
			visit, children = n.split(r, o)
		} else {
			visit, children = n.blowUp(r, o)
		}
	})
	switch {
	case err != nil:
		return nil, nil, err
	case failure != nil:
		return n.failed(failure, o), nil, nil
	}
	visit.Children, visit.Work, visit.Seconds = len(children), n.work, n.seconds
	return visit, children, nil
}

func (n *Node) split(r *poly.Ring, o Options) (*record.Visit, []*Node) {
	children := make([]*Node, len(n.pieces))
	for i, piece := range n.pieces {
		children[i] = n.child(i, n.chart.Restrict(r, piece))
	}
	visit := n.visit(record.Split, o)
	visit.Stall = 0 // the pieces find out whether ν has dropped
	return visit, children
}

func (n *Node) blowUp(r *poly.Ring, o Options) (*record.Visit, []*Node) {
	level := n.chart.Levels[0]
	blowup := transform.Along(r, n.chart, n.center, level.Top.Nu)
	var children []*Node
	for i, c := range blowup.Charts() {
		child := n.child(i, c.Chart)
		child.parent = n
		child.depth++
		child.stall++
		if o.Charts {
			child.origin = c.Origin()
		}
		children = append(children, child)
	}
	visit := n.visit(record.BlownUp, o)
	if strata.Inside(r, n.center, strata.Closure(n.chart.Focus)) {
		visit.Center = blowup.Center(level.Top)
	}
	if o.Charts {
		visit.Chart.Choice = n.choice(blowup)
	}
	return visit, children
}

func (n *Node) child(i int, c *chart.Chart) *Node {
	return &Node{id: n.id + "." + strconv.Itoa(i+1), depth: n.depth, parent: n.parent, chart: c, nu: n.nu, stall: n.stall}
}

// chosen returns the visit of a chart with a centre, recorded up to the choice of that centre.
func (n *Node) chosen(budget *work.Budget, o Options) *record.Visit {
	v := n.visit(record.Repeats, o)
	v.Chart.Choice = n.choice(transform.Along(n.chart.Ring.WithBudget(budget), n.chart, n.center, n.nu))
	return v
}
