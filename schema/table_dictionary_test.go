package schema

import (
	"fmt"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/apache/arrow-go/v18/arrow"
)

const dictionaryPath = "../docs/tables.md"

func typeName(t arrow.DataType) string {
	switch t := t.(type) {
	case *arrow.ListType:
		return typeName(t.Elem()) + "[]"
	case *arrow.StructType:
		if _, ok := t.FieldByName("cycle"); ok {
			return "loop"
		}
		if _, ok := t.FieldByName("state_version"); ok {
			return "chart"
		}
		var fields []string
		for _, f := range t.Fields() {
			fields = append(fields, f.Name+" "+typeName(f.Type))
		}
		return "{" + strings.Join(fields, ", ") + "}"
	}
	return map[arrow.Type]string{arrow.STRING: "text", arrow.INT64: "int", arrow.FLOAT64: "float", arrow.BOOL: "bool"}[t.ID()]
}

func dictionary(table Table) string {
	text := "| Column | Type | Meaning |\n| --- | --- | --- |\n"
	for _, c := range table.Fixed() {
		text += fmt.Sprintf("| `%s` | `%s%s` | %s |\n", c.Name, typeName(c.Type), map[bool]string{true: "?"}[c.Nullable], c.Doc)
	}
	return text
}

// After a change to a row type, BLOWUP_UPDATE=1 go test ./schema rewrites the tables of the page.
func TestDictionaryEqualsTheSchemas(t *testing.T) {
	content, err := os.ReadFile(dictionaryPath)
	if err != nil {
		t.Fatal(err)
	}
	page := string(content)
	for _, table := range Tables {
		at := regexp.MustCompile(`\n## ` + string(table) + `\n[^|]*((?:\|.*\n)+)`).FindStringSubmatchIndex(page)
		if at == nil {
			t.Fatalf("%s has no section %s", dictionaryPath, table)
		}
		page = page[:at[2]] + dictionary(table) + page[at[3]:]
		if slices.ContainsFunc(table.Fixed(), func(c Column) bool { return c.Doc == "" }) {
			t.Errorf("a column of %s is not explained", table)
		}
	}
	if os.Getenv("BLOWUP_UPDATE") != "" {
		if err := os.WriteFile(dictionaryPath, []byte(page), 0o600); err != nil {
			t.Fatal(err)
		}
	} else if page != string(content) {
		t.Errorf("%s differs from the schemas. If the change is meant, run this test with BLOWUP_UPDATE=1", dictionaryPath)
	}
	added := Layout{Invariants: []string{"delta"}}.Schema(Charts).Field(len(Charts.Fixed()))
	if want := "`" + typeName(added.Type) + "`"; !strings.Contains(page, want) {
		t.Errorf("%s does not give the type of an invariant's column, %s", dictionaryPath, want)
	}
}

func TestAddedColumnsNeverClash(t *testing.T) {
	l := Layout{Parameters: []Parameter{{Name: "a"}, {Name: "A"}, {Name: "Depth"}, {Name: "param_a"}}, Invariants: []string{"residual-order", "level"}}
	var got []string
	for _, table := range Tables {
		for _, f := range l.Schema(table).Fields()[len(table.Fixed()):] {
			got = append(got, f.Name)
		}
	}
	if want := []string{"a", "param_A", "param_Depth", "param_param_a", "residual_order", "invariant_level"}; !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
}
