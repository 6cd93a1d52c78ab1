package ops

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"log/slog"
	"sync"
	"time"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"
)

// ErrUnavailable is returned when the broker cannot be reached, or keeps refusing a request.
var ErrUnavailable = errors.New("the broker is unavailable")

// Options say how a process uses its broker. A zero field takes its default.
type Options struct {
	// Patience is how long a call goes on trying: two minutes by default.
	Patience time.Duration
	// Replicas is the number of copies of a new stream: by default 3 on a cluster, else 1.
	Replicas int
	Log      *slog.Logger
	Metrics  *Metrics
}

// A Broker is a connection to NATS. It is safe for concurrent use.
type Broker struct {
	Options
	conn   *nats.Conn
	js     jetstream.JetStream
	access Access

	mu       sync.Mutex
	link     context.Context // ends when the connection breaks
	unlink   context.CancelFunc
	warned   time.Time
	registry registryCache
}

// requestTimeout bounds one attempt at a small request.
const requestTimeout = 3 * time.Second

// Connect connects to a broker. It fails at once if none answers.
func Connect(a Access, o Options) (*Broker, error) {
	options, err := a.options()
	if err != nil {
		return nil, err
	}
	return connect(a, o, options)
}

func connect(a Access, o Options, options []nats.Option) (*Broker, error) {
	o.Patience = cmp.Or(o.Patience, 2*time.Minute)
	o.Log = cmp.Or(o.Log, slog.New(slog.DiscardHandler))
	o.Metrics = cmp.Or(o.Metrics, &Metrics{})
	b := &Broker{Options: o, access: a}
	b.link, b.unlink = context.WithCancel(context.Background())
	var err error
	b.conn, err = nats.Connect(a.URL, append(options,
		nats.Name("blowup"),
		nats.MaxReconnects(-1), nats.ReconnectWait(100*time.Millisecond), nats.ReconnectJitter(100*time.Millisecond, time.Second),
		nats.ReconnectBufSize(-1), // a request is tried again by its caller, not sent late as well
		nats.PingInterval(10*time.Second), nats.MaxPingsOutstanding(3),
		nats.DisconnectErrHandler(func(*nats.Conn, error) { b.breakLink() }),
		nats.ErrorHandler(func(_ *nats.Conn, _ *nats.Subscription, err error) { b.warn("use the connection", err) }),
	)...)
	if err != nil {
		return nil, a.explain(err)
	}
	if b.js, err = jetstream.New(b.conn); err == nil {
		err = b.needJetStream()
	}
	if err != nil {
		b.Close()
		return nil, err
	}
	return b, nil
}

func (b *Broker) needJetStream() error {
	ctx, cancel := context.WithTimeout(context.Background(), time.Second)
	defer cancel()
	_, err := b.js.AccountInfo(ctx)
	if errors.Is(err, jetstream.ErrJetStreamNotEnabled) || errors.Is(err, jetstream.ErrJetStreamNotEnabledForAccount) {
		return fmt.Errorf("the NATS server at %s does not offer JetStream; start it with -js", b.access)
	}
	return nil // a cluster that is choosing a leader may not answer yet
}

// Close sends what is buffered and closes the connection.
func (b *Broker) Close() {
	if b.conn.IsConnected() {
		_ = b.conn.FlushTimeout(time.Second) // what is lost here is delivered again
	}
	b.conn.Close()
}

// breakLink ends the attempts in flight, whose answers will never come.
func (b *Broker) breakLink() {
	b.mu.Lock()
	defer b.mu.Unlock()
	b.unlink()
	b.link, b.unlink = context.WithCancel(context.Background())
}

// attempt runs f once, for a limited time and while the connection holds.
func (b *Broker) attempt(ctx context.Context, timeout time.Duration, f func(context.Context) error) error {
	b.mu.Lock()
	link := b.link
	b.mu.Unlock()
	if !b.conn.IsConnected() {
		return errors.New("no connection")
	}
	ctx, cancel := context.WithTimeout(ctx, timeout)
	defer cancel()
	defer context.AfterFunc(link, cancel)()
	return f(ctx)
}

// A final error is one that trying again cannot cure.
type final struct{ error }

// retry runs f until it succeeds, its error is final, or patience is spent.
// Waiting is counted by the attempt, so that a process that was suspended for
// a day does not give up when it wakes.
func (b *Broker) retry(ctx context.Context, what string, timeout time.Duration, f func() error) error {
	var waited time.Duration
	for pause := 10 * time.Millisecond; ; pause = min(2*pause, 500*time.Millisecond) {
		began := time.Now()
		err := f()
		if err == nil {
			return nil
		}
		if ctx.Err() != nil {
			return context.Cause(ctx)
		}
		if stop, ok := errors.AsType[final](err); ok {
			return stop.error
		}
		if waited += min(time.Since(began), timeout) + pause; waited > b.Patience {
			return b.giveUp(what, err)
		}
		if waited > time.Second {
			b.warn(what, err)
		}
		if err := Sleep(ctx, pause); err != nil {
			return err
		}
	}
}

// request retries a small request.
func (b *Broker) request(ctx context.Context, what string, f func(context.Context) error) error {
	return b.retry(ctx, what, requestTimeout, func() error { return b.attempt(ctx, requestTimeout, f) })
}

func (b *Broker) giveUp(what string, err error) error {
	cause := b.access.redact(err.Error())
	return fmt.Errorf("%w: could not %s at %s for %v: %s", ErrUnavailable, what, b.access, b.Patience, cause)
}

// warn logs trouble with the broker, at most every ten seconds.
func (b *Broker) warn(what string, err error) {
	b.mu.Lock()
	defer b.mu.Unlock()
	if time.Since(b.warned) > 10*time.Second {
		b.warned = time.Now()
		b.Log.Warn("trouble with the broker; trying again", "broker", b.access.String(), "to", what, "error", b.access.redact(err.Error()))
	}
}

func (b *Broker) replicas() int {
	if b.Replicas == 0 && b.conn.ConnectedClusterName() != "" {
		return 3
	}
	return max(b.Replicas, 1)
}

// Backoff returns the time until the next look at something awaited since the given moment.
func Backoff(since time.Time) time.Duration {
	return min(max(ProgressInterval, time.Since(since)/4), time.Second)
}

// Sleep waits for d, or returns the cause if ctx ends first.
func Sleep(ctx context.Context, d time.Duration) error {
	select {
	case <-ctx.Done():
		return context.Cause(ctx)
	case <-time.After(d):
		return nil
	}
}
