// Blowup resolves singularities over ℤ, ℚ and finite fields, one at a time or by the million.
package main

import (
	"context"
	"log"
	"os"
	"os/signal"
	"syscall"

	"github.com/blowup/blowup/internal/ballast"
)

func main() {
	ballast.Load()
	log.SetFlags(0) // for warnings, in the commands that set up no logging of their own
	log.SetPrefix("blowup: ")
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	// The first signal asks for an orderly end, and a second one kills.
	context.AfterFunc(ctx, stop)
	os.Exit(execute(ctx, os.Args[1:], os.Stdin, os.Stdout, os.Stderr))
}
