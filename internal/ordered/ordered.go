// Package ordered works on a stream in parallel and writes the results in the stream's order.
package ordered

import (
	"bufio"
	"context"
	"errors"
	"io"
	"iter"
	"sync"
	"time"
)

const (
	// lead is how many items each worker may be ahead of a slow one.
	lead = 4096
	// flushInterval is the longest that a result waits in the buffer.
	flushInterval = 100 * time.Millisecond
)

// A Task turns an item into its text.
type Task[T any] func(context.Context, T) ([]byte, error)

type job[T any] struct {
	item T
	text []byte
	err  error
	done chan struct{}
}

// Write writes the text of each item to w, and returns how many it wrote. Each
// worker gets a task of its own. After an error, w holds the whole texts of the
// items before it. Write does not wait for a stream that is blocked when ctx ends.
func Write[T any](ctx context.Context, w io.Writer, items iter.Seq2[T, error], workers int, newTask func() Task[T]) (int64, error) {
	ctx, cancel := context.WithCancel(ctx)
	var running sync.WaitGroup
	defer running.Wait()
	defer cancel()
	todo, inOrder := make(chan *job[T], 64*workers), make(chan *job[T], lead*min(workers, 16))
	go feed(ctx, items, todo, inOrder)
	for range workers {
		running.Go(func() { serve(ctx, newTask(), todo) })
	}
	out := bufio.NewWriterSize(w, 64<<10)
	n, err := collect(ctx, out, inOrder)
	if flushErr := out.Flush(); !errors.Is(err, flushErr) && flushErr != nil {
		err = errors.Join(err, flushErr)
	}
	return n, err
}

func feed[T any](ctx context.Context, items iter.Seq2[T, error], todo, inOrder chan<- *job[T]) {
	defer close(inOrder)
	send := func(to chan<- *job[T], j *job[T]) bool {
		select {
		case to <- j:
			return true
		case <-ctx.Done():
			return false
		}
	}
	for item, err := range items {
		j := &job[T]{item: item, err: err, done: make(chan struct{})}
		if err != nil {
			close(j.done)
		}
		if !send(inOrder, j) || err != nil || !send(todo, j) {
			return
		}
	}
}

func serve[T any](ctx context.Context, task Task[T], todo <-chan *job[T]) {
	for {
		select {
		case j := <-todo:
			j.text, j.err = task(ctx, j.item)
			close(j.done)
		case <-ctx.Done():
			return
		}
	}
}

func collect[T any](ctx context.Context, out *bufio.Writer, inOrder <-chan *job[T]) (n int64, err error) {
	ticker := time.NewTicker(flushInterval)
	defer ticker.Stop()
	// Of next and done, only the one that is being waited for is not nil.
	var current *job[T]
	var done <-chan struct{}
	for next := inOrder; err == nil; {
		select {
		case current = <-next:
			if current == nil {
				return n, ctx.Err()
			}
			next, done = nil, current.done
		case <-done:
			if err = current.err; err == nil {
				_, err = out.Write(current.text)
				next, done, n = inOrder, nil, n+1
			}
		case <-ticker.C:
			err = out.Flush()
		case <-ctx.Done():
			err = ctx.Err()
		}
	}
	return n, err
}
