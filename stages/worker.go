// Package stages holds the workers, which take charts through the center stage
// and the blow-up stage.
//
// A worker keeps nothing. It publishes what follows from a task and only then
// acknowledges it, so a crash can double results, which the collector removes,
// but cannot lose them.
package stages

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"sync"
	"time"

	"github.com/blowup/blowup/ops"
	"github.com/blowup/blowup/schema"
)

// A Worker serves the jobs on a broker.
type Worker struct {
	Broker *ops.Broker
	// Name goes into the rows. Program is the version, which a job must share.
	Name, Program string
	// Slots is the number of tasks that are computed at once.
	Slots int
	// Stages holds ops.Center, ops.BlowUp, or both.
	Stages []ops.Queue
	// Jobs, if not empty, names the jobs to serve. The worker stops when all have ended.
	Jobs []string
	// Idle, if not zero, stops a worker that has had nothing to compute for so long.
	Idle time.Duration

	slots *slots
}

// survey is the time between two looks at the broker's jobs.
const survey = 500 * time.Millisecond

// Run works until its jobs end, it is idle, ctx ends, or the broker stays away.
func (w *Worker) Run(ctx context.Context) error {
	w.slots = newSlots(w.Slots)
	leave, err := w.Broker.Announce(w.describe)
	if err != nil {
		return err
	}
	defer leave()
	var shifts sync.WaitGroup
	defer shifts.Wait()
	ctx, fail := context.WithCancelCause(ctx)
	defer fail(nil)

	served := map[string]context.CancelFunc{} // by job key
	met := map[string]bool{}                  // by job name
	for {
		jobs, err := w.Broker.Jobs(ctx)
		if err != nil {
			return err
		}
		running := w.choose(jobs, met)
		for key, stop := range served {
			if _, ok := running[key]; !ok {
				stop()
				delete(served, key)
			}
		}
		for key, job := range running {
			if served[key] == nil {
				shift, stop := context.WithCancel(ctx)
				served[key] = stop
				shifts.Go(func() {
					if err := w.serve(shift, job); err != nil && shift.Err() == nil && !errors.Is(err, ops.ErrNoJob) {
						fail(err)
					}
				})
			}
		}
		if len(w.Jobs) > 0 && len(running) == 0 && !slices.ContainsFunc(w.Jobs, func(name string) bool { return !met[name] }) {
			return nil
		}
		if w.Idle > 0 && w.slots.idle() > w.Idle {
			w.Broker.Log.Info("stopping, with nothing to do", "idle", w.Idle)
			return nil
		}
		if err := ops.Sleep(ctx, survey); err != nil {
			return err
		}
	}
}

// choose returns the jobs to serve now, by key, and notes those that have begun.
func (w *Worker) choose(jobs []schema.Job, met map[string]bool) map[string]schema.Job {
	running := map[string]schema.Job{}
	for _, job := range jobs {
		if len(w.Jobs) > 0 && !slices.Contains(w.Jobs, job.Name) {
			continue
		}
		if len(w.Jobs) > 0 {
			met[job.Name] = job.State != schema.Preparing
		}
		if job.State == schema.Running {
			running[job.Key] = job
		}
	}
	return running
}

// serve works on one job until ctx ends or the broker fails.
func (w *Worker) serve(ctx context.Context, record schema.Job) error {
	options, err := optionsOf(record.Campaign)
	if record.Program != w.Program { // two versions may number the charts of one case differently
		err = fmt.Errorf("it needs version %s of the program, and this is %s", record.Program, w.Program)
	}
	if err != nil {
		err = fmt.Errorf("cannot work on the campaign %q: %w", record.Name, err)
		if len(w.Jobs) > 0 {
			return err
		}
		w.Broker.Log.Warn("passing over a campaign", "error", err)
		return nil
	}
	job, err := w.Broker.Open(ctx, record)
	if err != nil {
		return err
	}
	job.Log.Debug("working", "worker", w.Name, "slots", w.Slots, "stages", w.Stages)
	return (&shift{Worker: w, job: job, options: options}).run(ctx)
}

func (w *Worker) describe() *schema.Worker {
	account := &schema.Worker{Name: w.Name, Program: w.Program, Slots: w.Slots, Busy: w.slots.cases()}
	for _, stage := range w.Stages {
		account.Stages = append(account.Stages, string(stage))
	}
	return account
}
