package main

import (
	"context"
	"errors"
	"math"
	"math/big"

	"github.com/blowup/blowup/resolve"
)

// orderAndDelta is the pair of the order of a hypersurface and Hironaka's δ.
// For plane curves it drops at every blow-up. For surfaces it does not.
type orderAndDelta struct{}

func (orderAndDelta) Name() string { return "order-and-delta" }

func (orderAndDelta) At(ctx context.Context, g *resolve.Germ) ([]*big.Rat, error) {
	if g.Mixed || len(g.Ambient) > 0 || len(g.Ideal) != 1 {
		return nil, errors.New("undefined: X is not given by one equation over a field")
	}
	order := math.MaxInt
	for _, term := range g.Ideal[0] {
		g.Spend(1)
		degree := 0
		for _, e := range term.Exponents {
			degree += e
		}
		order = min(order, degree)
	}
	delta, err := g.Value(ctx, "delta")
	if err != nil {
		return nil, err
	}
	return []*big.Rat{big.NewRat(int64(order), 1), delta[0]}, nil
}
