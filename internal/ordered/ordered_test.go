package ordered

import (
	"context"
	"errors"
	"fmt"
	"io"
	"strings"
	"testing"
)

func count(n int, end error) func(func(int, error) bool) {
	return func(yield func(int, error) bool) {
		for i := range n {
			if !yield(i, nil) {
				return
			}
		}
		if end != nil {
			yield(0, end)
		}
	}
}

func TestOrderSurvivesASlowItemAndAnError(t *testing.T) {
	lastDone, broken := make(chan struct{}), errors.New("broken")
	task := func(ctx context.Context, i int) ([]byte, error) {
		switch i {
		case 0:
			<-lastDone
		case 5:
			close(lastDone)
		}
		return fmt.Append(nil, i), ctx.Err()
	}
	var out strings.Builder
	n, err := Write(t.Context(), &out, count(6, broken), 2, func() Task[int] { return task })
	if n != 6 || !errors.Is(err, broken) || out.String() != "012345" {
		t.Errorf("got %d, %v, %q", n, err, out.String())
	}
}

func TestResultsAppearWhileTheStreamIsBlocked(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	blocked := func(yield func(int, error) bool) {
		yield(7, nil)
		<-t.Context().Done()
	}
	r, w := io.Pipe()
	go func() {
		_, _ = r.Read(make([]byte, 8))
		cancel()
	}()
	task := func(_ context.Context, i int) ([]byte, error) { return fmt.Append(nil, i), nil }
	if n, err := Write(ctx, w, blocked, 1, func() Task[int] { return task }); n != 1 || !errors.Is(err, context.Canceled) {
		t.Errorf("got %d, %v", n, err)
	}
}

func TestAWriteErrorEndsTheWork(t *testing.T) {
	r, w := io.Pipe()
	r.Close()
	task := func(context.Context, int) ([]byte, error) { return make([]byte, 1000), nil }
	if _, err := Write(t.Context(), w, count(1<<30, nil), 2, func() Task[int] { return task }); !errors.Is(err, io.ErrClosedPipe) {
		t.Errorf("got %v", err)
	}
}
