package schema

// Tasks and reports are nearly all of the traffic, and with charts recorded, a
// self-describing format costs more than the geometry does. So they are packed:
// fields in order and without names, numbers as varints, and strings read in
// place. A checksum of the Go type's shape goes first, so that a program whose
// records have other fields refuses the message and cannot misread it.

import (
	"encoding/binary"
	"errors"
	"fmt"
	"hash/crc32"
	"math"
	"reflect"
	"strings"
)

// A packer writes and reads the values of one type.
type packer struct {
	put   func([]byte, reflect.Value) []byte
	get   func(*unpacking, reflect.Value)
	least int    // the fewest bytes that a value takes
	shape string // the type, spelled out
}

var packers = map[byte]packer{
	new(Task).kind():   newPacker(reflect.TypeFor[Task]()),
	new(Report).kind(): newPacker(reflect.TypeFor[Report]()),
}

func (p packer) checksum() uint32 { return crc32.ChecksumIEEE([]byte(p.shape)) }

func (p packer) pack(m Message) []byte {
	return p.put(binary.AppendUvarint(make([]byte, 0, 4096), uint64(p.checksum())), reflect.ValueOf(m).Elem())
}

func (p packer) unpack(data []byte, m Message) error {
	u := &unpacking{data: data, text: string(data)}
	if u.number() != uint64(p.checksum()) {
		return errOtherShape
	}
	if p.get(u, reflect.ValueOf(m).Elem()); u.broken || u.at != len(data) {
		return errors.New("its length does not fit its content")
	}
	return nil
}

var errOtherShape = fmt.Errorf("%w: its records have other fields than this program's", ErrUnknownVersion)

// An unpacking is a place in a message. Once it is broken, it yields zeros.
type unpacking struct {
	data   []byte
	text   string // the same, for strings to share
	at     int
	broken bool
	spare  []string // room for lists of strings
}

func (u *unpacking) fail() int {
	u.at, u.broken = len(u.data), true
	return 0
}

func (u *unpacking) number() uint64 {
	x, n := binary.Uvarint(u.data[u.at:])
	if n <= 0 {
		return uint64(u.fail())
	}
	u.at += n
	return x
}

// length checks that n values of the given least size can follow, before room is made for them.
func (u *unpacking) length(n uint64, least int) int {
	if n > uint64((len(u.data)-u.at)/least) {
		return u.fail()
	}
	return int(n)
}

func (u *unpacking) string() string {
	n := u.length(u.number(), 1)
	u.at += n
	return u.text[u.at-n : u.at]
}

func putString(b []byte, s string) []byte {
	return append(binary.AppendUvarint(b, uint64(len(s))), s...)
}

// putCount writes 0 for nil, and otherwise one more than the length.
func putCount(b []byte, v reflect.Value) []byte {
	if v.IsNil() {
		return append(b, 0)
	}
	return binary.AppendUvarint(b, uint64(v.Len())+1)
}

// count reads what putCount wrote, and reports whether the value is not nil.
func (u *unpacking) count(least int) (int, bool) {
	if n := u.number(); n > 0 {
		return u.length(n-1, least), true
	}
	return 0, false
}

func newPacker(t reflect.Type) packer {
	switch t.Kind() {
	case reflect.Struct:
		return structPacker(t)
	case reflect.Array:
		return arrayPacker(t, newPacker(t.Elem()))
	case reflect.Pointer:
		return pointerPacker(t, newPacker(t.Elem()))
	case reflect.Map:
		return mapPacker(t, newPacker(t.Key()), newPacker(t.Elem()))
	case reflect.Slice:
		return slicePacker(t)
	}
	p := packer{least: 1, shape: t.Kind().String()}
	switch t.Kind() {
	case reflect.String:
		p.put = func(b []byte, v reflect.Value) []byte { return putString(b, v.String()) }
		p.get = func(u *unpacking, v reflect.Value) { v.SetString(u.string()) }
	case reflect.Int, reflect.Int64:
		p.put = func(b []byte, v reflect.Value) []byte { return binary.AppendUvarint(b, uint64(v.Int())) }
		p.get = func(u *unpacking, v reflect.Value) { v.SetInt(int64(u.number())) }
	case reflect.Uint64:
		p.put = func(b []byte, v reflect.Value) []byte { return binary.AppendUvarint(b, v.Uint()) }
		p.get = func(u *unpacking, v reflect.Value) { v.SetUint(u.number()) }
	case reflect.Float64:
		p.put = func(b []byte, v reflect.Value) []byte { return binary.AppendUvarint(b, math.Float64bits(v.Float())) }
		p.get = func(u *unpacking, v reflect.Value) { v.SetFloat(math.Float64frombits(u.number())) }
	case reflect.Bool:
		p.put = func(b []byte, v reflect.Value) []byte { return putFlag(b, v.Bool()) }
		p.get = func(u *unpacking, v reflect.Value) { v.SetBool(u.number() != 0) }
	default:
		panic("schema: a message cannot hold a " + t.String())
	}
	return p
}

func putFlag(b []byte, set bool) []byte {
	if set {
		return append(b, 1)
	}
	return append(b, 0)
}

func structPacker(t reflect.Type) packer {
	var p packer
	var fields []packer
	var shapes []string
	for f := range t.Fields() {
		field := newPacker(f.Type)
		fields, shapes, p.least = append(fields, field), append(shapes, f.Name+" "+field.shape), p.least+field.least
	}
	p.shape = "{" + strings.Join(shapes, ";") + "}"
	p.put = func(b []byte, v reflect.Value) []byte {
		for i := range fields {
			b = fields[i].put(b, v.Field(i))
		}
		return b
	}
	p.get = func(u *unpacking, v reflect.Value) {
		for i := range fields {
			fields[i].get(u, v.Field(i))
		}
	}
	return p
}

func arrayPacker(t reflect.Type, element packer) packer {
	return packer{put: element.putEach, get: element.getEach, least: t.Len() * element.least, shape: fmt.Sprintf("[%d]%s", t.Len(), element.shape)}
}

func (p *packer) putEach(b []byte, list reflect.Value) []byte {
	for i := range list.Len() {
		b = p.put(b, list.Index(i))
	}
	return b
}

func (p *packer) getEach(u *unpacking, list reflect.Value) {
	for i := range list.Len() {
		p.get(u, list.Index(i))
	}
}

func pointerPacker(t reflect.Type, element packer) packer {
	return packer{
		least: 1, shape: "*" + element.shape,
		put: func(b []byte, v reflect.Value) []byte {
			if b = putFlag(b, !v.IsNil()); v.IsNil() {
				return b
			}
			return element.put(b, v.Elem())
		},
		get: func(u *unpacking, v reflect.Value) {
			if u.number() != 0 {
				v.Set(reflect.New(t.Elem()))
				element.get(u, v.Elem())
			}
		},
	}
}

func mapPacker(t reflect.Type, key, element packer) packer {
	return packer{
		least: 1, shape: "map[" + key.shape + "]" + element.shape,
		put: func(b []byte, v reflect.Value) []byte {
			b = putCount(b, v)
			for entry := v.MapRange(); entry.Next(); {
				b = element.put(key.put(b, entry.Key()), entry.Value())
			}
			return b
		},
		get: func(u *unpacking, v reflect.Value) {
			n, present := u.count(key.least + element.least)
			if present {
				v.Set(reflect.MakeMap(t))
			}
			for range n {
				k, e := reflect.New(t.Key()).Elem(), reflect.New(t.Elem()).Elem()
				key.get(u, k)
				element.get(u, e)
				v.SetMapIndex(k, e)
			}
		},
	}
}

func slicePacker(t reflect.Type) packer {
	if t == reflect.TypeFor[[]byte]() {
		return packer{
			least: 1, shape: "bytes",
			put: func(b []byte, v reflect.Value) []byte { return putString(b, string(v.Bytes())) },
			get: func(u *unpacking, v reflect.Value) { v.SetBytes([]byte(u.string())) },
		}
	}
	element, empty := newPacker(t.Elem()), reflect.MakeSlice(t, 0, 0)
	p := packer{least: 1, shape: "[]" + element.shape}
	p.put = func(b []byte, v reflect.Value) []byte { return element.putEach(putCount(b, v), v) }
	p.get = func(u *unpacking, v reflect.Value) {
		if n, present := u.count(element.least); present {
			v.Set(empty)
			v.Grow(n)
			v.SetLen(n)
			element.getEach(u, v)
		}
	}
	if t == reflect.TypeFor[[]string]() {
		p.get = getStrings
	}
	return p
}

// getStrings reads the commonest kind of list, with one allocation for many.
func getStrings(u *unpacking, v reflect.Value) {
	n, present := u.count(1)
	if !present {
		return
	}
	if len(u.spare) <= n {
		u.spare = make([]string, n+128)
	}
	list := u.spare[:n:n]
	u.spare = u.spare[n:]
	for i := range list {
		list[i] = u.string()
	}
	*v.Addr().Interface().(*[]string) = list
}
