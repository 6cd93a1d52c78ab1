package resolve_test

import (
	"context"
	"fmt"
	"log"
	"strings"

	"github.com/blowup/blowup/resolve"
)

func ExampleVerify() {
	ctx := context.Background()
	cusp := resolve.Problem{Ring: "Q", Ideal: []string{"y^2 - x^3"}}
	result, visits, err := resolve.New(resolve.Options{Charts: true}).Trace(ctx, cusp)
	if err != nil {
		log.Fatal(err)
	}
	report, err := resolve.Verify(ctx, cusp, result, visits)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(report.Verdict)

	*result.LCT = "1/2"
	if report, err = resolve.Verify(ctx, cusp, result, visits); err != nil {
		log.Fatal(err)
	}
	fmt.Println(report.Verdict+":", report.Findings[0].Detail)
	// Output:
	// verified
	// rejected: the log canonical threshold is 5/6, not 1/2
}

func ExampleWriteSingular() {
	ctx := context.Background()
	umbrella := resolve.Problem{Ring: "Q", Ideal: []string{"t^2 - y^2*z"}}
	result, visits, err := resolve.New(resolve.Options{Charts: true}).Trace(ctx, umbrella)
	if err != nil {
		log.Fatal(err)
	}
	var script strings.Builder
	if err := resolve.WriteSingular(ctx, &script, umbrella, result, visits); err != nil {
		log.Fatal(err)
	}
	fmt.Println(strings.Contains(script.String(), "ring "))
	// Output: true
}
