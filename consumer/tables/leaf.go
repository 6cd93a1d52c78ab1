package tables

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/apache/arrow-go/v18/parquet"
	"github.com/apache/arrow-go/v18/parquet/file"
)

// A leaf holds one Parquet column of the next row group. Its room serves again for the one after.
type leaf struct {
	levels []level
	// numbers holds integers, flags, the bits of floats, or the ends of the strings in text.
	numbers []int64
	text    []byte
}

type level struct{ definition, repetition uint8 }

func (l *leaf) note(definition, repetition uint8) {
	l.levels = append(l.levels, level{definition, repetition})
}

func (l *leaf) addText(s string) {
	if len(s) == 1 && s[0] < utf8.RuneSelf { // most are the name of a variable
		l.text = append(l.text, s[0])
	} else {
		l.text = append(l.text, validText(s)...)
	}
	l.numbers = append(l.numbers, int64(len(l.text)))
}

// validText repairs broken UTF-8, for which readers would refuse the whole file.
func validText(s string) string {
	if utf8.ValidString(s) {
		return s
	}
	return strings.ToValidUTF8(s, string(utf8.RuneError))
}

// values holds a leaf in the form that the library takes. All leaves share it.
type values struct {
	definitions, repetitions []int16
	strings                  []parquet.ByteArray
}

// flush writes the column and empties the leaf.
func (l *leaf) flush(column file.ColumnChunkWriter, v *values) (err error) {
	n := len(l.levels)
	v.definitions, v.repetitions = slices.Grow(v.definitions[:0], n)[:n], slices.Grow(v.repetitions[:0], n)[:n]
	for i, x := range l.levels {
		v.definitions[i], v.repetitions[i] = int16(x.definition), int16(x.repetition)
	}
	switch w := column.(type) {
	case *file.Int64ColumnChunkWriter:
		_, err = w.WriteBatch(l.numbers, v.definitions, v.repetitions)
	case *file.Float64ColumnChunkWriter:
		_, err = w.WriteBatch(convert(l.numbers, func(n int64) float64 { return math.Float64frombits(uint64(n)) }), v.definitions, v.repetitions)
	case *file.BooleanColumnChunkWriter:
		_, err = w.WriteBatch(convert(l.numbers, func(n int64) bool { return n != 0 }), v.definitions, v.repetitions)
	case *file.ByteArrayColumnChunkWriter:
		v.strings = l.appendStrings(v.strings[:0])
		_, err = w.WriteBatch(v.strings, v.definitions, v.repetitions)
	default:
		err = fmt.Errorf("a column has the unexpected type %s", column.Type())
	}
	*l = leaf{l.levels[:0], l.numbers[:0], l.text[:0]}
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
