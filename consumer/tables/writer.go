package tables

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"reflect"

	"github.com/apache/arrow-go/v18/arrow/array"

	"github.com/blowup/blowup/internal/geometry/record"
	"github.com/blowup/blowup/schema"
)

// A Writer adds parts to a result folder. It serves one goroutine, and its
// caller must keep other writers out of the folder.
type Writer struct {
	layout                        schema.Layout
	cases, centers, charts, loops *output
	invariants                    []encoder

	pending int
	bytes   int64
	err     error
}

var errAborted = errors.New("the tables' writer was aborted")

// NewWriter starts or resumes the tables in dir. It removes what a crash left of
// a part, and gives every table at least one file, so that patterns match.
func NewWriter(dir string, l schema.Layout) (*Writer, error) {
	if err := l.Check(); err != nil {
		return nil, err
	}
	next, err := prepare(dir, l)
	if err != nil {
		return nil, err
	}
	w := &Writer{
		layout: l,
		cases:  newOutput(dir, schema.Cases, l), centers: newOutput(dir, schema.Centers, l),
		charts: newOutput(dir, schema.Charts, l), loops: newOutput(dir, schema.Loops, l),
	}
	for _, b := range w.charts.added {
		w.invariants = append(w.invariants, newEncoder(reflect.TypeFor[[]schema.PointValue](), b))
	}
	w.startPart(next)
	if next == 0 {
		if err := w.guard(w.commit); err != nil {
			w.Abort()
			return nil, err
		}
	}
	return w, nil
}

// prepare makes or cleans the tables' folders, and returns the number of the next part.
func prepare(dir string, l schema.Layout) (next int, err error) {
	for _, t := range schema.Tables {
		if err := os.MkdirAll(filepath.Join(dir, string(t)), 0o777); err != nil {
			return 0, err
		}
	}
	committed, err := listParts(dir, schema.Cases, partFormat)
	if err != nil {
		return 0, err
	}
	if len(committed) > 0 {
		f, err := Open(dir)
		if err != nil {
			return 0, err
		}
		if !f.Layout.Equal(l) {
			return 0, fmt.Errorf("%s holds tables with other columns or detail: %v, not %v", dir, f.Layout, l)
		}
		next = committed[len(committed)-1] + 1
	}
	for _, t := range schema.Tables {
		if err := removeUncommitted(dir, t, committed); err != nil {
			return 0, err
		}
	}
	return next, syncFolder(dir)
}

// outputs returns the tables in the order of a commit.
func (w *Writer) outputs() []*output { return []*output{w.centers, w.charts, w.loops, w.cases} }

func (w *Writer) startPart(n int) {
	for _, o := range w.outputs() {
		o.part = n
	}
	w.pending, w.bytes = 0, 0
}

// guard runs a step unless an earlier one failed. The Parquet library reports some
// failed writes by panicking.
func (w *Writer) guard(step func() error) (err error) {
	if w.err != nil {
		return w.err
	}
	defer func() {
		if err = orPanic(err, recover()); err != nil {
			err = fmt.Errorf("writing the tables in %s: %w", w.cases.dir, err)
			w.err = err
		}
	}()
	return step()
}

// orPanic returns a recovered panic as an error, or else err.
func orPanic(err error, recovered any) error {
	switch r := recovered.(type) {
	case nil:
		return err
	case error:
		return r
	default:
		return fmt.Errorf("%v", r)
	}
}

// Add puts a case in the current part. After an error, the writer can only be aborted.
func (w *Writer) Add(c *Case) error {
	return w.guard(func() error {
		w.pending++
		key := schema.Key{CaseID: c.ID, CaseIndex: c.Index}
		return errors.Join(w.addCenters(key, c), w.addCharts(key, c), w.addLoop(key, c), w.addCase(c))
	})
}

func (w *Writer) append(o *output, row any, size int) error {
	size, err := o.append(row, size)
	w.bytes += int64(size)
	return err
}

func (w *Writer) addCase(c *Case) error {
	size := 0
	for i, p := range w.layout.Parameters {
		v, ok := c.Parameters[p.Name]
		switch b := w.cases.added[i]; {
		case !ok:
			b.AppendNull()
		case p.Text:
			b.(*array.StringBuilder).Append(validText(v.Text))
		default:
			b.(*array.Int64Builder).Append(v.Int)
		}
		size += wordSize + len(v.Text)
	}
	return w.append(w.cases, new(c.Row()), size)
}

func (w *Writer) addCenters(key schema.Key, c *Case) error {
	if w.layout.Detail == schema.DetailCases {
		return nil
	}
	for i, center := range c.Result.Centers {
		if err := w.append(w.centers, new(centerRow(key, i, center)), 0); err != nil {
			return err
		}
	}
	return nil
}

func (w *Writer) addCharts(key schema.Key, c *Case) error {
	for i := range c.Visits {
		if v := &c.Visits[i]; w.layout.Detail == schema.DetailCharts || v.Status == record.Faulty {
			if err := w.addChart(key, v); err != nil {
				return err
			}
		}
	}
	return nil
}

func (w *Writer) addChart(key schema.Key, v *record.Visit) error {
	var points []record.PointValues
	if v.Chart != nil {
		points = v.Chart.Invariants
	}
	columns, err := byInvariant(w.layout.Invariants, points)
	if err != nil {
		return err
	}
	size := 0
	for i, encode := range w.invariants {
		size += encode(reflect.ValueOf(columns[i]))
	}
	return w.append(w.charts, new(chartRow(key, v)), size)
}

func (w *Writer) addLoop(key schema.Key, c *Case) error {
	if c.Result.Loop == nil {
		return nil
	}
	return w.append(w.loops, &schema.LoopRow{Key: key, LoopColumns: loopColumns(c.Result.Loop)}, 0)
}

// Pending returns the number of cases since the last commit, and roughly their size before compression.
func (w *Writer) Pending() (cases int, bytes int64) { return w.pending, w.bytes }

// Commit makes the pending cases durable and visible, all or none, and starts the next part.
func (w *Writer) Commit() error {
	if w.pending == 0 {
		return w.err
	}
	return w.guard(w.commit)
}

func (w *Writer) commit() error {
	for _, o := range w.outputs() {
		if err := o.commit(); err != nil {
			return err
		}
	}
	w.startPart(w.cases.part + 1)
	return nil
}

// Abort drops the pending cases and ends the writer. It may follow a commit or an error.
func (w *Writer) Abort() {
	for _, o := range w.outputs() {
		o.abort()
	}
	if w.err == nil {
		w.err = errAborted
	}
}
