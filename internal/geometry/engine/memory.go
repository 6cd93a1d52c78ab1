package engine

// For the goal first-drop, what follows a combinatorial chart with a centre depends only on
// its canonical form. The memory holds each such state once, with the work of its blow-up
// and its children. The general charts between them hang from the state that gave them.
// Nothing in it depends on names, depths, ancestors, discrepancies or multiplicities.

import (
	"context"
	"errors"
	"slices"
	"strings"

	"github.com/blowup/blowup/internal/algebra/poly"
	"github.com/blowup/blowup/internal/geometry/combinatorial"
	"github.com/blowup/blowup/internal/geometry/loop"
	"github.com/blowup/blowup/internal/geometry/record"
)

const (
	// capacity is the size at which the memory is emptied before the next case. A unit is
	// a combinatorial state, or about 300 bytes. One case adds at most a state for each chart.
	capacity    = 1 << 18
	generalSize = 12
	// mostDivisors bounds those of a state. The number itself stands for the divisor of the last blow-up.
	mostDivisors = 8
)

// errUnfit says that a case must be walked chart by chart.
var errUnfit = errors.New("the case cannot be counted from the memory")

type memory struct {
	work    int64 // the limit under which it was filled
	size    int
	states  map[string]*state
	classes map[uint64]*state // of general states, by fingerprint
	stamp   int               // the last one used
}

// A state is a chart with bad points, wherever it occurs.
type state struct {
	form    string // if it is combinatorial
	general *generalState
	mark    loop.Mark
	split   bool
	sigma   uint8

	// These are set by the second stage.
	blownUp, counted bool
	holding          uint8 // the divisors that contain the centre
	children         uint16
	work             int64
	failure          *record.Failure
	edges            []edge // set once the children have been through the first stage

	// The census numbers the states that bear its current stamp.
	stamp, number int
}

type generalState struct {
	node     *Node
	children []*Node // until the edges are known
	class    *state  // the first with the same fingerprint
}

// An edge is the first stage of a child.
type edge struct {
	to      *state // nil for a leaf or a failure
	work    int64
	failure *record.Failure
	// from gives, for each divisor of the child, one more than its number in the parent.
	from [mostDivisors]uint8
}

func (s *state) Mark() loop.Mark { return s.mark }

func (s *state) Exponents() []int { return step{s.node()}.Exponents() }

// class returns a state that is the same for all that could be equal.
func (s *state) class() *state {
	if s.general == nil || s.split {
		return s
	}
	return s.general.class
}

// node returns a chart with the state, in which the serial number of each divisor is its number in the state.
func (s *state) node() *Node {
	if s.general != nil {
		return new(*s.general.node)
	}
	short := &combinatorial.Chart{}
	if err := short.Parse([]byte(s.form)); err != nil {
		panic(err)
	}
	for v := range short.Tags {
		short.Tags[v].Serial = v
	}
	return &Node{short: short, depth: mostDivisors - 1}
}

func (m *memory) prepare(limits record.Limits) {
	if m.states == nil || m.size > capacity || m.work != limits.Work {
		*m = memory{work: limits.Work, states: map[string]*state{}, classes: map[uint64]*state{}}
	}
}

// A recall reads the memory for one case, and computes what is missing.
type recall struct {
	*Engine
	ctx     context.Context
	limits  record.Limits
	ring    *poly.Ring
	scratch [256]byte
	frames  [combinatorial.MaxVars + 1]*combinatorial.Frame
}

// lasting returns errUnfit for a failure that may not happen again, or whose chart must be saved.
func lasting(f *record.Failure) error {
	if f != nil && (f.Outcome != record.Limit || strings.HasPrefix(f.Reason, "wall-clock")) {
		return errUnfit
	}
	return nil
}

// arrive takes a chart through the first stage.
func (r *recall) arrive(n Node) (to edge, err error) {
	if to.failure, err = r.decide(r.ctx, &n, r.limits); err != nil {
		return to, err
	}
	switch to.work = n.work; {
	case to.failure != nil || !n.Centered():
		return to, lasting(to.failure)
	case n.short != nil:
		r.rememberShort(&n, &to)
		return to, nil
	}
	return to, r.rememberGeneral(&n, &to)
}

func (r *recall) rememberShort(n *Node, to *edge) {
	rank := n.short.Rank()
	form := n.short.AppendForm(r.scratch[:0], &rank)
	for v := range n.short.Boundary().All() {
		to.from[rank[v]] = uint8(max(0, n.short.Tags[v].Serial+1))
	}
	if to.to = r.memory.states[string(form)]; to.to == nil {
		to.to = &state{form: string(form), mark: n.mark, sigma: uint8(n.phase().Top.Sigma)}
		r.memory.states[to.to.form] = to.to
		r.memory.size++
		r.Stats.Distinct++
	}
}

func (r *recall) rememberGeneral(n *Node, to *edge) error {
	c := *n.chart
	if len(c.Boundary) > mostDivisors {
		return errUnfit
	}
	c.Boundary = slices.Clone(c.Boundary)
	s := &state{mark: n.mark, split: n.pieces != nil, general: &generalState{}}
	s.general.node = &Node{chart: &c, pieces: n.pieces, center: n.center, level: n.level, depth: mostDivisors - 1}
	for i := range c.Boundary {
		d := &c.Boundary[i]
		to.from[i] = uint8(max(0, d.Serial+1))
		if d.Serial, d.Discrepancy, d.Multiplicity = i, 0, 0; !s.split && n.center.Contains(c.Ring, d.Equation) {
			s.holding |= 1 << i
		}
	}
	if !s.split {
		if r.memory.classes[s.mark.Fingerprint] == nil {
			r.memory.classes[s.mark.Fingerprint] = s
		}
		s.general.class, s.sigma = r.memory.classes[s.mark.Fingerprint], uint8(n.phase().Top.Sigma)
	}
	to.to = s
	r.memory.size += generalSize
	r.Stats.Distinct++
	return nil
}

// secondStage blows up or splits a state, and returns its children.
func (r *recall) secondStage(s *state) ([]*Node, error) {
	n := s.node()
	if n.short != nil {
		n.short.Frame = r.frame(n.short.Variables())
		center, _ := n.short.Center()
		s.holding = uint8(center & n.short.Boundary())
	}
	v, children, err := r.BlowUp(r.ctx, n, Options{Limits: r.limits})
	switch {
	case err != nil:
		return nil, err
	case v.Status == record.Faulty:
		return nil, errUnfit
	case v.Status == record.Unfinished:
		failure := &record.Failure{Outcome: record.Limit, Reason: v.Reason}
		if err := lasting(failure); err != nil {
			return nil, err
		}
		s.failure = failure
	}
	s.blownUp, s.counted, s.children, s.work = true, v.Center != nil, uint16(len(children)), v.Work
	return children, nil
}

func (r *recall) frame(n int) *combinatorial.Frame {
	if r.frames[n] == nil {
		r.frames[n] = &combinatorial.Frame{Ring: r.ring, Names: poly.IndexedNames()[:n:n]}
	}
	return r.frames[n]
}

// blowUp makes sure that the second stage of a state is known. It keeps the
// children of a general state; the others are cheaper to make again than to keep.
func (r *recall) blowUp(s *state) error {
	if s.blownUp {
		return nil
	}
	children, err := r.secondStage(s)
	if s.general != nil {
		s.general.children = children
	}
	return err
}

// expand makes sure that the edges of a state that has been blown up are known.
func (r *recall) expand(s *state) (err error) {
	if len(s.edges) == int(s.children) {
		return nil
	}
	var children []*Node
	if s.general != nil {
		children = s.general.children
	} else if children, err = r.secondStage(s); err != nil {
		return err
	}
	edges := make([]edge, len(children))
	for i, child := range children {
		if edges[i], err = r.arrive(*child); err != nil {
			return err
		}
	}
	if s.edges = edges; s.general != nil {
		s.general.children = nil
	}
	return nil
}
