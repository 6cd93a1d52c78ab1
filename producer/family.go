package producer

import (
	"fmt"
	"iter"
	"math"
	"slices"

	"github.com/blowup/blowup/config"
	"github.com/blowup/blowup/internal/algebra/num"
	"github.com/blowup/blowup/internal/algebra/parse"
	"github.com/blowup/blowup/internal/algebra/poly"
)

func parameterNames(c *config.Campaign) ([]string, error) {
	var names []string
	for _, p := range c.Family.Parameters {
		switch name := p.Name.Value; {
		case slices.Contains(c.Variables, name):
			return nil, c.Fault(p.Name, fmt.Errorf("%s is both a variable and a parameter", name))
		case isFixedColumn(name):
			return nil, c.Fault(p.Name, fmt.Errorf("%s is a fixed column of the cases table: give the parameter another name", name))
		}
		names = append(names, p.Name.Value)
	}
	return names, nil
}

// unbounded stands for a number of draws that no campaign exhausts.
const unbounded = math.MaxInt64

func (f *frame) family() (*generator, error) {
	ideal, err := f.compile("ideal", f.Family.Ideal)
	if err != nil {
		return nil, err
	}
	conditions := make([]*parse.Condition, len(f.Family.Where))
	for i, text := range f.Family.Where {
		if conditions[i], err = parse.NewCondition(f.symbols, text.Value); err != nil {
			return nil, f.Fault(text, err)
		}
	}
	g := &generator{size: 1, wanted: f.Family.Sample, distinct: f.Family.Distinct}
	for _, p := range f.Family.Parameters {
		g.parameters = append(g.parameters, Parameter{p.Name.Value, kindOf(p.Values)})
		if g.size > 1<<62/p.Values.Len() {
			g.size = unbounded
		} else {
			g.size *= p.Values.Len()
		}
	}
	if (g.distinct || len(conditions) > 0) && g.wanted == 0 && g.size > maxScan {
		return nil, f.refuse("family: where and distinct can sift at most %d choices of the parameters: add a sample, or narrow them", maxScan)
	}
	g.draws = f.sift(f.choices(g.size), conditions, ideal)
	if len(conditions) > 0 {
		g.size = 0
	}
	return g, nil
}

// choices yields the values of the parameters, with the last one changing fastest.
// A sample from more than 2^62 choices draws each parameter by itself.
func (f *frame) choices(size int64) iter.Seq[[]num.Int] {
	parameters, sample := f.Family.Parameters, f.Family.Sample > 0
	return func(yield func([]num.Int) bool) {
		for place := range places(size, sample && size != unbounded, f.Seed) {
			values := make([]num.Int, len(parameters))
			if sample && size == unbounded {
				rng := dice(f.Seed, place)
				for i, p := range parameters {
					values[i] = pick(rng, p.Values)
				}
			} else {
				for i, p := range slices.Backward(parameters) {
					values[i], place = p.Values.At(place%p.Values.Len()), place/p.Values.Len()
				}
			}
			if !yield(values) {
				return
			}
		}
	}
}

// sift yields a draw for each choice that meets the conditions.
func (f *frame) sift(choices iter.Seq[[]num.Int], conditions []*parse.Condition, ideal templates) iter.Seq2[draw, error] {
	return func(yield func(draw, error) bool) {
		misses := 0
		for values := range choices {
			holds, err := f.meets(conditions, values)
			if misses++; holds {
				misses = 0
			} else if err == nil && f.Family.Sample > 0 && misses > maxMisses {
				err = f.Fault(f.Family.Where[0], fmt.Errorf("%d choices in a row fail, which is too many for a sample", maxMisses))
			}
			if err != nil {
				yield(draw{}, err)
				return
			}
			if holds && !yield(draw{values, func(r *poly.Ring) ([]poly.Poly, error) { return ideal.expand(r, values) }}, nil) {
				return
			}
		}
	}
}

func (f *frame) meets(conditions []*parse.Condition, values []num.Int) (bool, error) {
	for i, condition := range conditions {
		if holds, err := condition.Holds(values); err != nil {
			return false, f.Fault(f.Family.Where[i], f.withValues(values, err))
		} else if !holds {
			return false, nil
		}
	}
	return true, nil
}
