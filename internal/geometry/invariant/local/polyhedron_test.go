package local

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/blowup/blowup/internal/testtool"
)

func TestPolyhedronAndDelta(t *testing.T) {
	for _, c := range []struct {
		ring                             string
		n                                int
		ideal, boundary, vertices, delta string
	}{
		{"Q", 2, "y^2-x^3", "", "{1 [[3/2]]}", "3/2"},
		{"Q", 2, "(2*y-3*x-x^2+5*x^3)^2-x^31", "", "{1 [[31/2]]}", "31/2"},
		{"Q", 2, "y^2-x^4", "", "{1 [[2]]}", "2"},
		{"F2", 2, "y^2-x^4+x^7", "", "{1 [[7/2]]}", "7/2"},
		{"F2", 2, "y^2+x^2*y+x^4", "", "{1 [[2]]}", "2"},
		{"Q", 3, "z^2+x^5+x^2*y^2+y^5+x^3*y^3", "", "{2 [[0 5/2] [1 1] [5/2 0]]}", "2"},
		{"Q", 3, "z^2+x^4+x^2*y^2+y^4", "", "{2 [[0 2] [2 0]]}", "2"},
		{"F2", 3, "z^2+x^5+x^2*y^2+y^5", "", "{2 [[0 5/2] [5/2 0]]}", "5/2"},
		{"Q", 3, "z^2+x^3+y^100", "", "{2 [[0 50] [3/2 0]]}", "3/2"},
		// The boundary comes first among the u.
		{"Q", 3, "z^2+x^3+y^5", "y", "{2 [[0 3/2] [5/2 0]]}", "3/2"},
		{"Q", 3, "z^2+(y+x^2+y^2)^3*x", "y+x^2+y^2", "{2 [[3/2 1/2]]}", "2"},
		{"Q", 3, "z^2+x^3+y^5", "z", "{2 [[0 5/2] [3/2 0]]}", "3/2"},
		// Two y, which change together.
		{"Q", 3, "(x+z^2)*(y-z^2)+z^7", "", "{1 [[7/2]]}", "7/2"},
		{"Q", 3, "x*y", "", "{1 []}", "<nil>"},
		{"Q", 2, "x*y+x^3", "", "{0 []}", "<nil>"},
		// Vertex by vertex these never end.
		{"Q", 3, "(z+z^2+x^2)^2+y^7", "", "{2 [[0 7/2]]}", "7/2"},
		{"F2", 3, "(z+x*z+x^2)^2+y^7", "", "unfinished: a vertex is still solvable after 24 changes of coordinates", "7/2"},
		// The prime as a u, as a y, and absorbed.
		{"Z5", 2, "y^2+x^3+5^7", "", "{2 [[0 7/2] [3/2 0]]}", "3/2"},
		{"Z5", 1, "(x-50)^2+5^7", "", "{1 [[7/2]]}", "7/2"},
		{"Z2", 1, "x^2-48", "", "{1 [[5/2]]}", "5/2"},
		{"Z2", 1, "x^2-80", "", "{1 [[3]]}", "3"},
		{"Z2", 2, "(y-x^2)^2+2^7", "", "{2 [[0 7/2]]}", "7/2"},
		{"Z5", 1, "(5-x^2)^2+x^9", "", "{1 [[9/2]]}", "9/2"},
		{"Z3", 2, "(3-x)^2+x^5+y^7", "", "{2 [[0 7/2] [5/2 0]]}", "5/2"},
		{"Z5", 3, "5-x*y, z^2+5^3", "", "{2 [[3/2 3/2]]}", "3"},
		{"Z5", 3, "5-x*y, z^2+25+10*z+x^7", "", "{2 [[7/2 0]]}", "7/2"},
		{"Z5", 3, "5-x*y-5*x, z^2+5^3", "", "{2 [[3/2 3/2]]}", "3"},
		// Other embeddings.
		{"Q", 3, "z+z^2-x*y, y^2+z^2+x^5", "", "{1 [[5/2]]}", "5/2"},
		{"Q", 2, "(y^2-x^3)*(1+x), (y^2-x^3)*(x+y)", "", "{1 [[3/2]]}", "3/2"},
		{"Q", 2, "y-x^2", "", errRegular.Error(), errRegular.Error()},
		{"Q", 3, "x*y, y*z", "", errNoHypersurface.Error(), errNoHypersurface.Error()},
	} {
		if got := text(germ(t, c.ring, c.n, c.ideal, c.boundary).Polyhedron); got != c.vertices {
			t.Errorf("%s over %s has the polyhedron %s, want %s", c.ideal, c.ring, got, c.vertices)
		}
		if got := text(germ(t, c.ring, c.n, c.ideal, c.boundary).Delta); got != c.delta {
			t.Errorf("%s over %s has δ = %s, want %s", c.ideal, c.ring, got, c.delta)
		}
	}
}

// The polyhedron depends only on u, and δ not even on that.
func TestPolyhedronSurvivesDisguise(t *testing.T) {
	rng := rand.New(rand.NewPCG(5, 6))
	trials, compared := testtool.Trials(100), 0
	for trial := range trials {
		ring, u := []string{"Q", "F2", "F3", "Z2", "Z3"}[trial%5], []string{"x", "y"}
		if ring[0] == 'Z' {
			u = append(u, ring[1:])
		}
		m := 2 + rng.IntN(2)
		f := fmt.Sprintf("z^%d+z*(%s)+%s+x^11", m, randomSum(rng, u, 1, m, m+2), randomSum(rng, u, 3, m+1, m+4))
		moved := "(1+x+z)*(" + strings.ReplaceAll(f, "z", "(z+"+randomSum(rng, u, 2, 1, 2)+")") + ")"
		skew := strings.ReplaceAll(moved, "y", "(y+x+z^2)")
		for _, pair := range [][2]string{
			{text(germ(t, ring, 3, f, "").Polyhedron), text(germ(t, ring, 3, moved, "x,y"+strings.Repeat(","+ring[1:], len(u)-2)).Polyhedron)},
			{text(germ(t, ring, 3, f, "").Delta), text(germ(t, ring, 3, skew, "").Delta)},
		} {
			if both := pair[0] + pair[1]; strings.Contains(both, "unfinished") || strings.Contains(both, "work") {
				continue
			}
			if compared++; pair[0] != pair[1] {
				t.Errorf("over %s, %s gives %s, and %s gives %s", ring, f, pair[0], moved, pair[1])
			}
		}
	}
	if t.Logf("compared %d of %d", compared, 2*trials); compared < 2*trials*8/10 {
		t.Error("too few are finished")
	}
}

func TestResidualOrder(t *testing.T) {
	for _, c := range []struct{ ring, ideal, boundary, want string }{
		// The example of Hauser and Perlega, and the point y = 1 of the x-chart.
		{"F2", "z^4+x^2*y^2*w^3*(w*(x+y)^4+x^13)", "x,y,w", "5"},
		{"F2", "z^4+x^8*(y+1)^2*w^3*(w*y^4+x^8)", "x,w", "7"},
		// The same with another z, with bent divisors, with a unit, and with a relation.
		{"F2", "(z+x*y+w^2)^4+x^2*y^2*w^3*(w*(x+y)^4+x^13)", "x,y,w", "5"},
		{"F2", "z^4+(x+y^2)^8*(y+1)^2*w^3*(w*y^4+(x+y^2)^8)", "x+y^2,w", "7"},
		{"F2", "(1+y)*z^2+x^2+x^5", "", "3"},
		{"F3", "v+v*x-x*y, z^3+v*w^2+x^3", "x,y", "2"},
		{"F2", "z^2+x^3*y^2*(1+x)", "x+x*y,y", "0"},
		{"F3", "z^3+x^3*y^3+x^7+y^8", "", "7"},
		{"F3", "z^3+x*y*(x^2-y^2)", "x,y", "2"},
		{"F2", "z^2+x*z+y^5", "", "undefined: the equation is not z^q + g"},
		{"F2", "z^2+x^3", "z", "undefined: the equation is not z^q + g"},
		{"F3", "z^2+x^3", "", "undefined: the order"},
		{"Q", "z^2+x^3", "", "undefined: the base ring"},
		{"F2", "z^2+x", "", "undefined: X is regular"},
	} {
		got := text(germ(t, c.ring, 5, c.ideal, c.boundary).ResidualOrder)
		if got != c.want && (len(c.want) == 1 || !strings.HasPrefix(got, c.want)) {
			t.Errorf("%s over %s has the residual order %s, want %s", c.ideal, c.ring, got, c.want)
		}
	}
}
