package stages

import (
	"fmt"

	"github.com/blowup/blowup/internal/geometry/engine"
	"github.com/blowup/blowup/internal/geometry/invariant"
	"github.com/blowup/blowup/schema"
)

// optionsOf is the one place where a campaign becomes options for the engine.
func optionsOf(c schema.Campaign) (engine.Options, error) {
	options := engine.Options{Limits: c.Limits, Charts: c.Layout.Detail == schema.DetailCharts}
	if len(c.Invariants) == 0 {
		return options, nil
	}
	meter, err := invariant.NewMeter(c.Invariants, c.Limits)
	switch {
	case err != nil:
		return options, fmt.Errorf("invariants: %w", err)
	case !options.Charts:
		return options, fmt.Errorf("invariants are columns of the charts table, and need record: charts, not %s", c.Layout.Detail)
	}
	options.Measure = meter.Measure
	return options, nil
}

// Check reports why the workers of this program could not run a campaign.
func Check(c schema.Campaign) error {
	_, err := optionsOf(c)
	return err
}
