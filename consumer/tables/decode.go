package tables

import (
	"reflect"
	"strings"

	"github.com/apache/arrow-go/v18/arrow"
	"github.com/apache/arrow-go/v18/arrow/array"

	"github.com/blowup/blowup/schema"
)

// A decoder sets the zero value v to entry i of one Arrow array, and leaves it zero for a null.
// What it sets shares no memory with the array.
type decoder func(i int, v reflect.Value)

// columnsDecoder fills the fields of a struct from those of the named arrays that exist.
func columnsDecoder(columns []schema.Column, named func(string) arrow.Array) decoder {
	var decoders []decoder
	var paths [][]int
	for _, c := range columns {
		if a := named(c.Name); a != nil {
			decoders = append(decoders, newDecoder(c.Go.Type, a))
			paths = append(paths, c.Go.Index)
		}
	}
	return func(i int, v reflect.Value) {
		for j, decode := range decoders {
			decode(i, v.FieldByIndex(paths[j]))
		}
	}
}

func newDecoder(t reflect.Type, a arrow.Array) decoder {
	decode := valueDecoder(t, a)
	if a.NullN() == 0 {
		return decode
	}
	return func(i int, v reflect.Value) {
		if a.IsValid(i) {
			decode(i, v)
		}
	}
}

func valueDecoder(t reflect.Type, column arrow.Array) decoder {
	if t.Kind() == reflect.Pointer {
		decode := valueDecoder(t.Elem(), column)
		return func(i int, v reflect.Value) {
			v.Set(reflect.New(t.Elem()))
			decode(i, v.Elem())
		}
	}
	switch a := column.(type) {
	case *array.String:
		return func(i int, v reflect.Value) { v.SetString(strings.Clone(a.Value(i))) }
	case *array.Int64:
		return func(i int, v reflect.Value) { v.SetInt(a.Value(i)) }
	case *array.Float64:
		return func(i int, v reflect.Value) { v.SetFloat(a.Value(i)) }
	case *array.Boolean:
		return func(i int, v reflect.Value) { v.SetBool(a.Value(i)) }
	case *array.List:
		return listDecoder(t, a)
	case *array.Struct:
		return columnsDecoder(schema.Columns(t), func(name string) arrow.Array {
			if j, ok := a.DataType().(*arrow.StructType).FieldIdx(name); ok {
				return a.Field(j)
			}
			return nil
		})
	}
	panic("a column has the unexpected type " + column.DataType().String())
}

func listDecoder(t reflect.Type, a *array.List) decoder {
	element := newDecoder(t.Elem(), a.ListValues())
	var empty reflect.Value
	if t.Kind() == reflect.Slice {
		empty = reflect.MakeSlice(t, 0, 0)
	}
	return func(i int, v reflect.Value) {
		start, end := a.ValueOffsets(i)
		n := int(end - start)
		if empty.IsValid() {
			v.Set(empty)
			v.Grow(n)
			v.SetLen(n)
		}
		for j := range n {
			element(int(start)+j, v.Index(j))
		}
	}
}
