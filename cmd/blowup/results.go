package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/blowup/blowup/consumer/folder"
	"github.com/blowup/blowup/consumer/tables"
	"github.com/blowup/blowup/internal/geometry/record"
	"github.com/blowup/blowup/resolve"
	"github.com/blowup/blowup/schema"
)

// A resultFolder is a result folder that is open for reading.
type resultFolder struct {
	*tables.Folder
	// manifest holds only a name if the tables were copied without theirs.
	manifest *folder.Manifest
}

func openResults(dir string) (*resultFolder, error) {
	f, err := tables.Open(dir)
	if err != nil {
		return nil, badInput(err)
	}
	m, err := folder.ReadManifest(dir)
	if errors.Is(err, fs.ErrNotExist) {
		var path string
		path, err = filepath.Abs(dir)
		m = &folder.Manifest{Campaign: schema.Campaign{Name: filepath.Base(path)}}
	}
	return &resultFolder{f, m}, badInput(err)
}

// namedCase returns a case as it is stored.
func (r *resultFolder) namedCase(id string) (*tables.Case, error) {
	c, err := r.Case(id)
	if errors.Is(err, tables.ErrNoCase) {
		// Generated ids start with the campaign's name, which may be left out.
		if named, other := r.Case(r.manifest.Campaign.Name + "-" + id); other == nil {
			c, err = named, nil
		}
	}
	if errors.Is(err, tables.ErrNoCase) {
		return nil, badInput(fmt.Errorf("%w: blowup export lists the ids of the finished cases", err))
	}
	return c, err
}

// chartedCase returns a case with its charts, which are computed again if they were not recorded.
func (r *resultFolder) chartedCase(cmd *cobra.Command, id string) (*tables.Case, error) {
	c, err := r.namedCase(id)
	switch {
	case err != nil:
		return nil, err
	case c.Result.Charts == 0:
		return nil, badInput(fmt.Errorf("case %q has no charts: %s", id, verdictLine(c.Result)))
	case r.Layout.Detail == schema.DetailCharts && len(c.Visits) > 0:
		return c, nil
	}
	fmt.Fprintf(cmd.ErrOrStderr(), "The charts were not recorded: computing %s again.\n", countOf(c.Result.Charts, "chart"))
	stored := c.Result
	if c.Result, c.Visits, err = traceCharts(cmd.Context(), c.Problem, r.manifest.Campaign.Limits); err != nil {
		return nil, err
	}
	if now := c.Result; now.Outcome != stored.Outcome || now.Charts != stored.Charts || now.Depth != stored.Depth {
		fmt.Fprintf(cmd.ErrOrStderr(), "Warning: this is not the stored result, which is %s with %s and depth %d. The program or its limits differ.\n",
			stored.Outcome, countOf(stored.Charts, "chart"), stored.Depth)
	}
	return c, nil
}

// traceCharts resolves a problem and returns the whole state of each chart.
func traceCharts(ctx context.Context, p record.Problem, limits record.Limits) (record.Result, []record.Visit, error) {
	result, traced, err := resolve.New(resolve.Options{Limits: limits, Charts: true}).Trace(ctx, p)
	visits := make([]record.Visit, len(traced))
	for i, v := range traced {
		visits[i] = *v
	}
	return result, visits, err
}

// caseTitle says in a few lines what a case is.
func caseTitle(c *tables.Case) []string {
	p := &c.Problem
	return []string{
		fmt.Sprintf("Case %s: %s", c.ID, strings.Join(p.Ideal, ", ")),
		fmt.Sprintf("over %s, goal %s, strategy %s", p.Ring, p.Goal, p.Strategy),
	}
}

// chooseNamed returns the entry that the value of a flag names.
func chooseNamed[T any](flag, name string, entries map[string]T) (T, error) {
	entry, ok := entries[strings.ToLower(name)]
	if !ok {
		return entry, badInput(fmt.Errorf("--%s %q: use one of %s", flag, name, strings.Join(sortedNames(entries), ", ")))
	}
	return entry, nil
}

func sortedNames[T any](entries map[string]T) []string { return slices.Sorted(maps.Keys(entries)) }

// writeOutput sends what write writes to a file, or to standard output for "" and "-".
// An existing file is replaced only once the new one is whole.
func writeOutput(cmd *cobra.Command, path string, write func(io.Writer) error) error {
	if path == "" || path == "-" {
		return write(cmd.OutOrStdout())
	}
	target := fmt.Sprintf("%s.%d.tmp", path, os.Getpid())
	if info, err := os.Lstat(path); err == nil && !info.Mode().IsRegular() {
		target = path // a link, pipe or device is written through
	}
	f, err := os.Create(target)
	if err != nil {
		return badInput(fmt.Errorf("cannot write %s: %w", path, errors.Unwrap(err)))
	}
	if err = errors.Join(write(f), f.Close()); target == path {
		return err
	}
	defer os.Remove(target)
	if err != nil {
		return err
	}
	return os.Rename(target, path)
}
