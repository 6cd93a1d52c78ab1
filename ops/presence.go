package ops

import (
	"context"
	"slices"
	"strings"
	"time"

	"github.com/nats-io/nats.go"

	"github.com/blowup/blowup/schema"
)

// rollCall is a plain NATS subject: a worker that has died leaves nothing behind.
const rollCall = "blowup.workers"

// Announce answers each roll call with describe's account, until stop is called.
func (b *Broker) Announce(describe func() *schema.Worker) (stop func(), err error) {
	sub, err := b.conn.Subscribe(rollCall, func(msg *nats.Msg) {
		if data, err := schema.Encode(describe()); err == nil {
			_ = msg.Respond(data) // the caller does without this worker
		}
	})
	return func() { _ = sub.Unsubscribe() }, err
}

// Workers returns the workers that answer within the given time, by name.
func (b *Broker) Workers(ctx context.Context, wait time.Duration) ([]schema.Worker, error) {
	sub, err := b.conn.SubscribeSync(b.conn.NewInbox())
	if err != nil {
		return nil, err
	}
	defer func() { _ = sub.Unsubscribe() }()
	if err := b.conn.PublishRequest(rollCall, sub.Subject, nil); err != nil {
		return nil, err
	}
	ctx, cancel := context.WithTimeout(ctx, wait)
	defer cancel()
	workers := []schema.Worker{}
	for {
		msg, err := sub.NextMsgWithContext(ctx)
		if err != nil { // the time is up, or there is no worker
			slices.SortFunc(workers, func(a, b schema.Worker) int { return strings.Compare(a.Name, b.Name) })
			return workers, nil
		}
		var w schema.Worker
		if schema.Decode(msg.Data, &w) == nil {
			workers = append(workers, w)
		}
	}
}
