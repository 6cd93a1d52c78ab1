package casefile

// An object is read member by member, since json.Unmarshal would let a repeated key pass. The library's
// decoder can do that, and gets as far as a fault, but costs a twentieth of a cheap case. So valid text is only cut up.

import (
	"bytes"
	"encoding/json"
	"strings"
	"unicode/utf8"
)

// A member is a key of an object, with its value as JSON text.
type member struct{ key, value string }

// members returns those of an object, as far as it is sound. It may blank commas in the text.
func members(object []byte) ([]member, error) {
	if !json.Valid(object) {
		blankTrailingCommas(object)
		return decodedMembers(object)
	}
	parts := pieces(string(object))
	list := make([]member, len(parts)/2)
	for i := range list {
		list[i] = member{stringValue(parts[2*i]), parts[2*i+1]}
	}
	return list, nil
}

// blankTrailingCommas forgives the commonest slip in JSON that is edited by hand.
func blankTrailingCommas(text []byte) {
	inString := false
	for i := 0; i < len(text); i++ {
		switch c := text[i]; {
		case inString && c == '\\':
			i++
		case c == '"':
			inString = !inString
		case c == ',' && !inString:
			if rest := bytes.TrimLeft(text[i+1:], " \t\n"); len(rest) > 0 && (rest[0] == '}' || rest[0] == ']') {
				text[i] = ' '
			}
		}
	}
}

func decodedMembers(object []byte) (list []member, err error) {
	decoder := json.NewDecoder(bytes.NewReader(object))
	if _, err := decoder.Token(); err != nil {
		return nil, err
	}
	for decoder.More() {
		token, err := decoder.Token()
		var value json.RawMessage
		if err == nil {
			err = decoder.Decode(&value)
		}
		if err != nil {
			return list, err
		}
		key, _ := token.(string)
		list = append(list, member{key, string(value)})
	}
	_, err = decoder.Token()
	return list, err
}

// pieces returns the items of a valid array, or the keys and values in turn of a valid object.
func pieces(text string) []string {
	list, depth, start := make([]string, 0, 16), 0, 0
	cut := func(end int) {
		if piece := strings.TrimSpace(text[start:end]); piece != "" {
			list = append(list, piece)
		}
		start = end + 1
	}
	for i := 0; i < len(text); i++ {
		switch text[i] {
		case '"':
			for i++; text[i] != '"'; i++ {
				if text[i] == '\\' {
					i++
				}
			}
		case '[', '{':
			if depth++; depth == 1 {
				start = i + 1
			}
		case ']', '}':
			if depth--; depth == 0 {
				cut(i)
			}
		case ',', ':':
			if depth == 1 {
				cut(i)
			}
		}
	}
	return list
}

// stringValue returns the value of a valid JSON string, in memory of its own.
func stringValue(literal string) (text string) {
	if strings.Contains(literal, `\`) || !utf8.ValidString(literal) {
		_ = json.Unmarshal([]byte(literal), &text) // it is valid
		return text
	}
	return strings.Clone(literal[1 : len(literal)-1])
}
