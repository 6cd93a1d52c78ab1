package producer

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"sync"

	"github.com/blowup/blowup/config"
	"github.com/blowup/blowup/internal/algebra/num"
	"github.com/blowup/blowup/internal/algebra/parse"
	"github.com/blowup/blowup/internal/algebra/poly"
	"github.com/blowup/blowup/internal/algebra/work"
)

const (
	maxRings       = 1000
	maxCachedRings = 4096
	// expansionWork bounds the expansion of one list of polynomials.
	expansionWork = 16_000_000
)

var errTooLarge = errors.New("the polynomials are too large to expand")

func newBudget() *work.Budget { return work.New(context.Background(), expansionWork) }

// A ringChoice is one of a campaign's rings: a fixed one, or one like GF(p) that depends on the draw.
type ringChoice struct {
	text    config.Text
	fixed   *poly.Ring
	symbols []string
	used    []int // the symbols that occur in the text

	mu    sync.Mutex
	cache map[string]*poly.Ring
}

func ringChoices(c *config.Campaign, symbols []string) ([]*ringChoice, error) {
	if len(c.Rings) > maxRings {
		return nil, c.Fault(c.Rings[0], fmt.Errorf("there are more than %d rings", maxRings))
	}
	choices, seen := make([]*ringChoice, len(c.Rings)), map[string]bool{}
	for i, text := range c.Rings {
		choice := &ringChoice{text: text, symbols: symbols}
		for j, symbol := range symbols {
			if strings.Contains(text.Value, symbol) {
				choice.used = append(choice.used, j)
			}
		}
		var err error
		name := strings.Join(strings.Fields(text.Value), "")
		if choice.fixed, err = parse.ProvedRing(nil, nil, text.Value); err == nil {
			name = choice.fixed.String()
		} else if len(choice.used) == 0 {
			return nil, c.Fault(text, err)
		}
		if seen[name] {
			return nil, c.Fault(text, fmt.Errorf("%.60s is listed twice", name))
		}
		choices[i], seen[name] = choice, true
	}
	return choices, nil
}

// ring returns the ring for a draw's values.
func (c *ringChoice) ring(values []num.Int) (*poly.Ring, error) {
	if c.fixed != nil {
		return c.fixed, nil
	}
	var key strings.Builder
	for _, j := range c.used {
		key.WriteString(values[j].String() + " ")
	}
	c.mu.Lock()
	defer c.mu.Unlock()
	if r := c.cache[key.String()]; r != nil {
		return r, nil
	}
	if c.cache == nil || len(c.cache) == maxCachedRings {
		c.cache = map[string]*poly.Ring{}
	}
	r, err := parse.ProvedRing(c.symbols, values, c.text.Value)
	c.cache[key.String()] = r
	return r, err
}
