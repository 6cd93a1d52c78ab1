package engine

// Afresh returns a general node for the chart of n, which knows no stratum and no ancestor.
func (n *Node) Afresh() *Node {
	c := *n.Chart()
	c.Strata, c.Focus, c.Fresh, c.Surveyed = nil, nil, nil, false
	return &Node{id: n.id, depth: n.depth, chart: &c}
}

// SetCeiling sets the largest multiplicity that a census accepts, and returns the old one.
func SetCeiling(to float32) (old float32) {
	old, ceiling = ceiling, to
	return old
}
