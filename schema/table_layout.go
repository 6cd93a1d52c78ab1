package schema

import (
	"fmt"
	"reflect"
	"slices"
	"strings"

	"github.com/apache/arrow-go/v18/arrow"
)

// TableVersion is the format version of the result tables.
const TableVersion = 1

// A Table is one of the result tables, and the name of its folder.
type Table string

// The tables.
const (
	Cases   Table = "cases"
	Centers Table = "centers"
	Charts  Table = "charts"
	Loops   Table = "loops"
)

// Tables lists all tables.
var Tables = []Table{Cases, Centers, Charts, Loops}

var rowTypes = map[Table]reflect.Type{
	Cases:   reflect.TypeFor[CaseRow](),
	Centers: reflect.TypeFor[CenterRow](),
	Charts:  reflect.TypeFor[ChartRow](),
	Loops:   reflect.TypeFor[LoopRow](),
}

// A Detail says how much of each case is stored. Loops, and the charts at which
// the program failed, are stored at every detail.
type Detail string

// The details. Each includes those before it.
const (
	DetailCases   Detail = "cases"
	DetailCenters Detail = "centers"
	DetailCharts  Detail = "charts"
)

// A Parameter is a column of the cases table that a campaign adds.
type Parameter struct {
	Name string `json:"name"`
	// Text makes the column hold strings, and not 64-bit integers.
	Text bool `json:"text,omitempty"`
}

// A Layout is the part of the tables' shape that depends on the campaign.
type Layout struct {
	Detail     Detail      `json:"detail"`
	Parameters []Parameter `json:"parameters,omitempty"`
	// Invariants names the invariants that become columns of the charts table.
	Invariants []string `json:"invariants,omitempty"`
}

// Check reports a detail that does not exist.
func (l Layout) Check() error {
	if !slices.Contains([]Detail{DetailCases, DetailCenters, DetailCharts}, l.Detail) {
		return fmt.Errorf("unknown detail %q: use cases, centers or charts", l.Detail)
	}
	return nil
}

// Equal reports whether two layouts give the same tables.
func (l Layout) Equal(m Layout) bool {
	return l.Detail == m.Detail && slices.Equal(l.Parameters, m.Parameters) && slices.Equal(l.Invariants, m.Invariants)
}

// Fixed returns the columns that the table has in every campaign.
func (t Table) Fixed() []Column { return Columns(rowTypes[t]) }

// Schema returns the Arrow schema of a table: its fixed columns, and then one for
// each parameter or named invariant, in the layout's order.
func (l Layout) Schema(t Table) *arrow.Schema {
	fields := fieldsOf(rowTypes[t])
	switch t {
	case Cases:
		for _, p := range l.Parameters {
			typ := arrow.PrimitiveTypes.Int64
			if p.Text {
				typ = arrow.BinaryTypes.String
			}
			fields = addField(fields, p.Name, "param_", typ)
		}
	case Charts:
		for _, name := range l.Invariants {
			fields = addField(fields, strings.ReplaceAll(name, "-", "_"), "invariant_", arrowType(reflect.TypeFor[[]PointValue]()))
		}
	}
	return arrow.NewSchema(fields, nil)
}

// addField prefixes a name until it is free. SQL ignores letter case, so this does too.
func addField(fields []arrow.Field, name, prefix string, typ arrow.DataType) []arrow.Field {
	for slices.ContainsFunc(fields, func(f arrow.Field) bool { return strings.EqualFold(f.Name, name) }) {
		name = prefix + name
	}
	return append(fields, arrow.Field{Name: name, Type: typ, Nullable: true})
}
