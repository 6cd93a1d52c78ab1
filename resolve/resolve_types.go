package resolve

import "github.com/blowup/blowup/internal/geometry/record"

type (
	// A Problem is a reduced closed subscheme X of a regular scheme Z, with a boundary.
	Problem = record.Problem
	// A Goal says which points are bad, and so when the process ends.
	Goal = record.Goal
	// A Strategy orders the labelled components of the maximal locus.
	Strategy = record.Strategy
	// Limits bound one problem. A zero field takes its default.
	Limits = record.Limits
	// A Result is what became of one problem.
	Result = record.Result
	// An Outcome is how a problem ended.
	Outcome = record.Outcome
	// A Center describes the centre of a blow-up in terms that do not depend on coordinates.
	Center = record.Center
	// A Loop is a proof that the process never ends.
	Loop = record.Loop
	// A Visit reports on one chart.
	Visit = record.Visit
	// A Chart holds what a reader needs to redo a step.
	Chart = record.Chart
)

// The goals.
const (
	Embedded  = record.Embedded  // X has normal crossings with the boundary
	Separated = record.Separated // X is regular and meets no old divisor
	Regular   = record.Regular   // X is regular
	FirstDrop = record.FirstDrop // the largest refined order has dropped
)

// The strategies.
const (
	Oldest     = record.Oldest
	Newest     = record.Newest
	Unlabelled = record.Unlabelled
)

// The outcomes.
const (
	Resolved = record.Resolved // the goal holds
	Looped   = record.Looped   // proved never to end
	Limit    = record.Limit    // undecided
	Invalid  = record.Invalid  // not a valid problem
	Error    = record.Error    // a fault of the program
)
