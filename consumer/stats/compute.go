package stats

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/blowup/blowup/consumer/tables"
)

// Version is the format version of Statistics as JSON.
const Version = 1

// maxGroups bounds memory. A table of more groups is a job for SQL.
const maxGroups = 10_000

// Statistics are the figures of a result folder.
type Statistics struct {
	Version int `json:"version"`
	Summary
	By     []string `json:"by,omitempty"`
	Groups []Group  `json:"groups,omitempty"`
}

// A Group holds the figures of the cases that share some values.
type Group struct {
	// Values has one entry for each name in Statistics.By.
	Values []string `json:"values"`
	Summary
}

// Compute summarises all cases, and those with each combination of values of the
// factors named in by. Rankings have at most top entries.
func Compute(ctx context.Context, f *tables.Folder, by []string, top int) (*Statistics, error) {
	factors, err := factorsNamed(f.Layout, by)
	if err != nil {
		return nil, err
	}
	all, groups := NewTally(top), grouping{factors: factors, top: top, byKey: map[string]*group{}}
	for c, err := range f.Summaries(ctx) {
		if err != nil {
			return nil, err
		}
		all.Add(c.CaseRow)
		if groups.add(c); len(groups.byKey) > maxGroups {
			return nil, fmt.Errorf("grouping by %s gives more than %d groups: name fewer parameters", strings.Join(by, ","), maxGroups)
		}
	}
	return &Statistics{Version: Version, Summary: all.Summary(), By: by, Groups: groups.sorted()}, nil
}

type grouping struct {
	factors []Factor
	top     int
	byKey   map[string]*group
}

type group struct {
	values []string
	tally  *Tally
}

func (g *grouping) add(c tables.Summary) {
	if len(g.factors) == 0 {
		return
	}
	values := make([]string, len(g.factors))
	for i, f := range g.factors {
		values[i] = f.Of(c)
	}
	key := strings.Join(values, "\xff") // stored text is UTF-8, which has no such byte
	if g.byKey[key] == nil {
		g.byKey[key] = &group{values, NewTally(g.top)}
	}
	g.byKey[key].tally.Add(c.CaseRow)
}

func (g *grouping) sorted() []Group {
	var groups []Group
	for _, member := range g.byKey {
		groups = append(groups, Group{member.values, member.tally.Summary()})
	}
	slices.SortFunc(groups, func(a, b Group) int { return slices.CompareFunc(a.Values, b.Values, CompareValues) })
	return groups
}
