package parse

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"
)

// CheckNames checks that names are well formed and distinct, and not too many.
// A name is a letter and then letters, digits, underscores and primes. It may end
// in indices, as x(1) and x[1] do.
func CheckNames(names []string) error {
	if len(names) > MaxVariables {
		return fmt.Errorf("there are %d variables, and the limit is %d", len(names), MaxVariables)
	}
	for i, name := range names {
		switch plain, ok := plainName(name); {
		case !ok:
			return fmt.Errorf("%q is not a name: use one like x, x1, x_1 or x(1), of at most %d bytes", clip(name), maxNameBytes)
		case plain != name:
			return fmt.Errorf("write the name %q as %s", clip(name), plain)
		case slices.Contains(names[:i], name):
			return fmt.Errorf("the name %s is declared twice", name)
		}
	}
	return nil
}

// plainName returns the one word that text spells.
func plainName(text string) (name string, ok bool) {
	if len(text) == 1 && letter(rune(text[0])) != 0 && text[0] <= unicode.MaxASCII {
		return text, true
	}
	var err error
	defer catch(text, &err)
	tokens := lex(text)
	return tokens[0].text, len(tokens) == 2 && tokens[0].kind == wordToken && len(tokens[0].text) <= maxNameBytes
}

var nameRange = regexp.MustCompile(`^(.+)\((\d{1,4})\.\.(\d{1,4})\)$`)

// Names reads a list of names such as "x, y z₁" or Singular's "x(1..3)" into
// their plain spelling. It leaves what it cannot read for CheckNames to refuse.
func Names(text string) []string {
	var names []string
	for _, part := range Generators(text) {
		for _, field := range strings.Fields(part) {
			if m := nameRange.FindStringSubmatch(field); m != nil && len(names) <= MaxVariables {
				first, _ := strconv.Atoi(m[2])
				last, _ := strconv.Atoi(m[3])
				if first <= last {
					for i := first; i <= last; i++ {
						names = append(names, fmt.Sprintf("%s(%d)", m[1], i))
					}
					continue
				}
			}
			if plain, ok := plainName(field); ok {
				field = plain
			}
			names = append(names, field)
		}
	}
	return names
}

// maxWordBytes bounds a run of names, and so the work of splitting it.
const maxWordBytes = 400

// A piece of a word is a name and the exponent that Singular's short form puts after it.
type piece struct{ name, exponent string }

func spell(pieces []piece) string {
	parts := make([]string, len(pieces))
	for i, p := range pieces {
		if parts[i] = p.name; p.exponent != "" {
			parts[i] += "^" + p.exponent
		}
	}
	return strings.Join(parts, "*")
}

// splitWords replaces each word by the declared names in it, or by a keyword.
func splitWords(tokens []token, names, keywords []string) []token {
	out := make([]token, 0, len(tokens))
	for i, t := range tokens {
		switch {
		case t.kind != wordToken:
			out = append(out, t)
		case slices.Contains(names, t.text):
			out = append(out, token{t.text, t.offset, nameToken})
		case slices.Contains(keywords, t.text):
			out = append(out, token{t.text, t.offset, symbolToken})
		default:
			pieces := splitWord(t, names)
			if last := pieces[len(pieces)-1]; last.exponent != "" && tokens[i+1].text == "^" {
				fail(int(t.offset), "%q is no variable, and %s cannot take a second exponent without brackets", clip(t.text), spell(pieces))
			}
			out = appendPieces(out, pieces, t.offset)
		}
	}
	return out
}

func appendPieces(out []token, pieces []piece, offset int32) []token {
	for _, p := range pieces {
		if out = append(out, token{p.name, offset, nameToken}); p.exponent != "" {
			out = append(out, token{"^", offset, symbolToken}, token{p.exponent, offset, numberToken})
		}
	}
	return out
}

// splitWord returns the only way to read a word as a product of names.
func splitWord(t token, names []string) []piece {
	word := t.text
	if len(word) > maxWordBytes {
		fail(int(t.offset), "the word %q is longer than %d bytes", clip(word), maxWordBytes)
	}
	// readings[i] holds up to two ways to read word[:i], each by its last piece.
	type reading struct {
		piece
		before *reading
	}
	readings, reached := make([][]*reading, len(word)+1), 0
	readings[0] = []*reading{nil}
	for i := range word {
		for _, before := range readings[i] {
			reached = i
			for _, name := range names {
				p, ok := pieceAt(word[i:], name, names)
				if end := i + len(p.name) + len(p.exponent); ok && len(readings[end]) < 2 {
					readings[end] = append(readings[end], &reading{p, before})
				}
			}
		}
	}
	var found [][]piece
	for _, r := range readings[len(word)] {
		var pieces []piece
		for ; r != nil; r = r.before {
			pieces = append(pieces, r.piece)
		}
		slices.Reverse(pieces)
		found = append(found, pieces)
	}
	switch len(found) {
	case 0:
		fail(int(t.offset), "%s", undeclared(word, reached, names))
	case 2:
		fail(int(t.offset), "%q is ambiguous: it can mean %s or %s", clip(word), spell(found[0]), spell(found[1]))
	}
	return found[0]
}

// pieceAt matches name at the start of word. Digits after it are an exponent
// unless they look like an index: x1 is never x^1, and beside x1, x2 is not x^2.
func pieceAt(word, name string, names []string) (piece, bool) {
	rest, ok := strings.CutPrefix(word, name)
	if !ok {
		return piece{}, false
	}
	digits := leadingDigits(rest)
	if digits != "" {
		indexed := func(other string) bool {
			return len(other) > len(name) && other[:len(name)] == name && isDigit(other[len(name)])
		}
		if isDigit(name[len(name)-1]) || isIndex(digits) || slices.ContainsFunc(names, indexed) {
			return piece{}, false
		}
	}
	rest = rest[len(digits):]
	return piece{name, digits}, rest == "" || !strings.ContainsAny(rest[:1], "_'([")
}

// isIndex reports whether digits are such as nobody writes for an exponent.
func isIndex(digits string) bool { return digits == "1" || digits[0] == '0' }

func undeclared(word string, reached int, names []string) string {
	cause := fmt.Sprintf("undeclared variable %q", clip(word[reached:]))
	if reached > 0 {
		cause += fmt.Sprintf(" in %q", clip(word))
	}
	if len(names) == 0 {
		return cause + ": no name is declared"
	}
	cause += ": the declared names are " + strings.Join(names, ", ")
	if slices.ContainsFunc(names, func(name string) bool { return strings.EqualFold(name, word[reached:]) }) {
		cause += " (names are case-sensitive)"
	}
	return cause
}
