package casefile

import (
	"encoding/json"
	"slices"
	"strings"
	"testing"
)

// FuzzMembers compares the cutting of valid text with the library's decoder.
func FuzzMembers(f *testing.F) {
	for _, seed := range []string{
		`{}`, `{ "a" : [ ] }`, `{"":""}`, `{"a":1,"a":-2.5e3,"b":null}`, "{\"a\\\"b\\\\\":\n[\"x, y: \\\"]\", {\"c\": [1, {}]}, true]\t}",
		`{"\u0069d": "\ud83d", "note": "é}"}`, "{\"\xff\": \"\xff\"}",
	} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		if !strings.HasPrefix(text, "{") || !json.Valid([]byte(text)) {
			return
		}
		got, _ := members([]byte(text))
		if want, err := decodedMembers([]byte(text)); err != nil || !slices.Equal(got, want) {
			t.Fatalf("got %q, want %q (%v)", got, want, err)
		}
		for _, m := range got {
			var want []json.RawMessage
			if m.value[0] == '[' && json.Unmarshal([]byte(m.value), &want) == nil &&
				!slices.EqualFunc(pieces(m.value), want, func(a string, b json.RawMessage) bool { return a == string(b) }) {
				t.Errorf("%s is cut into %q", m.value, pieces(m.value))
			}
		}
	})
}
