package tables

import (
	"bufio"
	"encoding/json"
	"errors"
	"os"
	"path/filepath"
	"reflect"
	"strconv"

	"github.com/apache/arrow-go/v18/arrow/array"
	"github.com/apache/arrow-go/v18/arrow/memory"
	"github.com/apache/arrow-go/v18/parquet"
	"github.com/apache/arrow-go/v18/parquet/compress"
	"github.com/apache/arrow-go/v18/parquet/pqarrow"

	"github.com/blowup/blowup/schema"
)

// rowGroupBytes bounds the rows that a table holds in memory, when writing and when reading.
const rowGroupBytes = 4 << 20

// The keys of each file's metadata.
const (
	versionKey = "blowup.format_version"
	layoutKey  = "blowup.layout"
)

// An output writes one table's file of the current part.
type output struct {
	dir    string
	table  schema.Table
	layout schema.Layout
	part   int

	rows     *array.RecordBuilder
	fixed    encoder
	added    []array.Builder // the columns that the layout adds
	buffered int             // bytes in rows

	file    *os.File // nil until the first row group
	buffer  *bufio.Writer
	parquet *pqarrow.FileWriter
}

func newOutput(dir string, t schema.Table, l schema.Layout) *output {
	rows := array.NewRecordBuilder(memory.DefaultAllocator, l.Schema(t))
	columns := t.Fixed()
	return &output{
		dir: dir, table: t, layout: l,
		rows: rows, fixed: columnsEncoder(columns, rows.Field), added: rows.Fields()[len(columns):],
	}
}

// append adds the fixed columns of a row, given by a pointer, and returns the row's size.
// The added columns, of the given size, must have been appended.
func (o *output) append(row any, size int) (int, error) {
	size += o.fixed(reflect.ValueOf(row).Elem())
	if o.buffered += size; o.buffered < rowGroupBytes {
		return size, nil
	}
	return size, o.flush()
}

func (o *output) open() (err error) {
	if o.file != nil {
		return nil
	}
	if o.file, err = os.Create(partPath(o.dir, o.table, temporaryFormat, o.part)); err != nil {
		return err
	}
	// The buffer also hides the file's Close from pqarrow, which would call it before we can sync.
	o.buffer = bufio.NewWriterSize(o.file, 1<<16)
	properties := parquet.NewWriterProperties(
		parquet.WithCompression(compress.Codecs.Zstd),
		parquet.WithCompressionLevel(1),
		parquet.WithDictionaryDefault(false),
	)
	if o.parquet, err = pqarrow.NewFileWriter(o.rows.Schema(), o.buffer, properties, pqarrow.DefaultWriterProps()); err != nil {
		return err
	}
	layout, err := json.Marshal(o.layout)
	return errors.Join(err,
		o.parquet.AppendKeyValueMetadata(versionKey, strconv.Itoa(schema.TableVersion)),
		o.parquet.AppendKeyValueMetadata(layoutKey, string(layout)))
}

// flush writes the buffered rows as a row group.
func (o *output) flush() error {
	if o.buffered == 0 {
		return nil
	}
	if err := o.open(); err != nil {
		return err
	}
	batch := o.rows.NewRecordBatch()
	defer batch.Release()
	o.buffered = 0
	return o.parquet.Write(batch)
}

// commit makes the file durable under its final name. Only part 0 has files without rows.
func (o *output) commit() error {
	if o.file == nil && o.buffered == 0 && o.part > 0 {
		return nil
	}
	for _, step := range []func() error{o.open, o.flush, o.close} {
		if err := step(); err != nil {
			return err
		}
	}
	if err := os.Rename(o.file.Name(), partPath(o.dir, o.table, partFormat, o.part)); err != nil {
		return err
	}
	o.file = nil
	return syncFolder(filepath.Join(o.dir, string(o.table)))
}

func (o *output) close() error {
	for _, step := range []func() error{o.parquet.Close, o.buffer.Flush, o.file.Sync, o.file.Close} {
		if err := step(); err != nil {
			return err
		}
	}
	return nil
}

// abort removes the temporary file. If it cannot, the next writer does.
func (o *output) abort() {
	if o.file != nil {
		_ = o.file.Close()
		_ = os.Remove(o.file.Name())
		o.file = nil
	}
}
