package stages

import (
	"context"
	"sync"
	"time"

	"golang.org/x/sync/semaphore"

	"github.com/blowup/blowup/internal/geometry/engine"
	"github.com/blowup/blowup/schema"
)

// slots shares out the cores of a worker among its jobs, first come, first served.
type slots struct {
	room *semaphore.Weighted
	size int64

	mu    sync.Mutex
	all   []*slot
	free  []*slot
	since time.Time // when a slot was last given back
}

// A slot is the right to compute, with an engine to do it.
type slot struct {
	*slots
	engine *engine.Engine
	weight int64

	job    string // the key of the job in hand, if any
	inHand schema.OpenCase
	taken  time.Time
}

func newSlots(n int) *slots {
	s := &slots{room: semaphore.NewWeighted(int64(n)), size: int64(n), since: time.Now()}
	for range n {
		s.all = append(s.all, &slot{slots: s, engine: engine.New()})
	}
	s.free = append(s.free, s.all...)
	return s
}

// await returns when a slot is free, without taking it.
func (s *slots) await(ctx context.Context) error {
	if err := s.room.Acquire(ctx, 1); err != nil {
		return err
	}
	s.room.Release(1)
	return nil
}

// take waits for a slot and, if alone is set, for all others to fall idle and stay so.
func (s *slots) take(ctx context.Context, alone bool) (*slot, error) {
	weight := int64(1)
	if alone {
		weight = s.size
	}
	if err := s.room.Acquire(ctx, weight); err != nil {
		return nil, err
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	taken := s.free[len(s.free)-1]
	s.free, taken.weight = s.free[:len(s.free)-1], weight
	return taken, nil
}

// takeUp notes the case that the slot turns to, for those who ask.
func (s *slot) takeUp(job string, index int64, id string) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.job, s.inHand, s.taken = job, schema.OpenCase{Index: index, ID: id}, time.Now()
}

func (s *slot) giveBack() {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.job, s.since, s.free = "", time.Now(), append(s.free, s)
	s.room.Release(s.weight)
}

// idle returns how long no slot has been in use.
func (s *slots) idle() time.Duration {
	s.mu.Lock()
	defer s.mu.Unlock()
	if len(s.free) < len(s.all) {
		return 0
	}
	return time.Since(s.since)
}

// cases returns the cases in hand, by job key.
func (s *slots) cases() map[string][]schema.OpenCase {
	s.mu.Lock()
	defer s.mu.Unlock()
	busy := map[string][]schema.OpenCase{}
	for _, one := range s.all {
		if c := one.inHand; one.job != "" {
			c.Seconds = time.Since(one.taken).Seconds()
			busy[one.job] = append(busy[one.job], c)
		}
	}
	return busy
}
