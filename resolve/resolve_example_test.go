package resolve_test

import (
	"context"
	"fmt"
	"log"

	"github.com/blowup/blowup/resolve"
)

func ExampleResolve() {
	cusp := resolve.Problem{Ring: "Q", Variables: []string{"x", "y"}, Ideal: []string{"y^2 - x^3"}}
	result, err := resolve.Resolve(context.Background(), cusp)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Outcome, "by", len(result.Centers), "blow-ups, with threshold", *result.LCT)
	// Output: resolved by 3 blow-ups, with threshold 5/6
}

func ExampleResolver_Trace() {
	resolver := resolve.New(resolve.Options{Limits: resolve.Limits{Depth: 10}})
	surface := resolve.Problem{Ring: "Z", Variables: []string{"x", "y"}, Ideal: []string{"x*y - 5^4"}, Goal: resolve.Regular}
	_, visits, err := resolver.Trace(context.Background(), surface)
	if err != nil {
		log.Fatal(err)
	}
	for _, v := range visits {
		if v.Center != nil {
			fmt.Printf("depth %d: a point in characteristic %s\n", v.Depth, v.Center.Characteristic)
		}
	}
	// Output:
	// depth 0: a point in characteristic 5
	// depth 1: a point in characteristic 5
}
