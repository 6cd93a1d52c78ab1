package tables

import (
	"fmt"
	"math"
	"strings"
	"unicode/utf8"

	"github.com/apache/arrow-go/v18/parquet"
	"github.com/apache/arrow-go/v18/parquet/file"
)

// A leaf holds one Parquet column of the next row group. Its room serves again for the one after.
type leaf struct {
	definitions, repetitions []int16
	// numbers holds integers, flags, the bits of floats, or the ends of the strings in text.
	numbers []int64
	text    []byte
}

func (l *leaf) note(definition, repetition int16) {
	l.definitions, l.repetitions = append(l.definitions, definition), append(l.repetitions, repetition)
}

func (l *leaf) addText(s string) {
	l.text = append(l.text, validText(s)...)
	l.numbers = append(l.numbers, int64(len(l.text)))
}

// validText repairs broken UTF-8, for which readers would refuse the whole file.
func validText(s string) string {
	if utf8.ValidString(s) {
		return s
	}
	return strings.ToValidUTF8(s, string(utf8.RuneError))
}

// flush writes the column and empties the leaf. The strings are room that all leaves share.
func (l *leaf) flush(column file.ColumnChunkWriter, strings *[]parquet.ByteArray) (err error) {
	switch w := column.(type) {
	case *file.Int64ColumnChunkWriter:
		_, err = w.WriteBatch(l.numbers, l.definitions, l.repetitions)
	case *file.Float64ColumnChunkWriter:
		_, err = w.WriteBatch(convert(l.numbers, func(n int64) float64 { return math.Float64frombits(uint64(n)) }), l.definitions, l.repetitions)
	case *file.BooleanColumnChunkWriter:
		_, err = w.WriteBatch(convert(l.numbers, func(n int64) bool { return n != 0 }), l.definitions, l.repetitions)
	case *file.ByteArrayColumnChunkWriter:
		*strings = l.appendStrings((*strings)[:0])
		_, err = w.WriteBatch(*strings, l.definitions, l.repetitions)
	default:
		err = fmt.Errorf("a column has the unexpected type %s", column.Type())
	}
	*l = leaf{l.definitions[:0], l.repetitions[:0], l.numbers[:0], l.text[:0]}
	return err
}

func (l *leaf) appendStrings(list []parquet.ByteArray) []parquet.ByteArray {
	start := int64(0)
	for _, end := range l.numbers {
		list, start = append(list, l.text[start:end]), end
	}
	return list
}

func convert[T float64 | bool](numbers []int64, f func(int64) T) []T {
	values := make([]T, len(numbers))
	for i, n := range numbers {
		values[i] = f(n)
	}
	return values
}
