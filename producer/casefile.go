package producer

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"iter"
	"log/slog"
	"os"
	"slices"
	"strconv"

	"github.com/blowup/blowup/config"
	"github.com/blowup/blowup/internal/algebra/parse"
	"github.com/blowup/blowup/internal/casefile"
	"github.com/blowup/blowup/internal/geometry/record"
)

// Read streams the cases of a case file: JSON Lines, CSV, or one ideal to a line.
// The name is for messages. The defaults supply the fields that a case leaves out.
// A line that cannot be read becomes an invalid case; an error ends the stream.
func Read(r io.Reader, name string, defaults record.Problem) iter.Seq2[Case, error] {
	return func(yield func(Case, error) bool) {
		reader := newEntryReader()
		var index int64
		for entry, err := range casefile.Entries(r, name, warnAbout(name)) {
			if err != nil {
				yield(Case{}, fmt.Errorf("%s: %w", name, err))
				return
			}
			c := reader.caseOf(reader.identified(entry, index), defaults)
			if c.Index, index = index, index+1; !yield(c, nil) {
				return
			}
		}
	}
}

func warnAbout(file string) func(string) {
	return func(warning string) { slog.Warn(warning, "file", file) }
}

// An entryReader turns the entries of one file into cases.
type entryReader struct {
	ids   map[fingerprint]struct{}
	rings map[string]string // the plain name of each spelling
}

func newEntryReader() *entryReader {
	return &entryReader{map[fingerprint]struct{}{}, map[string]string{}}
}

// identified gives an entry an id that no earlier one has. The default is its
// number among the cases, which blank lines and titles do not change.
func (r *entryReader) identified(e casefile.Entry, index int64) casefile.Entry {
	number := strconv.FormatInt(index+1, 10)
	for e.ID = cmp.Or(e.ID, number); ; e.ID += "~" + number {
		key := fingerprintOf(e.ID)
		if _, taken := r.ids[key]; !taken {
			r.ids[key] = struct{}{}
			return e
		}
	}
}

func (r *entryReader) caseOf(e casefile.Entry, defaults record.Problem) Case {
	c := Case{ID: e.ID, Note: e.Note}
	err := e.Err
	if err == nil {
		c.Problem, err = r.problemOf(e, defaults)
	}
	if err != nil {
		c.Invalid = fmt.Sprintf("case file, line %d: %v", e.Line, err)
	}
	return c
}

func (r *entryReader) problemOf(e casefile.Entry, p record.Problem) (record.Problem, error) {
	p.Ring, p.Ideal = cmp.Or(e.Ring, p.Ring), e.Ideal
	for field, given := range map[*[]string][]string{&p.Variables: e.Variables, &p.Ambient: e.Ambient, &p.Boundary: e.Boundary} {
		if len(given) > 0 {
			*field = given
		}
	}
	if e.Reduce != nil {
		p.Reduce = *e.Reduce
	}
	var goalErr, strategyErr error
	if e.Goal != "" {
		p.Goal, goalErr = config.ParseGoal(e.Goal)
	}
	if e.Strategy != "" {
		p.Strategy, strategyErr = config.ParseStrategy(e.Strategy)
	}
	if err := cmp.Or(goalErr, strategyErr, r.spellRing(&p.Ring)); err != nil {
		return p, err
	}
	if len(p.Variables) == 0 {
		// If they cannot be inferred, the resolver says why, and in which polynomial.
		if names, err := parse.Variables(slices.Concat(p.Ideal, p.Ambient, p.Boundary)); err == nil {
			p.Variables = names
		}
	}
	return p, nil
}

// spellRing replaces GF(7) by F7, so that a table has one name for each ring.
func (r *entryReader) spellRing(name *string) error {
	if *name == "" {
		return errors.New("no ring: give one here or in the campaign")
	}
	if r.rings[*name] == "" {
		ring, err := parse.ProvedRing(nil, nil, *name)
		if err != nil {
			return err
		}
		if len(r.rings) == maxCachedRings {
			clear(r.rings)
		}
		r.rings[*name] = ring.String()
	}
	*name = r.rings[*name]
	return nil
}

func (s *Source) openCaseFile(c *config.Campaign) error {
	if err := checkDefaults(c); err != nil {
		return err
	}
	ringless := int64(0)
	for e, err := range entriesOf(c, warnAbout(c.Cases)) {
		if err != nil {
			return err
		}
		if s.draws++; e.Ring == "" {
			ringless++
		}
	}
	if len(c.Rings) == 0 && ringless == s.draws && ringless > 0 {
		return c.Fault(config.Text{}, fmt.Errorf("no case in %s has a ring: add, for example, ring: Q", c.Cases))
	}
	s.makers = func(yield func(maker, error) bool) {
		reader, index := newEntryReader(), int64(0)
		for e, err := range entriesOf(c, func(string) {}) {
			e, index = reader.identified(e, index), index+1
			if !yield(func(v variant) Case { return reader.caseOf(inVariant(c, e, v)) }, err) {
				return
			}
		}
	}
	return nil
}

// checkDefaults checks the rings and polynomials that the campaign gives to its cases.
func checkDefaults(c *config.Campaign) error {
	if len(c.Variables) > 0 {
		_, err := newFrame(c)
		return err
	}
	_, err := ringChoices(c, nil)
	return err
}

func entriesOf(c *config.Campaign, warn func(string)) iter.Seq2[casefile.Entry, error] {
	return func(yield func(casefile.Entry, error) bool) {
		f, err := os.Open(c.Cases)
		if err != nil {
			yield(casefile.Entry{}, c.Fault(config.Text{}, fmt.Errorf("cases: %w", err)))
			return
		}
		defer f.Close()
		for e, err := range casefile.Entries(f, c.Cases, warn) {
			if err != nil {
				err = fmt.Errorf("%s: %w", c.Cases, err)
			}
			if !yield(e, err) {
				return
			}
		}
	}
}

// inVariant returns an entry and its defaults. One ring or strategy in the campaign
// is a default, while a list of them replaces the entry's own.
func inVariant(c *config.Campaign, e casefile.Entry, v variant) (casefile.Entry, record.Problem) {
	defaults := record.Problem{Variables: c.Variables, Goal: c.Goal, Strategy: v.strategy, Reduce: c.Reduce}
	for _, t := range c.Ambient {
		defaults.Ambient = append(defaults.Ambient, t.Value)
	}
	for _, t := range c.Boundary {
		defaults.Boundary = append(defaults.Boundary, t.Value)
	}
	if len(c.Rings) > 0 {
		defaults.Ring = c.Rings[v.ring].Value
	}
	if len(c.Rings) > 1 {
		e.Ring = ""
	}
	if len(c.Strategies) > 1 {
		e.Strategy = ""
	}
	return e, defaults
}
