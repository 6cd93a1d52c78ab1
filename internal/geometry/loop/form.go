// Package loop decides whether two charts have the same state, and names cycles.
//
// The state is Z, X, the focus, the boundary with its birth values, and the labels, once
// the centre is chosen. Its form writes each ideal as its reduced Gröbner basis, in the
// canonical order of the variables, so equal forms prove that states are equal up to
// renaming variables, reordering divisors and replacing generators. Forms are costly, and
// are made only for charts whose marks agree.
package loop

import (
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"slices"
	"strings"

	"github.com/blowup/blowup/internal/algebra/groebner"
	"github.com/blowup/blowup/internal/algebra/poly"
	"github.com/blowup/blowup/internal/algebra/primes"
	"github.com/blowup/blowup/internal/geometry/canon"
	"github.com/blowup/blowup/internal/geometry/chart"
)

// A State is a chart in which a centre has been chosen.
type State struct {
	*chart.Chart
	Center *primes.Prime
	// Level is the level at which the centre is a whole component.
	Level int
}

// A part is one ideal of a state, with the role that it plays.
type part struct {
	role  string
	gens  []poly.Poly
	tag   uint64
	terms []poly.Monomial // as many as do not depend on the generators
}

// A structure is a state as an unordered list of ideals.
type structure struct {
	r     *poly.Ring
	n     int
	head  string
	parts []part
}

// Form returns the canonical form of the state, and the order of the variables in it.
func (s State) Form(r *poly.Ring) (string, canon.Rank) {
	x := &structure{r: r, n: len(s.Names)}
	x.head = fmt.Sprint(s.Ring, " ", s.Goal, " ", s.Strategy, s.FirstOrder, x.n, s.Level)
	x.add("Z", s.Ambient)
	x.add("X", s.X(r).Gens)
	x.add("centre", s.Center.Gens())
	for _, d := range s.Boundary {
		x.add(fmt.Sprint("divisor", d.Births), append(slices.Clone(s.Ambient), d.Equation))
	}
	for _, q := range s.Focus {
		x.add("focus", q.Gens())
	}
	for _, gens := range s.Except {
		x.add("except", gens)
	}
	for k, level := range s.Levels {
		x.head += fmt.Sprint(level.Phase, level.Preparing, level.Inherit)
		for _, m := range level.Components {
			x.add(fmt.Sprint("label ", k, m.Label), m.Prime.Gens())
		}
	}
	form, rank := new(canon.Searcher).Form(x, x.n)
	return string(form), rank
}

func (x *structure) add(role string, gens []poly.Poly) {
	p := part{role: role, gens: groebner.Compute(x.r, gens, groebner.DegRevLex).Polys()}
	for _, c := range []byte(role) {
		p.tag = canon.Mix(p.tag, uint64(c))
	}
	var occurring poly.Monomial
	for v := range poly.VarsOf(p.gens).All() {
		occurring = occurring.With(v, 1)
	}
	p.terms = append(lowestTerms(x.r, p.gens), occurring)
	x.parts = append(x.parts, p)
}

// Sign implements canon.Structure.
func (x *structure) Sign(colors *canon.Rank, signatures *[canon.MaxVars]uint64) {
	for _, p := range x.parts {
		x.r.Spend(len(p.terms) * x.n)
		whole := p.tag
		for i := range p.terms {
			whole += colored(&p.terms[i], colors)
		}
		for i := range p.terms {
			m := &p.terms[i]
			hash := canon.Mix(whole, colored(m, colors))
			for v := range m.Vars().All() {
				signatures[v] += canon.Mix(hash, uint64(m.Exp(v)))
			}
		}
	}
}

// colored hashes a monomial, knowing its variables only by their colours.
func colored(m *poly.Monomial, colors *canon.Rank) uint64 {
	var sum uint64
	for v := range m.Vars().All() {
		sum += canon.Mix(uint64(colors[v]), uint64(m.Exp(v)))
	}
	return canon.Mix(0, sum)
}

// AppendForm implements canon.Structure.
func (x *structure) AppendForm(dst []byte, rank *canon.Rank) []byte {
	to, names := make([]int, x.n), poly.IndexedNames()
	for v := range to {
		to[v] = int(rank[v])
	}
	lines := make([]string, len(x.parts))
	for i, p := range x.parts {
		renamed := make([]poly.Poly, len(p.gens))
		for k, g := range p.gens {
			renamed[k] = x.r.Rename(g, to)
		}
		var basis []string
		for _, g := range groebner.Compute(x.r, renamed, groebner.DegRevLex).Polys() {
			basis = append(basis, x.r.Normalize(g).Format(names))
		}
		slices.Sort(basis)
		lines[i] = p.role + ": " + strings.Join(basis, ", ")
	}
	slices.Sort(lines)
	return append(append(dst, x.head+"\n"...), strings.Join(lines, "\n")...)
}

// Key names the cycle through states with the given forms, whichever comes first.
func Key(forms []string) string {
	least := forms
	for i := range forms {
		if turned := slices.Concat(forms[i:], forms[:i]); slices.Compare(turned, least) < 0 {
			least = turned
		}
	}
	sum := sha256.Sum256([]byte(strings.Join(least, "\n\n")))
	return hex.EncodeToString(sum[:8])
}
