package compiler

import (
	"runtime"
	"syscall"
)

// askForHugePages leaves free space in the heap that the kernel will fill 2 MiB at a time.
// In pages of 4 KiB, faulting it in takes as long as parsing and checking do.
func askForHugePages(size int) {
	if syscall.Madvise(make([]byte, size), syscall.MADV_HUGEPAGE) == nil {
		runtime.GC()
	}
}
