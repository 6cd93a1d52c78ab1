package ops

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/nats-io/nats.go/jetstream"

	"github.com/blowup/blowup/schema"
)

// post replaces the notice on a topic.
func (j *Job) post(ctx context.Context, topic string, m schema.Message) error {
	data, err := schema.Encode(m)
	if err != nil {
		return err
	}
	j.Metrics.count(board, len(data))
	return j.request(ctx, "post a notice", func(ctx context.Context) error {
		_, err := j.broker.js.Publish(ctx, subjectName(j.Key, board, topic), data)
		return err
	})
}

// notice returns the notice on a topic, or a blank one. No notice is the only
// copy of anything, so one that cannot be read is set aside and taken as blank.
func notice[T any, M interface {
	*T
	schema.Message
}](ctx context.Context, j *Job, topic string) (M, error) {
	var msg *jetstream.RawStreamMsg
	err := j.request(ctx, "read a notice", func(ctx context.Context) (err error) {
		msg, err = j.board.GetLastMsgForSubject(ctx, subjectName(j.Key, board, topic))
		return unless(err, jetstream.ErrMsgNotFound)
	})
	m := M(new(T))
	if err != nil || msg == nil {
		return m, err
	}
	if why := schema.Decode(msg.Data, m); why != nil {
		m = new(T)
		return m, errors.Join(j.setAside(ctx, board, msg.Sequence, msg.Data, why), j.post(ctx, topic, m))
	}
	return m, nil
}

// PostProgress tells the other roles how far the collector is.
func (j *Job) PostProgress(ctx context.Context, p *schema.Progress) error {
	err := j.post(ctx, "progress", p)
	j.mu.Lock()
	defer j.mu.Unlock()
	j.read = time.Time{}
	return err
}

// ProgressInterval is the least time between two postings, and between two readings, of the progress.
const ProgressInterval = 25 * time.Millisecond

// Progress returns the collector's last word, which the caller must not change.
func (j *Job) Progress(ctx context.Context) (*schema.Progress, error) {
	j.mu.Lock()
	p, read := j.progress, j.read
	j.mu.Unlock()
	if time.Since(read) < ProgressInterval {
		return p, nil
	}
	p, err := notice[schema.Progress](ctx, j, "progress")
	if err == nil {
		j.mu.Lock()
		j.progress, j.read = p, time.Now()
		j.mu.Unlock()
	}
	return p, err
}

// PostCursor notes how far the producer is.
func (j *Job) PostCursor(ctx context.Context, c *schema.Cursor) error {
	return j.post(ctx, "cursor", c)
}

// Cursor returns how far the producer is.
func (j *Job) Cursor(ctx context.Context) (*schema.Cursor, error) {
	return notice[schema.Cursor](ctx, j, "cursor")
}

// setAside keeps the head of a message that cannot be used. Its topic is the
// message's place, so it is counted once however often it is met.
func (j *Job) setAside(ctx context.Context, stream string, number uint64, data []byte, why error) error {
	j.Metrics.SetAside.Add(1)
	reason := fmt.Sprintf("%.200s", why)
	j.Log.Warn("set a message aside", "stream", stream, "number", number, "reason", reason)
	return j.post(ctx, fmt.Sprintf("aside.%s.%d", stream, number), &schema.Aside{Reason: reason, Head: data[:min(len(data), 1024)]})
}

// CountAside returns the number of messages that have been set aside.
func (j *Job) CountAside(ctx context.Context) (int, error) {
	count := 0
	err := j.request(ctx, "count the messages set aside", func(ctx context.Context) error {
		stream, err := j.broker.js.Stream(ctx, streamName(j.Key, board))
		if err != nil {
			return err
		}
		info, err := stream.Info(ctx, jetstream.WithSubjectFilter(subjectName(j.Key, board, "aside.>")))
		if err == nil {
			count = len(info.State.Subjects)
		}
		return err
	})
	return count, err
}
