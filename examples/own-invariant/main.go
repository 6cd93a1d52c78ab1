// Own-invariant is a program with one more invariant than blowup has. It runs a
// campaign, which may name that invariant, and lists the blow-ups at which it failed to drop.
//
//	go run ./examples/own-invariant examples/own-invariant/campaign.yaml results
package main

import (
	"context"
	"fmt"
	"io"
	"log"
	"os"
	"os/signal"
	"runtime"

	"github.com/blowup/blowup/campaigns"
	"github.com/blowup/blowup/resolve"
)

func main() {
	log.SetFlags(0)
	if len(os.Args) != 3 {
		log.Fatal("usage: own-invariant CAMPAIGN DIR")
	}
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	err := run(ctx, os.Args[1], os.Args[2], os.Stdout)
	if stop(); err != nil {
		log.Fatal(err)
	}
}

func init() {
	if err := resolve.RegisterInvariant(orderAndDelta{}); err != nil {
		log.Fatal(err)
	}
}

func run(ctx context.Context, name, dir string, out io.Writer) error {
	file, err := campaigns.Load(name)
	if err != nil {
		return err
	}
	campaign, err := campaigns.Prepare(file)
	if err != nil {
		return err
	}
	if _, err := campaigns.Run(ctx, campaign, campaigns.RunOptions{Dir: dir, Workers: runtime.GOMAXPROCS(0)}); err != nil {
		return err
	}
	counts := map[resolve.Trend]int{}
	for c, err := range campaigns.Compare(ctx, dir, orderAndDelta{}.Name()) {
		if err != nil {
			return err
		}
		for _, change := range c.Changes {
			if counts[change.Trend]++; change.Trend == resolve.Rose || change.Trend == resolve.Stayed {
				fmt.Fprintf(out, "%s: %s\n", c.Case, change)
			}
		}
	}
	_, err = fmt.Fprintf(out, "rose %d, stayed %d, dropped %d, unknown %d\n",
		counts[resolve.Rose], counts[resolve.Stayed], counts[resolve.Dropped], counts[resolve.Unknown])
	return err
}
