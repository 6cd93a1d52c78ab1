package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"iter"
	"os"
	"runtime"

	"github.com/spf13/cobra"

	"github.com/blowup/blowup/consumer/render"
	"github.com/blowup/blowup/internal/geometry/record"
	"github.com/blowup/blowup/internal/geometry/verify"
	"github.com/blowup/blowup/internal/ordered"
	"github.com/blowup/blowup/producer"
)

func init() { register(verifyCommand) }

type verifyFlags struct {
	*problemFlags
	limits          *record.Limits
	cases           string
	ids             []string
	sample, workers int
	seed            uint64
	budget          int64
	json            bool
}

func verifyCommand() *cobra.Command {
	var f verifyFlags
	cmd := &cobra.Command{
		Use:   "verify [flags] DIR | POLYNOMIAL...",
		Short: "Check a result folder, or the resolution of one input, from the definitions",
		Long: `Check every chart from the definitions, without the code that chose the centres:
its equations, its boundary, its focus, and its centre, goal or loop.

A result folder is checked as stored. If it holds no charts, they are computed
again and compared with the stored rows. Polynomials, and the cases of a file,
are resolved first. A case that ended at a limit has no answer to verify, but
the charts that it has are checked.
For a second opinion, blowup export --singular writes the checks as a script.

The exit code is 0 if all is verified, 1 if a claim is false, 2 for bad input,
and 3 if a check did not finish or nothing was there to check.`,
		Example: `  blowup verify results
  blowup verify results --sample 100
  blowup verify --ring Z 'y^2 = x^3 + 2^5'
  blowup verify --cases curves.csv --json`,
		Args: func(_ *cobra.Command, args []string) error {
			if (len(args) == 0) == (f.cases == "") {
				return errors.New("give a result folder, polynomials, or --cases FILE")
			}
			return nil
		},
		RunE: f.run,
	}
	f.problemFlags, f.limits = addProblemFlags(cmd), addLimitFlags(cmd)
	flags := cmd.Flags()
	flags.StringVar(&f.cases, "cases", "", "resolve and check the cases in `FILE`; - is standard input")
	flags.StringArrayVar(&f.ids, "case", nil, "check only the case `ID` of a folder; may be repeated")
	flags.IntVar(&f.sample, "sample", 0, "check only `N` cases of a folder, drawn at random")
	flags.Uint64Var(&f.seed, "seed", 1, "the seed of the sample")
	flags.IntVar(&f.workers, "workers", runtime.GOMAXPROCS(0), "how many cases to check at once")
	flags.Int64Var(&f.budget, "check-work", verify.DefaultWork, "the most counted work for the checks of one chart")
	flags.BoolVar(&f.json, "json", false, "print one line of JSON for each case")
	cmd.MarkFlagsMutuallyExclusive("cases", "case", "sample")
	settings(cmd, "workers")
	return cmd
}

// A claim yields a case to check. It is called by a worker, since it may compute the charts.
type claim func(context.Context) (verify.Case, error)

func (f *verifyFlags) run(cmd *cobra.Command, args []string) error {
	isFolder := len(args) == 1 && looksLikeFolder(args[0], len(f.variables) > 0)
	if err := errors.Join(f.check(cmd, isFolder), checkLimits(f.limits)); err != nil {
		return badInput(err)
	}
	if isFolder {
		claims, err := f.folderClaims(args[0])
		if err != nil {
			return badInput(err)
		}
		return f.verifyAll(cmd, claims)
	}
	p, err := f.problem(args)
	switch {
	case err != nil:
		return err
	case f.cases == "":
		return f.verifyOne(cmd, p)
	case f.cases == "-":
		return f.verifyAll(cmd, f.fileClaims(cmd.InOrStdin(), "standard input", p))
	}
	file, err := os.Open(f.cases)
	if err != nil {
		return badInput(err)
	}
	defer file.Close()
	return f.verifyAll(cmd, f.fileClaims(file, f.cases, p))
}

func (f *verifyFlags) check(cmd *cobra.Command, isFolder bool) error {
	given := cmd.Flags().Changed
	switch {
	case f.workers < 1 || f.workers > maxResolveWorkers:
		return fmt.Errorf("--workers must lie between 1 and %d", maxResolveWorkers)
	case f.budget < 1 || given("sample") && f.sample < 1:
		return errors.New("--check-work and --sample must be positive")
	case !isFolder && (given("sample") || given("case")):
		return errors.New("--sample and --case need a result folder")
	}
	for _, name := range []string{"ring", "goal", "strategy", "ambient", "boundary", "reduce", "max-depth", "max-charts", "max-work", "max-seconds"} {
		if isFolder && given(name) {
			return fmt.Errorf("--%s does not apply to a folder, which holds its own problems and limits", name)
		}
	}
	return nil
}

// traceCase resolves a problem and keeps its charts.
func traceCase(ctx context.Context, id string, p record.Problem, limits record.Limits) (verify.Case, error) {
	result, visits, err := traceCharts(ctx, p, limits)
	return verify.Case{Name: id, Problem: p, Visits: visits, Result: &result}, err
}

func (f *verifyFlags) fileClaims(in io.Reader, name string, defaults record.Problem) iter.Seq2[claim, error] {
	return func(yield func(claim, error) bool) {
		for c, err := range producer.Read(in, name, defaults) {
			load := func(ctx context.Context) (verify.Case, error) {
				if c.Invalid != "" {
					return verify.Case{Name: c.ID, Result: &record.Result{Outcome: record.Invalid, Reason: c.Invalid}}, nil
				}
				return traceCase(ctx, c.ID, c.Problem, *f.limits)
			}
			if !yield(load, badInput(err)) {
				return
			}
		}
	}
}

func (f *verifyFlags) verifyOne(cmd *cobra.Command, p record.Problem) error {
	c, err := traceCase(cmd.Context(), "1", p, *f.limits)
	if err != nil {
		return err
	}
	if c.Result.Outcome == record.Invalid {
		return badInput(errors.New(render.Plain(c.Result.Reason)))
	}
	line, err := f.verify(cmd.Context(), func(context.Context) (verify.Case, error) { return c, nil })
	if err != nil {
		return err
	}
	if _, err := cmd.OutOrStdout().Write(line.format(f.json)); err != nil {
		return err
	}
	var t verdictTally
	t.add(line)
	return t.exit()
}

func (f *verifyFlags) verify(ctx context.Context, load claim) (verdictRow, error) {
	c, err := load(ctx)
	var differs *mismatch
	if errors.As(err, &differs) {
		report := verify.Report{}
		report.Add(differs.Finding)
		return newVerdictRow(c, report), nil
	}
	if err != nil {
		return verdictRow{}, err
	}
	report, err := verify.Check(ctx, c, f.budget)
	return newVerdictRow(c, report), err
}

// verifyAll prints a line for each case as JSON. As text it prints the findings, and a summary.
func (f *verifyFlags) verifyAll(cmd *cobra.Command, claims iter.Seq2[claim, error]) error {
	var t verdictTally
	task := func(ctx context.Context, load claim) ([]byte, error) {
		row, err := f.verify(ctx, load)
		if err != nil {
			return nil, err
		}
		if t.add(row); !f.json && len(row.Findings) == 0 {
			return nil, nil
		}
		return row.format(f.json), nil
	}
	if _, err := ordered.Write(cmd.Context(), cmd.OutOrStdout(), claims, f.workers, func() ordered.Task[claim] { return task }); err != nil {
		return err
	}
	if !f.json {
		if _, err := io.WriteString(cmd.OutOrStdout(), t.summary()); err != nil {
			return err
		}
	}
	return t.exit()
}
