package compiler

import "runtime"

// prepareHeap sets the heap up for compiling so many bytes of text, and returns a function
// to call when that is done.
//
// Nearly all that the front end allocates is still in use when it ends, so collecting on
// the way is work for nothing. A ballast raises the collector's threshold in proportion to
// the program. It is never touched, so it takes no real memory.
func prepareHeap(text int) (done func()) {
	const (
		worthwhile  = 1 << 20
		heapPerByte = 8 // for the tree and the symbols
	)
	if text < worthwhile {
		return func() {}
	}
	ballast := make([]byte, heapPerByte*text)
	askForHugePages(heapPerByte * text)
	return func() { runtime.KeepAlive(ballast) }
}
