package main

import (
	"errors"
	"io"
	"slices"

	"github.com/spf13/cobra"

	"github.com/blowup/blowup/consumer/render"
	"github.com/blowup/blowup/internal/geometry/record"
)

func init() { register(showCommand) }

type showFlags struct {
	format, out, path string
	depth             int
}

func showCommand() *cobra.Command {
	var f showFlags
	cmd := &cobra.Command{
		Use:   "show DIR CASE",
		Short: "Print the chart tree of one case, as text, Graphviz or LaTeX",
		Long:  "Print the chart tree of the case with the id CASE. If its charts were not recorded, they are computed again.",
		Example: `  blowup show results 17
  blowup show results 17 --path 0.1.2
  blowup show results 17 --format dot | dot -Tsvg > tree.svg
  blowup show results 17 --format latex --out tree.tex`,
		Args: cobra.ExactArgs(2),
		RunE: f.run,
	}
	cmd.Flags().StringVar(&f.format, "format", "text", "the `FORMAT`: text, dot or latex")
	cmd.Flags().StringVarP(&f.out, "out", "o", "", "write to `FILE`")
	cmd.Flags().StringVar(&f.path, "path", "", "show only the path to the chart with this `ID`")
	cmd.Flags().IntVar(&f.depth, "depth", 0, "show only the charts below at most `N` blow-ups (default all)")
	completeWords(cmd, "format", sortedNames(render.Formats)...)
	return cmd
}

func (f *showFlags) run(cmd *cobra.Command, args []string) error {
	write, err := chooseNamed("format", f.format, render.Formats)
	if err != nil {
		return err
	}
	if f.depth < 0 {
		return badInput(errors.New("--depth must not be negative"))
	}
	c, err := openCase(cmd, args[0], args[1])
	if err != nil {
		return err
	}
	if f.path != "" {
		if _, err := findVisit(c, f.path); err != nil {
			return err
		}
	}
	visits := slices.DeleteFunc(c.Visits, func(v record.Visit) bool {
		return f.path != "" && !render.OnPath(v.ID, f.path) || cmd.Flags().Changed("depth") && v.Depth > f.depth
	})
	title := append(caseTitle(c), verdictLine(c.Result))
	return writeOutput(cmd, f.out, func(w io.Writer) error { return write(w, title, render.Tree(visits)) })
}
