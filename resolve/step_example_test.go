package resolve_test

import (
	"context"
	"fmt"
	"log"

	"github.com/blowup/blowup/resolve"
)

// Blowing up its origin gives the Whitney umbrella back. The algorithm blows up its singular line.
func ExampleStep() {
	ctx := context.Background()
	state, err := resolve.Start(ctx, resolve.Problem{Ring: "Q", Ideal: []string{"t^2 - y^2*z"}}, resolve.Limits{})
	if err != nil {
		log.Fatal(err)
	}
	for _, options := range []resolve.StepOptions{
		{Center: []string{"t", "y", "z"}, Chart: "z", Whole: true},
		{Chart: "y", Whole: true},
	} {
		blowup, err := resolve.Step(ctx, state, options, resolve.Limits{})
		if err != nil {
			log.Fatal(err)
		}
		state = blowup.Charts[0].State
		fmt.Println("centre", blowup.Center.Ideal, "map", blowup.Charts[0].Origin.Map, "gives", state.Ideal)
	}
	// Output:
	// centre [t y z] map [t*z y*z z] gives [y^2*z-t^2]
	// centre [t y] map [t*y y z] gives [t^2-z]
}
