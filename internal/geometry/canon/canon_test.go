package canon

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/blowup/blowup/internal/testtool"
)

// A graph counts the orders in which it is written.
type graph struct {
	edges  [][2]int
	orders int
}

func (g *graph) Sign(colors *Rank, signatures *[MaxVars]uint64) {
	for _, e := range g.edges {
		signatures[e[0]] += Mix(0, uint64(colors[e[1]]))
		signatures[e[1]] += Mix(0, uint64(colors[e[0]]))
	}
}

func (g *graph) AppendForm(dst []byte, rank *Rank) []byte {
	g.orders++
	var codes []int
	for _, e := range g.edges {
		a, b := int(rank[e[0]]), int(rank[e[1]])
		codes = append(codes, min(a, b)<<8|max(a, b))
	}
	slices.Sort(codes)
	for _, c := range codes {
		dst = append(dst, byte(c>>8), byte(c))
	}
	return dst
}

func (g *graph) form(n int) string {
	form, _ := new(Searcher).Form(g, n)
	return string(form)
}

func cycles(lengths ...int) (g *graph, n int) {
	g = &graph{}
	for _, k := range lengths {
		for i := range k {
			g.edges = append(g.edges, [2]int{n + i, n + (i+1)%k})
		}
		n += k
	}
	return g, n
}

// There are 156 graphs on six vertices.
func TestFormsCountTheGraphsOnSixVertices(t *testing.T) {
	var pairs [][2]int
	for a := range 6 {
		for b := range a {
			pairs = append(pairs, [2]int{a, b})
		}
	}
	forms := map[string]bool{}
	for set := range 1 << len(pairs) {
		g := &graph{}
		for i, pair := range pairs {
			if set>>i&1 == 1 {
				g.edges = append(g.edges, pair)
			}
		}
		forms[g.form(6)] = true
	}
	if len(forms) != 156 {
		t.Errorf("%d forms, want 156", len(forms))
	}
}

// Refinement tells no two vertices of a union of cycles apart.
func TestSymmetricStructuresTakeFewOrders(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	seen := map[string]bool{}
	for _, lengths := range [][]int{{24}, {12, 12}, {3, 3, 3, 3, 3, 3, 3, 3}, {3, 3, 4, 4, 5, 5}, {6, 6, 6, 3, 3}} {
		g, n := cycles(lengths...)
		want := g.form(n)
		if seen[want] || g.orders > 1000 {
			t.Errorf("%v: seen before: %v; %d orders tried", lengths, seen[want], g.orders)
		}
		seen[want] = true
		for range testtool.Trials(10) {
			to, shuffled := random.Perm(n), &graph{}
			for _, e := range g.edges {
				shuffled.edges = append(shuffled.edges, [2]int{to[e[0]], to[e[1]]})
			}
			if shuffled.form(n) != want {
				t.Fatalf("%v: the form changes under %v", lengths, to)
			}
		}
	}
}
