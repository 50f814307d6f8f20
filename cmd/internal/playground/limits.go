package playground

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"runtime"
	"runtime/metrics"
	"sync"
	"time"
)

// The limits of a request. docs/playground.md lists them too.
const (
	maxRequest = 128 << 10
	maxReply   = 4 << 20
	maxTime    = 8 * time.Second
	maxHeap    = 1 << 30 // of the whole server

	maxWaiting = 200 // requests in the queue of one pool
	maxWait    = 30 * time.Second

	maxStates = 3000 // of any automaton
	maxCells  = 150_000
)

var (
	errBusy     = errors.New("the playground is busy: try again in a moment")
	errTime     = fmt.Errorf("this takes more than the playground's limit of %v; the dragonet command has none", maxTime)
	errMemory   = errors.New("this needs more memory than the playground allows; the dragonet command may manage it")
	errTooLarge = errors.New("this is too large to show here; the dragonet command can write it to a file")
)

// A pool lets a few jobs run at once, and a bounded number wait.
type pool struct{ running, admitted chan struct{} }

func newPool() *pool {
	workers := min(max(runtime.GOMAXPROCS(0), 2), 4)
	return &pool{make(chan struct{}, workers), make(chan struct{}, workers+maxWaiting)}
}

// run waits for a turn, and then does a job under the limits on time and memory.
func (p *pool) run(ctx context.Context, memory *memoryGuard, job func(context.Context) error) error {
	select {
	case p.admitted <- struct{}{}:
		defer func() { <-p.admitted }()
	default:
		return errBusy
	}
	select {
	case p.running <- struct{}{}:
		defer func() { <-p.running }()
	case <-time.After(maxWait):
		return errBusy
	case <-ctx.Done():
		return context.Cause(ctx)
	}
	ctx, stopClock := context.WithTimeoutCause(ctx, maxTime, errTime)
	defer stopClock()
	ctx, cancel := context.WithCancelCause(ctx)
	defer cancel(nil)
	go memory.watch(ctx, cancel)
	err := job(ctx)
	if err != nil && ctx.Err() != nil {
		return context.Cause(ctx)
	}
	return err
}

// A memoryGuard cancels the jobs that are running when the heap is too large. The
// analyses bound their steps for a command line, where one may have all the memory.
type memoryGuard struct{ collecting sync.Mutex }

func (g *memoryGuard) watch(ctx context.Context, cancel context.CancelCauseFunc) {
	ticker := time.NewTicker(50 * time.Millisecond)
	defer ticker.Stop()
	for {
		select {
		case <-ctx.Done():
			return
		case <-ticker.C:
			if g.isExceeded() {
				cancel(errMemory)
			}
		}
	}
}

func (g *memoryGuard) isExceeded() bool {
	g.collecting.Lock()
	defer g.collecting.Unlock()
	if heapSize() <= maxHeap {
		return false
	}
	runtime.GC() // it may be what an earlier job left behind
	return heapSize() > maxHeap/2
}

func heapSize() uint64 {
	sample := []metrics.Sample{{Name: "/memory/classes/heap/objects:bytes"}}
	metrics.Read(sample)
	return sample[0].Value.Uint64()
}

// capture returns what write writes, unless that is more than a reply can hold.
func capture(ctx context.Context, write func(io.Writer) error) ([]byte, error) {
	w := &boundedWriter{ctx: ctx}
	if err := write(w); err != nil {
		return nil, err
	}
	return w.data, w.err
}

type boundedWriter struct {
	ctx  context.Context
	data []byte
	err  error
}

func (w *boundedWriter) Write(p []byte) (int, error) {
	if len(w.data)+len(p) > maxReply {
		w.err = errTooLarge
	}
	if w.err = cmp.Or(w.err, w.ctx.Err()); w.err != nil {
		return 0, w.err
	}
	w.data = append(w.data, p...)
	return len(p), nil
}
