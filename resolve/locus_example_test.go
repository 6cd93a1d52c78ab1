package resolve_test

import (
	"context"
	"fmt"
	"log"

	"github.com/blowup/blowup/resolve"
)

func ExampleLocus() {
	ctx := context.Background()
	state, err := resolve.Start(ctx, resolve.Problem{Ring: "Z", Ideal: []string{"x^2 - 5^9*y^3"}}, resolve.Limits{})
	if err != nil {
		log.Fatal(err)
	}
	loci, err := resolve.Locus(ctx, state, 0, resolve.Limits{})
	if err != nil {
		log.Fatal(err)
	}
	for _, c := range loci.MaxOrderLocus {
		fmt.Println("order", *loci.MaxOrder, "along", c.Ideal, "in characteristic", c.Characteristic)
	}
	fmt.Println("bad primes:", loci.Primes.Bad)
	// Output:
	// order 2 along [x y] in characteristic 0
	// order 2 along [5 x] in characteristic 5
	// bad primes: [5]
}
