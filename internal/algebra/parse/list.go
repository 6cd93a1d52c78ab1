package parse

import "strings"

// Generators cuts a list such as "x^2-y, z" at the commas and semicolons outside
// brackets. It also reads "ideal(x^2-y, z)" and the list in any pair of brackets.
func Generators(text string) []string {
	text = strings.TrimRight(strings.TrimSpace(text), ";")
	inner, named := strings.CutPrefix(text, "ideal")
	inner = strings.TrimSpace(inner)
	for _, pair := range [][2]string{{"(", ")"}, {"[", "]"}, {"{", "}"}, {"<", ">"}, {"⟨", "⟩"}} {
		body, opens := strings.CutPrefix(inner, pair[0])
		body, closes := strings.CutSuffix(body, pair[1])
		if !opens || !closes || !balanced(body) {
			continue
		}
		if list := cutList(body); named || len(list) > 1 || pair[0] == "<" || pair[0] == "⟨" {
			return list
		}
	}
	return cutList(text)
}

func bracketStep(c byte) int {
	switch c {
	case '(', '[', '{':
		return 1
	case ')', ']', '}':
		return -1
	}
	return 0
}

func balanced(text string) bool {
	depth := 0
	for i := 0; i < len(text) && depth >= 0; i++ {
		depth += bracketStep(text[i])
	}
	return depth == 0
}

func cutList(text string) []string {
	var parts []string
	depth, start := 0, 0
	for i := 0; i <= len(text); i++ {
		if i < len(text) {
			depth += bracketStep(text[i])
			latexSpace := i > 0 && text[i-1] == '\\'
			if depth != 0 || latexSpace || text[i] != ',' && text[i] != ';' {
				continue
			}
		}
		if part := strings.TrimSpace(text[start:i]); part != "" {
			parts = append(parts, part)
		}
		start = i + 1
	}
	return parts
}
