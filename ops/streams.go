package ops

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/nats-io/nats.go/jetstream"

	"github.com/blowup/blowup/schema"
)

// The streams of a job. Each is also the third token of its subjects.
const (
	tasks   = "tasks"
	reports = "reports"
	board   = "board"
)

func streamName(key, stream string) string        { return bucketName(key) + "_" + stream }
func bucketName(key string) string                { return "blowup_" + key }
func subjectName(key, stream, tail string) string { return "blowup." + key + "." + stream + "." + tail }

// streamConfig sets no limit, and would refuse new messages if an account did:
// the default is to drop old ones in silence.
func (b *Broker) streamConfig(name, subjects string) jetstream.StreamConfig {
	return jetstream.StreamConfig{
		Name: name, Subjects: []string{subjects},
		Storage: jetstream.FileStorage, Replicas: b.replicas(), Discard: jetstream.DiscardNew,
	}
}

// boardConfig keeps the last message on each subject. Unlike a key-value bucket,
// such a stream is read from its leader and never from a stale replica.
func (b *Broker) boardConfig(name, subjects string) jetstream.StreamConfig {
	config := b.streamConfig(name, subjects)
	config.MaxMsgsPerSubject = 1
	return config
}

// errReplicas is the server's code for replicas without a cluster.
const errReplicas jetstream.ErrorCode = 10074

// create makes a stream unless it exists.
func (b *Broker) create(ctx context.Context, config jetstream.StreamConfig) error {
	return b.request(ctx, "create a stream", func(ctx context.Context) error {
		_, err := b.js.CreateStream(ctx, config)
		if api, ok := errors.AsType[*jetstream.APIError](err); ok && api.ErrorCode == errReplicas {
			return final{fmt.Errorf("the broker is no cluster, so it cannot keep %d replicas", config.Replicas)}
		}
		return unless(err, jetstream.ErrStreamNameAlreadyInUse)
	})
}

func (b *Broker) createStreams(ctx context.Context, job schema.Job) error {
	work := b.streamConfig(streamName(job.Key, tasks), subjectName(job.Key, tasks, "*"))
	work.Retention = jetstream.WorkQueuePolicy
	for _, config := range []jetstream.StreamConfig{
		work,
		b.streamConfig(streamName(job.Key, reports), subjectName(job.Key, reports, "*")),
		b.boardConfig(streamName(job.Key, board), subjectName(job.Key, board, ">")),
	} {
		if err := b.create(ctx, config); err != nil {
			return err
		}
	}
	for _, queue := range queues {
		if err := b.createQueue(ctx, job, queue); err != nil {
			return err
		}
	}
	return b.request(ctx, "create the object store", func(ctx context.Context) error {
		_, err := b.js.CreateObjectStore(ctx, jetstream.ObjectStoreConfig{Bucket: bucketName(job.Key), Replicas: b.replicas()})
		return unless(err, jetstream.ErrBucketExists)
	})
}

// createQueue sets no limit on deliveries: a task past it would stay in the
// stream unseen. Workers deal with a task that keeps coming back.
func (b *Broker) createQueue(ctx context.Context, job schema.Job, queue Queue) error {
	return b.request(ctx, "create a queue", func(ctx context.Context) error {
		_, err := b.js.CreateOrUpdateConsumer(ctx, streamName(job.Key, tasks), jetstream.ConsumerConfig{
			Durable: string(queue), FilterSubject: subjectName(job.Key, tasks, string(queue)),
			AckPolicy: jetstream.AckExplicitPolicy, AckWait: job.AckWait,
			MaxDeliver: -1, MaxAckPending: -1, MaxWaiting: 1 << 17,
		})
		return err
	})
}

func (b *Broker) deleteStreams(ctx context.Context, key string) error {
	for _, name := range []string{streamName(key, tasks), streamName(key, reports), streamName(key, board), "OBJ_" + bucketName(key)} {
		err := b.request(ctx, "delete a stream", func(ctx context.Context) error {
			return unless(b.js.DeleteStream(ctx, name), jetstream.ErrStreamNotFound)
		})
		if err != nil {
			return err
		}
	}
	return nil
}

// purgeTimeout allows for a purge that frees gigabytes.
const purgeTimeout = 15 * time.Second

func (b *Broker) purge(ctx context.Context, name string, options ...jetstream.StreamPurgeOpt) error {
	return b.retry(ctx, "free storage", purgeTimeout, func() error {
		var stream jetstream.Stream
		err := b.attempt(ctx, requestTimeout, func(ctx context.Context) (err error) {
			stream, err = b.js.Stream(ctx, name)
			return err
		})
		if err == nil {
			err = b.attempt(ctx, purgeTimeout, func(ctx context.Context) error { return stream.Purge(ctx, options...) })
		}
		return unless(err, jetstream.ErrStreamNotFound)
	})
}

// unless returns err, unless it is the harmless one.
func unless(err, harmless error) error {
	if errors.Is(err, harmless) {
		return nil
	}
	return err
}
