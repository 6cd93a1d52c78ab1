package ops

import (
	"context"
	"fmt"
	"time"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"

	"github.com/blowup/blowup/schema"
)

// A Queue holds the tasks that wait for a stage.
type Queue string

// The queues. Fresh cases wait for the center stage too, but apart, so that
// cases that have been started can go first.
const (
	Fresh  Queue = "fresh"
	Center Queue = "center"
	BlowUp Queue = "blowup"
)

var queues = []Queue{Fresh, Center, BlowUp}

// Send queues a task. It never waits for room: workers send too, and would wait for each other.
func (j *Job) Send(ctx context.Context, queue Queue, t *schema.Task) error {
	_, err := j.publish(ctx, tasks, string(queue), t)
	return err
}

// A Delivery is a task in the hands of a worker. The broker gives it to no other
// while this process lives, until Done, SetAside or Return is called.
type Delivery struct {
	schema.Task
	// Count is the number of times that the task has been delivered, this one included.
	Count uint64

	job     *Job
	msg     jetstream.Msg
	number  uint64
	parcel  parcel
	release context.CancelFunc // ends the heartbeat
}

// pullWait is the life of one request for a message.
const pullWait = 2 * time.Second

// Take waits a short while for a task, and returns nil if none comes. It asks for
// only one, since a task that waits here is kept from other workers.
func (j *Job) Take(ctx context.Context, queue Queue) (*Delivery, error) {
	var msg jetstream.Msg
	err := j.retry(ctx, "take a task", pullWait, func(ctx context.Context) (err error) {
		msg, err = j.queues[queue].Next(jetstream.FetchContext(ctx))
		return unless(unless(err, nats.ErrTimeout), context.DeadlineExceeded)
	})
	if err != nil || msg == nil {
		return nil, err
	}
	meta, err := msg.Metadata()
	if err != nil {
		return nil, nil // no task: something else came to our inbox
	}
	d := &Delivery{Count: meta.NumDelivered, job: j, msg: msg, number: meta.Sequence.Stream}
	if d.Count > 1 {
		j.Metrics.Redelivered.Add(1)
	}
	var held context.Context
	held, d.release = context.WithCancel(context.Background())
	go d.heartbeat(held)
	if d.parcel, err = j.unpack(ctx, msg, &d.Task); err != nil {
		d.Return()
		return nil, err
	}
	if d.parcel.fault != nil {
		return nil, d.SetAside(ctx, d.parcel.fault)
	}
	return d, nil
}

func (d *Delivery) heartbeat(ctx context.Context) {
	for Sleep(ctx, d.job.AckWait/4) == nil {
		_ = d.msg.InProgress() // if the broker is away, the task may run twice, which is harmless
	}
}

// Done takes the task off its queue. All that follows from it must have been published.
func (d *Delivery) Done(ctx context.Context) error {
	defer d.release()
	err := d.job.request(ctx, "acknowledge a task", func(ctx context.Context) error {
		if d.parcel.object != "" { // the body must outlive the task
			return d.msg.DoubleAck(ctx)
		}
		return d.msg.Ack()
	})
	if err != nil {
		return err
	}
	return d.job.deleteObject(ctx, d.parcel.object)
}

// SetAside takes a task that cannot be used off its queue, and counts it.
func (d *Delivery) SetAside(ctx context.Context, why error) error {
	if err := d.job.setAside(ctx, tasks, d.number, d.parcel.data, why); err != nil {
		d.Return()
		return err
	}
	return d.Done(ctx)
}

// Return gives the task back, unless it is done.
func (d *Delivery) Return() {
	d.release()
	_ = d.msg.Nak() // if this is lost, the task comes back after the acknowledgement wait
}

// Trail returns what earlier workers have noted about this task.
func (d *Delivery) Trail(ctx context.Context) (*schema.Trail, error) {
	return notice[schema.Trail](ctx, d.job, d.trailTopic())
}

// PostTrail leaves a note for any worker that gets this task later.
func (d *Delivery) PostTrail(ctx context.Context, t *schema.Trail) error {
	return d.job.post(ctx, d.trailTopic(), t)
}

func (d *Delivery) trailTopic() string { return fmt.Sprint("trail.", d.number) }
