package ops

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"sync"
	"time"

	"github.com/nats-io/nats.go/jetstream"

	"github.com/blowup/blowup/schema"
)

// A Job gives access to the streams of a running job. It is safe for concurrent
// use. Once the job is complete or cancelled, its methods return ErrNoJob.
type Job struct {
	schema.Job
	Log     *slog.Logger
	Metrics *Metrics

	broker *Broker
	board  jetstream.Stream
	queues map[Queue]jetstream.Consumer

	mu       sync.Mutex
	progress *schema.Progress
	read     time.Time // when progress was read
}

// Open returns the streams of a job.
func (b *Broker) Open(ctx context.Context, record schema.Job) (*Job, error) {
	j := &Job{
		Job: record, Log: b.Log.With("campaign", record.Name), Metrics: b.Metrics,
		broker: b, queues: map[Queue]jetstream.Consumer{},
	}
	return j, j.request(ctx, "open the campaign", func(ctx context.Context) (err error) {
		for _, queue := range queues {
			if j.queues[queue], err = b.js.Consumer(ctx, streamName(j.Key, tasks), string(queue)); err != nil {
				return err
			}
		}
		j.board, err = b.js.Stream(ctx, streamName(j.Key, board))
		return err
	})
}

// request retries a small request, for as long as the job runs.
func (j *Job) request(ctx context.Context, what string, f func(context.Context) error) error {
	return j.retry(ctx, what, requestTimeout, f)
}

func (j *Job) retry(ctx context.Context, what string, timeout time.Duration, f func(context.Context) error) error {
	return j.broker.retry(ctx, what, timeout, func() error {
		err := j.broker.attempt(ctx, timeout, f)
		if _, ok := errors.AsType[final](err); err != nil && !ok && ctx.Err() == nil && j.ended(ctx) {
			return final{fmt.Errorf("%w: %q", ErrNoJob, j.Name)}
		}
		return err
	})
}

// ended reports whether the registry says that the job no longer runs.
func (j *Job) ended(ctx context.Context) bool {
	var now schema.Job
	err := j.broker.attempt(ctx, time.Second, func(ctx context.Context) (err error) {
		now, _, err = j.broker.readRecord(ctx, j.Name)
		return err
	})
	return err == nil && (now.Key != j.Key || now.State != schema.Running)
}

// state returns the counts of one of the job's streams.
func (j *Job) state(ctx context.Context, name string) (jetstream.StreamState, error) {
	stream, err := j.broker.js.Stream(ctx, streamName(j.Key, name))
	if err != nil {
		return jetstream.StreamState{}, err
	}
	return stream.CachedInfo().State, nil
}

// A Depth counts the tasks in a queue.
type Depth struct {
	Waiting int `json:"waiting"`
	Taken   int `json:"taken"`
}

func (j *Job) depth(ctx context.Context, of ...Queue) (Depth, error) {
	var d Depth
	for _, queue := range of {
		consumer, err := j.broker.js.Consumer(ctx, streamName(j.Key, tasks), string(queue))
		if err != nil {
			return d, err
		}
		d.Waiting += int(consumer.CachedInfo().NumPending)
		d.Taken += consumer.CachedInfo().NumAckPending
	}
	return d, nil
}

// Branches counts the tasks of the cases that have been started.
func (j *Job) Branches(ctx context.Context) (d Depth, err error) {
	err = j.request(ctx, "measure the queues", func(ctx context.Context) (err error) {
		d, err = j.depth(ctx, Center, BlowUp)
		return err
	})
	return d, err
}

// A Load says how much a job has on the broker.
type Load struct {
	Fresh    Depth `json:"fresh"`
	Branches Depth `json:"branches"`
	// Tasks and Reports count all that were ever published.
	Tasks   uint64 `json:"tasks"`
	Reports uint64 `json:"reports"`
	// Bytes is the storage that tasks and reports take now.
	Bytes uint64 `json:"bytes"`
	// Idle is set if no task was waiting or taken, and all their reports are counted.
	Idle bool `json:"-"`
}

// Load measures the job's streams.
func (j *Job) Load(ctx context.Context) (Load, error) {
	var l Load
	err := j.request(ctx, "measure the queues", func(ctx context.Context) error {
		before, err := j.state(ctx, tasks)
		if err != nil {
			return err
		}
		l = Load{Tasks: before.LastSeq, Bytes: before.Bytes}
		if l.Fresh, err = j.depth(ctx, Fresh); err != nil {
			return err
		}
		if l.Branches, err = j.depth(ctx, Center, BlowUp); err != nil {
			return err
		}
		if l.Fresh == (Depth{}) && l.Branches == (Depth{}) { // a task may have moved between queues meanwhile
			after, err := j.state(ctx, tasks)
			if err != nil {
				return err
			}
			l.Idle = after.LastSeq == before.LastSeq
		}
		log, err := j.state(ctx, reports)
		l.Reports, l.Bytes = log.LastSeq, l.Bytes+log.Bytes
		return err
	})
	return l, err
}
