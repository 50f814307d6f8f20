package opt

import (
	"iter"
	"slices"
)

// A listing holds a list of numbers for each version or block, all in two slices.
type listing struct {
	head  []int32
	links []link // from 1
}

type link struct{ item, next int32 }

// reset makes so many empty lists.
func (l *listing) reset(lists int) {
	l.head, l.links = zeroed(l.head, lists), append(slices.Grow(l.links[:0], lists), link{})
}

func (l *listing) add(list, item int) {
	l.links = append(l.links, link{int32(item), l.head[list]})
	l.head[list] = int32(len(l.links) - 1)
}

// of yields a list, from the last item that was added.
func (l *listing) of(list int) iter.Seq[int] {
	return func(yield func(int) bool) {
		for at := l.head[list]; at != 0 && yield(int(l.links[at].item)); {
			at = l.links[at].next
		}
	}
}
