package tables

import (
	"reflect"
	"strings"
	"unicode/utf8"

	"github.com/apache/arrow-go/v18/arrow/array"

	"github.com/blowup/blowup/schema"
)

// An encoder appends a value to one Arrow builder, and returns roughly how many bytes that took.
// Types are inspected once, when it is made.
type encoder func(v reflect.Value) int

const wordSize = 8

// columnsEncoder appends the fields of a struct to one builder each.
func columnsEncoder(columns []schema.Column, builder func(int) array.Builder) encoder {
	encoders := make([]encoder, len(columns))
	for i, c := range columns {
		encoders[i] = newEncoder(c.Go.Type, builder(i))
		if c.Nullable {
			encoders[i] = zeroAsNull(encoders[i], builder(i))
		}
	}
	return func(v reflect.Value) int {
		size := 0
		for i, encode := range encoders {
			size += encode(v.FieldByIndex(columns[i].Go.Index))
		}
		return size
	}
}

func zeroAsNull(encode encoder, b array.Builder) encoder {
	return func(v reflect.Value) int {
		if v.IsZero() {
			b.AppendNull()
			return wordSize
		}
		return encode(v)
	}
}

func newEncoder(t reflect.Type, builder array.Builder) encoder {
	if t.Kind() == reflect.Pointer {
		encode := newEncoder(t.Elem(), builder)
		return func(v reflect.Value) int { return encode(v.Elem()) }
	}
	switch b := builder.(type) {
	case *array.StringBuilder:
		return func(v reflect.Value) int { b.Append(validText(v.String())); return v.Len() + wordSize }
	case *array.Int64Builder:
		return func(v reflect.Value) int { b.Append(v.Int()); return wordSize }
	case *array.Float64Builder:
		return func(v reflect.Value) int { b.Append(v.Float()); return wordSize }
	case *array.BooleanBuilder:
		return func(v reflect.Value) int { b.Append(v.Bool()); return 1 }
	case *array.ListBuilder:
		return listEncoder(newEncoder(t.Elem(), b.ValueBuilder()), b)
	case *array.StructBuilder:
		encode := columnsEncoder(schema.Columns(t), b.FieldBuilder)
		return func(v reflect.Value) int { b.Append(true); return encode(v) }
	}
	panic("tables: no encoder for " + t.String())
}

func listEncoder(element encoder, b *array.ListBuilder) encoder {
	return func(v reflect.Value) int {
		b.Append(true)
		size := wordSize
		for i := range v.Len() {
			size += element(v.Index(i))
		}
		return size
	}
}

// validText repairs broken UTF-8, for which readers would refuse the whole file.
func validText(s string) string {
	if utf8.ValidString(s) {
		return s
	}
	return strings.ToValidUTF8(s, string(utf8.RuneError))
}
