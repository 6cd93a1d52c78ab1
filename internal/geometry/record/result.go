package record

// A Result is what became of one problem.
type Result struct {
	Outcome Outcome `json:"outcome"`
	// Reason explains the outcomes Limit, Invalid and Error.
	Reason string `json:"reason,omitempty"`
	// Charts is the number of charts, and Depth the most blow-ups along one path.
	Charts  int     `json:"charts"`
	Depth   int     `json:"depth"`
	Seconds float64 `json:"seconds"`
	// LCT is the log canonical threshold of a hypersurface that was resolved with
	// the goal Embedded or Separated, as a fraction, and nil otherwise.
	LCT *string `json:"lct"`
	// Centers holds each centre once. It is never nil.
	Centers []Center `json:"centers"`
	Loop    *Loop    `json:"loop,omitempty"`
	// Stall is the longest run of blow-ups along a path with no drop of ν.
	Stall int `json:"stall"`
	// Suspect is set for an undecided case with a path that repeats a pattern of
	// centres while its exponents grow. It proves nothing.
	Suspect bool `json:"suspect"`
	// Work is the counted work of all charts.
	Work int64 `json:"work"`
}
