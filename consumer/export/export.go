// Package export writes a result table as one file, in formats that need no Parquet reader.
package export

import (
	"bufio"
	"context"
	"encoding/csv"
	"encoding/json"
	"errors"
	"io"
	"iter"
	"slices"
	"strings"

	"github.com/apache/arrow-go/v18/arrow"
	"github.com/apache/arrow-go/v18/arrow/array"
	"github.com/apache/arrow-go/v18/arrow/ipc"

	"github.com/blowup/blowup/consumer/tables"
	"github.com/blowup/blowup/schema"
)

// A Format writes the batches of a table.
type Format func(w io.Writer, s *arrow.Schema, batches iter.Seq2[arrow.RecordBatch, error]) error

// Formats holds the formats by the names that users give.
var Formats = map[string]Format{"arrow": writeArrow, "csv": writeCSV, "jsonl": writeJSONLines}

// Write streams a table of a folder.
func (format Format) Write(ctx context.Context, w io.Writer, f *tables.Folder, t schema.Table) error {
	out := bufio.NewWriter(w)
	s := f.Layout.Schema(t)
	if err := format(out, s, under(s, f.Batches(ctx, t))); err != nil {
		return err
	}
	return out.Flush()
}

// under gives batches the schema s, which lacks only the metadata that Parquet adds to theirs.
func under(s *arrow.Schema, batches iter.Seq2[arrow.RecordBatch, error]) iter.Seq2[arrow.RecordBatch, error] {
	fits := func(column arrow.Array, f arrow.Field) bool { return arrow.TypeEqual(column.DataType(), f.Type) }
	return func(yield func(arrow.RecordBatch, error) bool) {
		for b, err := range batches {
			if err == nil && !slices.EqualFunc(b.Columns(), s.Fields(), fits) {
				err = errors.New("a file of the table has columns that this program does not write")
			}
			if err != nil {
				yield(nil, err)
				return
			}
			if !yield(array.NewRecordBatch(s, b.Columns(), b.NumRows()), nil) {
				return
			}
		}
	}
}

// writeArrow writes the IPC file format, also known as Feather.
func writeArrow(w io.Writer, s *arrow.Schema, batches iter.Seq2[arrow.RecordBatch, error]) error {
	file, err := ipc.NewFileWriter(w, ipc.WithSchema(s))
	if err != nil {
		return err
	}
	for b, err := range batches {
		if err == nil {
			err = file.Write(b)
		}
		if err != nil {
			return err
		}
	}
	return file.Close()
}

// eachRow calls write on the cells of each row.
func eachRow(batches iter.Seq2[arrow.RecordBatch, error], cell func(arrow.Array, int) string, write func([]string) error) error {
	for b, err := range batches {
		if err != nil {
			return err
		}
		cells := make([]string, b.NumCols())
		for i := range int(b.NumRows()) {
			for j, column := range b.Columns() {
				cells[j] = cell(column, i)
			}
			if err := write(cells); err != nil {
				return err
			}
		}
	}
	return nil
}

func writeJSONLines(w io.Writer, s *arrow.Schema, batches iter.Seq2[arrow.RecordBatch, error]) error {
	return eachRow(batches, jsonCell, func(cells []string) error {
		_, err := io.WriteString(w, jsonObject(s.Fields(), cells)+"\n")
		return err
	})
}

func jsonObject(fields []arrow.Field, values []string) string {
	members := make([]string, len(fields))
	for j, f := range fields {
		members[j] = jsonString(f.Name) + ":" + values[j]
	}
	return "{" + strings.Join(members, ",") + "}"
}

func jsonString(s string) string {
	quoted, _ := json.Marshal(s) // a string always has an encoding
	return string(quoted)
}

// jsonCell keeps the fields of a struct in their order, which Arrow's own encoder does not.
func jsonCell(column arrow.Array, i int) string {
	if column.IsNull(i) {
		return "null"
	}
	var members []string
	switch a := column.(type) {
	case *array.String:
		return jsonString(a.Value(i))
	case *array.List:
		for j, end := a.ValueOffsets(i); j < end; j++ {
			members = append(members, jsonCell(a.ListValues(), int(j)))
		}
		return "[" + strings.Join(members, ",") + "]"
	case *array.Struct:
		for j := range a.NumField() {
			members = append(members, jsonCell(a.Field(j), i))
		}
		return jsonObject(a.DataType().(*arrow.StructType).Fields(), members)
	}
	return column.ValueStr(i)
}

func writeCSV(w io.Writer, s *arrow.Schema, batches iter.Seq2[arrow.RecordBatch, error]) error {
	out := csv.NewWriter(w)
	var header []string
	for _, f := range s.Fields() {
		header = append(header, inert(f.Name))
	}
	if err := out.Write(header); err != nil {
		return err
	}
	if err := eachRow(batches, csvCell, out.Write); err != nil {
		return err
	}
	out.Flush()
	return out.Error()
}

// csvCell gives lists and structs as JSON, and a null as an empty cell.
func csvCell(column arrow.Array, i int) string {
	if column.IsNull(i) {
		return ""
	}
	if text, ok := column.(*array.String); ok {
		return inert(text.Value(i))
	}
	return jsonCell(column, i)
}

// inert puts an apostrophe before text that a spreadsheet would take for a formula.
// Text that starts with an apostrophe gets one too, so that removing one always restores the text.
func inert(text string) string {
	if start := strings.TrimLeft(text, " \t\r\n"); start != "" && strings.ContainsRune("=+-@'", rune(start[0])) {
		return "'" + text
	}
	return text
}
