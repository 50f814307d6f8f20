package interp

import "testing"

// CollectOften keeps heaps as small as they can be until the test ends.
func CollectOften(t *testing.T) {
	usual := roomyHeap
	roomyHeap = 0
	t.Cleanup(func() { roomyHeap = usual })
}
