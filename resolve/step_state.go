package resolve

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"

	"github.com/blowup/blowup/internal/geometry/step"
)

// ParseState reads JSON that holds one chart: a State, any object with one under the
// key "state", such as a Chart or a BlowupChart, or a Blowup that has exactly one chart.
func ParseState(data []byte) (State, error) {
	var outer struct {
		Version int
		State   json.RawMessage
		Charts  []json.RawMessage
	}
	if len(bytes.TrimSpace(data)) == 0 {
		return State{}, errors.New("it is empty")
	}
	if err := json.Unmarshal(data, &outer); err != nil {
		return State{}, fmt.Errorf("it is not one chart in JSON: %w", err)
	}
	switch {
	case outer.State != nil:
		data = outer.State
	case outer.Charts == nil:
	case outer.Version != step.Version:
		return State{}, fmt.Errorf("the step has format version %d, and this program reads version %d", outer.Version, step.Version)
	case len(outer.Charts) == 0:
		return State{}, errors.New("it holds a step with no chart")
	case len(outer.Charts) > 1:
		return State{}, fmt.Errorf("it holds a step with %d charts: choose one when you make the step, as with --chart", len(outer.Charts))
	default:
		return ParseState(outer.Charts[0])
	}
	var s State
	decoder := json.NewDecoder(bytes.NewReader(data))
	decoder.DisallowUnknownFields() // a misspelt key would lose a part of the state
	if err := decoder.Decode(&s); err != nil {
		return State{}, fmt.Errorf("it is not the state of a chart: %w", err)
	}
	return s, nil
}
