package main

import (
	"bufio"
	"cmp"
	"encoding/json"
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/blowup/blowup/campaigns"
	"github.com/blowup/blowup/consumer/render"
	"github.com/blowup/blowup/resolve"
)

func init() { register(risesCommand) }

type risesFlags struct {
	show            []string
	sameOrder, json bool
}

var trends = map[string]resolve.Trend{"rose": resolve.Rose, "stayed": resolve.Stayed, "dropped": resolve.Dropped, "unknown": resolve.Unknown}

func risesCommand() *cobra.Command {
	var f risesFlags
	cmd := &cobra.Command{
		Use:   "rises DIR INVARIANT [CASE...]",
		Short: "List the blow-ups at which an invariant rose or failed to drop",
		Long: `Compare an invariant at the worst rational points of each exceptional divisor
with its value at their images. The campaign need not have named the invariant.
Charts that it did not record are computed again.

Invariants: ` + strings.Join(resolve.Invariants(), ", "),
		Example: `  blowup run kangaroo --out results
  blowup rises results residual-order --show rose
  blowup rises results delta --same-order --json`,
		Args: cobra.MinimumNArgs(2),
		RunE: f.run,
	}
	cmd.Flags().StringSliceVar(&f.show, "show", []string{"rose", "stayed"}, "list the points with these `TRENDS`: rose, stayed, dropped, unknown")
	cmd.Flags().BoolVar(&f.sameOrder, "same-order", false, "leave out the points at which the refined order has dropped")
	cmd.Flags().BoolVar(&f.json, "json", false, "print one line of JSON for each point, and the counts on standard error")
	completeWords(cmd, "show", sortedNames(trends)...)
	return cmd
}

func (f *risesFlags) run(cmd *cobra.Command, args []string) error {
	shown := map[resolve.Trend]bool{}
	for _, name := range f.show {
		trend, err := chooseNamed("show", name, trends)
		if err != nil {
			return err
		}
		shown[trend] = true
	}
	if err := resolve.CheckInvariants(args[1]); err != nil {
		return badInput(err)
	}
	ids, err := caseIDs(args[0], args[2:])
	if err != nil {
		return err
	}
	out, counts := bufio.NewWriter(cmd.OutOrStdout()), trendCounts{trends: map[resolve.Trend]int{}, reasons: map[string]int{}}
	for c, err := range campaigns.Compare(cmd.Context(), args[0], args[1], ids...) {
		if err != nil {
			return err
		}
		counts.cases++
		for _, change := range c.Changes {
			if f.sameOrder && change.Point.Order != change.Image.Order {
				continue
			}
			if counts.add(change); shown[change.Trend] {
				f.write(out, c.Case, change)
			}
		}
		if err := out.Flush(); err != nil {
			return err
		}
	}
	if f.json {
		return counts.write(cmd.ErrOrStderr(), args[1])
	}
	return counts.write(cmd.OutOrStdout(), args[1])
}

// caseIDs returns the ids of the named cases of a folder.
func caseIDs(dir string, names []string) (ids []string, err error) {
	r, err := openResults(dir)
	if err != nil {
		return nil, err
	}
	cases, err := r.Find(names)
	for _, c := range cases {
		ids = append(ids, c.ID)
	}
	return ids, blameName(err)
}

// write leaves any error to the flush.
func (f *risesFlags) write(out *bufio.Writer, id string, change resolve.Change) {
	if f.json {
		_ = json.NewEncoder(out).Encode(struct {
			Case string `json:"case"`
			resolve.Change
		}{id, change})
		return
	}
	for line := range strings.SplitSeq(render.Plain(id)+": "+change.String(), "\n") {
		fmt.Fprintln(out, render.Plain(line))
	}
}

type trendCounts struct {
	cases   int
	trends  map[resolve.Trend]int
	reasons map[string]int // why trends are unknown
}

func (t *trendCounts) add(c resolve.Change) {
	switch t.trends[c.Trend]++; {
	case c.Point.Value == nil:
		t.reasons["at the point, "+c.Point.Reason]++
	case c.Image.Value == nil:
		t.reasons["at the image, "+c.Image.Reason]++
	}
}

// mostReasons bounds the list, since an invariant of the user's may give a new reason at each point.
const mostReasons = 10

func (t *trendCounts) write(w io.Writer, invariant string) error {
	text := fmt.Sprintf("%s in %s: rose at %s, stayed at %d, dropped at %d, unknown at %d\n", invariant, countOf(t.cases, "case"),
		countOf(t.trends[resolve.Rose], "point"), t.trends[resolve.Stayed], t.trends[resolve.Dropped], t.trends[resolve.Unknown])
	reasons := slices.SortedFunc(maps.Keys(t.reasons), func(a, b string) int { return cmp.Or(t.reasons[b]-t.reasons[a], strings.Compare(a, b)) })
	for _, reason := range reasons[:min(len(reasons), mostReasons)] {
		text += fmt.Sprintf("  %d %s\n", t.reasons[reason], render.Plain(reason))
	}
	_, err := io.WriteString(w, text)
	return err
}
