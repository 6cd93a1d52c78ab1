package ops

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"time"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"

	"github.com/blowup/blowup/schema"
)

// objectHeader names the object that holds the body of a message over the payload limit.
const objectHeader = "Blowup-Object"

// objectTimeout bounds one attempt to move an object.
const objectTimeout = time.Minute

// payloadLimit leaves room for headers.
func (b *Broker) payloadLimit() int64 { return b.conn.MaxPayload() - 512 }

// publish stores a message in one of the job's streams, and returns its number
// there. It may be stored twice. The error may be schema.ErrOversized.
func (j *Job) publish(ctx context.Context, stream, tail string, m schema.Message) (uint64, error) {
	data, err := schema.Encode(m)
	if err != nil {
		return 0, err
	}
	j.Metrics.count(stream, len(data))
	msg := &nats.Msg{Subject: subjectName(j.Key, stream, tail), Data: data}
	if int64(len(data)) > j.broker.payloadLimit() {
		name, err := j.putObject(ctx, data)
		if err != nil {
			return 0, err
		}
		msg.Data, msg.Header = nil, nats.Header{objectHeader: {name}}
	}
	var number uint64
	err = j.request(ctx, "publish to the "+stream, func(ctx context.Context) error {
		ack, err := j.broker.js.PublishMsg(ctx, msg)
		if err == nil {
			number = ack.Sequence
		}
		return err
	})
	return number, err
}

func (j *Job) withObjects(ctx context.Context, what string, f func(context.Context, jetstream.ObjectStore) error) error {
	return j.retry(ctx, what, objectTimeout, func(ctx context.Context) error {
		opening, cancel := context.WithTimeout(ctx, requestTimeout)
		defer cancel()
		store, err := j.broker.js.ObjectStore(opening, bucketName(j.Key))
		if err != nil {
			return err
		}
		return f(ctx, store)
	})
}

func (j *Job) putObject(ctx context.Context, data []byte) (string, error) {
	options := &jetstream.ObjectMetaOptions{ChunkSize: uint32(min(128<<10, j.broker.payloadLimit()))}
	meta := jetstream.ObjectMeta{Name: NewToken(), Opts: options}
	return meta.Name, j.withObjects(ctx, "store a large message", func(ctx context.Context, store jetstream.ObjectStore) error {
		_, err := store.Put(ctx, meta, bytes.NewReader(data))
		return err
	})
}

// A parcel is a message that has been received.
type parcel struct {
	data   []byte
	object string // the object that held the data, if any
	fault  error  // why the message cannot be used
}

// unpack decodes a message into m. It fails only if the broker does.
func (j *Job) unpack(ctx context.Context, msg jetstream.Msg, m schema.Message) (parcel, error) {
	p := parcel{data: msg.Data()}
	if name := msg.Headers().Get(objectHeader); schema.IsToken(name) {
		p.object = name
		if err := j.getObject(ctx, &p); err != nil {
			return p, err
		}
	}
	if p.fault == nil {
		p.fault = schema.Decode(p.data, m)
	}
	return p, nil
}

// objectTries allows for a replica that has yet to hear of an object.
const objectTries = 8

func (j *Job) getObject(ctx context.Context, p *parcel) error {
	tries := 0
	return j.withObjects(ctx, "fetch a large message", func(ctx context.Context, store jetstream.ObjectStore) error {
		object, err := store.Get(ctx, p.object)
		if err == nil {
			defer object.Close()
			p.data, err = io.ReadAll(io.LimitReader(object, 2*schema.MaxMessageSize))
		}
		if errors.Is(err, jetstream.ErrObjectNotFound) || errors.Is(err, jetstream.ErrDigestMismatch) || errors.Is(err, jetstream.ErrBadObjectMeta) {
			if tries++; tries == objectTries {
				p.fault = fmt.Errorf("%w: its body is lost: %w", schema.ErrMalformed, err)
				return nil
			}
		}
		return err
	})
}

func (j *Job) deleteObject(ctx context.Context, name string) error {
	if name == "" {
		return nil
	}
	return j.withObjects(ctx, "delete a large message", func(ctx context.Context, store jetstream.ObjectStore) error {
		return unless(unless(store.Delete(ctx, name), jetstream.ErrObjectNotFound), jetstream.ErrBadObjectMeta)
	})
}
