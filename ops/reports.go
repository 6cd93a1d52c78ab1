package ops

import (
	"context"
	"errors"
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"github.com/nats-io/nats.go/jetstream"

	"github.com/blowup/blowup/schema"
)

// Reports with parts have a subject of their own, so that a case that stays open
// for days does not keep the storage of the finished ones.
const (
	finishedReports = "finished"
	partReports     = "parts"
)

// Report publishes results and returns the report's number. The error may be schema.ErrOversized.
func (j *Job) Report(ctx context.Context, r *schema.Report) (uint64, error) {
	if len(r.Parts) > 0 {
		return j.publish(ctx, reports, partReports, r)
	}
	return j.publish(ctx, reports, finishedReports, r)
}

// An Entry is a place in the log of reports.
type Entry struct {
	// Number is that of the report. No earlier report is still to be read.
	Number uint64
	// Report is nil if the reader has come to the end and is waiting.
	Report *schema.Report
	// Size is the length of the message.
	Size int
}

// A Reader reads the reports of a job in order, from the oldest that the broker keeps.
// Nothing is acknowledged: a report stays until it is released.
type Reader struct {
	job       *Job
	consumer  jetstream.Consumer
	delivered uint64 // the consumer's count, in which a gap shows a lost message
	last      uint64

	// sieves rises before and after each purge of one subject. The consumer is younger than sievesBefore.
	sieves       atomic.Int64
	sievesBefore int64

	mu      sync.Mutex
	objects []storedBody
}

// A storedBody is an object that belongs to a report.
type storedBody struct {
	name   string
	number uint64
	parts  bool
}

// NewReader returns a reader at the start of the log.
func (j *Job) NewReader() *Reader { return &Reader{job: j} }

// quietWait is the silence after which the reader looks whether it is at the end.
const quietWait = 300 * time.Millisecond

var errGap = errors.New("a report was lost on its way")

// Read sends entries to out until ctx ends or the broker fails.
func (r *Reader) Read(ctx context.Context, out chan<- Entry) error {
	for {
		var batch jetstream.MessageBatch
		err := r.job.request(ctx, "read the reports", func(ctx context.Context) (err error) {
			if err = r.open(ctx); err == nil {
				batch, err = r.consumer.Fetch(16, jetstream.FetchMaxWait(quietWait))
			}
			return err
		})
		if err != nil {
			return err
		}
		before := r.delivered
		if err = r.drain(ctx, batch, out); err == nil && r.delivered == before {
			err = r.confirmEnd(ctx, out)
		}
		if errors.Is(err, errGap) {
			r.consumer = nil // the broker forgets it by itself
		} else if err != nil {
			return err
		}
	}
}

// open makes a consumer that starts after the last report read, if there is none.
func (r *Reader) open(ctx context.Context) error {
	if r.consumer != nil {
		return nil
	}
	state, err := r.job.state(ctx, reports)
	if err != nil {
		return err
	}
	if state.LastSeq < r.last { // the broker has lost the end of its log
		r.last = 0
	}
	r.delivered, r.sievesBefore = 0, r.sieves.Load()
	r.consumer, err = r.job.broker.js.CreateConsumer(ctx, streamName(r.job.Key, reports), jetstream.ConsumerConfig{
		DeliverPolicy: jetstream.DeliverByStartSequencePolicy, OptStartSeq: r.last + 1,
		AckPolicy: jetstream.AckNonePolicy, MemoryStorage: true, Replicas: 1, InactiveThreshold: time.Minute,
	})
	return err
}

func (r *Reader) drain(ctx context.Context, batch jetstream.MessageBatch, out chan<- Entry) error {
	for {
		select {
		case <-ctx.Done():
			return context.Cause(ctx)
		case msg, ok := <-batch.Messages():
			if !ok {
				return nil
			}
			if err := r.accept(ctx, msg, out); err != nil {
				return err
			}
		}
	}
}

func (r *Reader) accept(ctx context.Context, msg jetstream.Msg, out chan<- Entry) error {
	meta, err := msg.Metadata()
	if err != nil || meta.Sequence.Consumer != r.delivered+1 || r.jumps(meta.Sequence.Stream-1) {
		return errGap
	}
	r.delivered, r.last = meta.Sequence.Consumer, meta.Sequence.Stream
	report := new(schema.Report)
	p, err := r.job.unpack(ctx, msg, report)
	if err != nil {
		return err
	}
	if p.object != "" {
		r.mu.Lock()
		r.objects = append(r.objects, storedBody{p.object, r.last, len(report.Parts) > 0})
		r.mu.Unlock()
	}
	if p.fault != nil {
		return r.job.setAside(ctx, reports, r.last, p.data, p.fault)
	}
	return emit(ctx, out, Entry{Number: r.last, Report: report, Size: len(p.data)})
}

// jumps reports whether the consumer cannot be believed that no report is left up
// to the given number. In NATS 2.9, purging one subject makes the consumers that
// exist then skip messages on the others.
func (r *Reader) jumps(number uint64) bool {
	return number != r.last && (r.sieves.Load() != r.sievesBefore || r.sievesBefore%2 == 1)
}

// confirmEnd tells an empty log from a consumer that has gone or has lost messages.
func (r *Reader) confirmEnd(ctx context.Context, out chan<- Entry) error {
	var state jetstream.StreamState
	var info *jetstream.ConsumerInfo
	err := r.job.broker.attempt(ctx, requestTimeout, func(ctx context.Context) (err error) {
		if state, err = r.job.state(ctx, reports); err == nil {
			info, err = r.consumer.Info(ctx)
		}
		return err
	})
	if err != nil || info.Delivered.Consumer != r.delivered || state.LastSeq < r.last {
		return errGap
	}
	if info.NumPending > 0 {
		return nil
	}
	if r.jumps(state.LastSeq) {
		return errGap
	}
	// The numbers after r.last belong to reports that were released, or are just arriving.
	return emit(ctx, out, Entry{Number: state.LastSeq})
}

func emit(ctx context.Context, out chan<- Entry, e Entry) error {
	select {
	case <-ctx.Done():
		return context.Cause(ctx)
	case out <- e:
		return nil
	}
}

// SetAside counts a report that could be read but not used.
func (r *Reader) SetAside(ctx context.Context, e Entry, why error) error {
	return r.job.setAside(ctx, reports, e.Number, nil, why)
}

// Release frees the reports below number end, except the parts from number keep on.
func (r *Reader) Release(ctx context.Context, end, keep uint64) error {
	name, keep := streamName(r.job.Key, reports), min(keep, end)
	var err error
	if keep > 1 { // to the broker, 0 means everything
		err = r.job.broker.purge(ctx, name, jetstream.WithPurgeSequence(keep))
	}
	if err == nil && keep < end && end > 1 {
		r.sieves.Add(1)
		err = r.job.broker.purge(ctx, name, jetstream.WithPurgeSequence(end), jetstream.WithPurgeSubject(subjectName(r.job.Key, reports, finishedReports)))
		r.sieves.Add(1)
	}
	var free []string
	r.mu.Lock()
	r.objects = slices.DeleteFunc(r.objects, func(b storedBody) bool {
		released := b.number < keep || b.number < end && !b.parts
		if released {
			free = append(free, b.name)
		}
		return released
	})
	r.mu.Unlock()
	for _, name := range free {
		if err == nil {
			err = r.job.deleteObject(ctx, name)
		}
	}
	return err
}
