// Package engine takes a chart through the two stages of the algorithm.
package engine

import (
	"context"
	"errors"

	"github.com/blowup/blowup/internal/geometry/record"
)

// Options say how far to go and how much to report.
type Options struct {
	Limits record.Limits
	// Charts asks for Visit.Chart on every chart.
	Charts bool
}

// An Engine serves one goroutine, for any number of cases.
type Engine struct{}

// A Node is a chart that waits for a stage, with all that it needs to go on anywhere.
type Node struct{ id string }

// New returns an engine.
func New() *Engine { return &Engine{} }

var errUnwritten = errors.New("the geometry is being written")

// Start checks a problem and returns its first chart. The error is a
// *record.Failure, unless ctx ended.
func (e *Engine) Start(ctx context.Context, p record.Problem, o Options) (*Node, error) {
	return nil, errUnwritten
}

// Center is the first stage. If the chart ends here, it returns its visit.
// Otherwise it returns nil, and n is ready for BlowUp. Limits and faults are
// reported in the visit; the error is set only if ctx ended.
func (e *Engine) Center(ctx context.Context, n *Node, o Options) (*record.Visit, error) {
	return nil, errUnwritten
}

// BlowUp is the second stage. It returns the chart's visit and its children,
// which are ready for Center. The error is set only if ctx ended.
func (e *Engine) BlowUp(ctx context.Context, n *Node, o Options) (*record.Visit, []*Node, error) {
	return nil, nil, errUnwritten
}

// ID returns the id of the chart.
func (n *Node) ID() string { return n.id }

// Centered reports whether n has been through Center.
func (n *Node) Centered() bool { return false }

// HasThreshold reports whether the case has a log canonical threshold once it is resolved.
func (n *Node) HasThreshold() bool { return false }

// Encode writes nodes of one case in a versioned format. They share their ancestors.
func Encode(nodes []*Node) ([]byte, error) { return nil, errUnwritten }

// Decode reads what Encode wrote. Malformed data gives an error.
func Decode(data []byte) ([]*Node, error) { return nil, errUnwritten }
