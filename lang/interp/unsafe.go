package interp

import "unsafe"

// This file holds the package's only use of unsafe: it views words as bytes, so
// that strings can share the heap with other objects and still be copied and
// compared at full speed. Neither type holds a Go pointer and each view covers no
// more than its words, so Go's collector and its bounds checks work as ever.

// asBytes returns the bytes of the words, without copying them.
func asBytes(words []word) []byte {
	return unsafe.Slice((*byte)(unsafe.Pointer(unsafe.SliceData(words))), len(words)*wordSize)
}

// firstByteOf returns the byte of w that comes first in memory.
func firstByteOf(w *word) byte { return *(*byte)(unsafe.Pointer(w)) }
