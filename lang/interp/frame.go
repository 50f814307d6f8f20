package interp

import (
	"math/bits"
	"slices"

	"dragonet.example/dragonet/irgen/tac"
)

// A frame is the cells of a function's locals. A cell holds addresses always or
// never.
//
// Liveness is known for the first 64 cells, which in most functions is all of
// them. A set of those is one machine word, and that keeps the analysis linear in
// a function of any size. The other cells are untracked, and count as live until
// the function returns.
type frame struct {
	tracked   []word
	addresses cellSet // the tracked cells that hold addresses

	untracked      []word // those that hold addresses come first
	untrackedRoots int    // how many of them do
}

// A cellSet is a set of tracked cells, a bit for each.
type cellSet uint64

const maxTracked = 64

// cells ranges over a set of the frame's cells.
func (f *frame) cells(set cellSet) func(yield func(*word) bool) {
	return func(yield func(*word) bool) {
		for rest := uint64(set); rest != 0 && yield(&f.tracked[bits.TrailingZeros64(rest)]); {
			rest &= rest - 1
		}
	}
}

// A layout says where a function's locals are.
type layout struct {
	frame  *frame
	number []int32 // for each local, the number of its cell
	cell   []*word // for each number, the cell
}

func (l *layout) local(index int) *word { return l.cell[l.number[index]] }

// set returns the set of o's cell, which is empty unless o is a tracked local.
func (l *layout) set(o tac.Operand) cellSet {
	if o.Kind != tac.IsLocal {
		return 0
	}
	return 1 << l.number[o.Index()]
}

// isAddress reports whether values of type t are in the heap.
func isAddress(t tac.Type) bool { return t >= tac.String }

// layOut gives f a frame.
func layOut(f *tac.Function) layout {
	number, holdsAddress := numberCells(f)
	cells := make([]word, len(holdsAddress))
	tracked := min(len(cells), maxTracked)
	l := layout{&frame{tracked: cells[:tracked], untracked: cells[tracked:]}, number, make([]*word, len(cells))}
	last := len(cells)
	for n, address := range holdsAddress {
		switch {
		case n < tracked:
			l.cell[n] = &cells[n]
			if address {
				l.frame.addresses |= 1 << n
			}
		case address:
			l.cell[n] = &l.frame.untracked[l.frame.untrackedRoots]
			l.frame.untrackedRoots++
		default:
			last--
			l.cell[n] = &cells[last]
		}
	}
	return l
}

// numberCells returns the number of each local's cell, and which cells hold
// addresses. A local that is mentioned in only one basic block is dead outside it,
// since it is assigned before it is read. After its last mention, its cell is free
// for another such local.
func numberCells(f *tac.Function) (number []int32, holdsAddress []bool) {
	const none = -1
	number = slices.Repeat([]int32{none}, len(f.Locals))
	lastMention := lastMentions(f)
	newCell := func(local int) {
		number[local] = int32(len(holdsAddress))
		holdsAddress = append(holdsAddress, isAddress(f.Locals[local].Type))
	}
	for param := range f.Params {
		newCell(param)
	}
	var freeAddresses, freeNumbers []int32
	for i := range f.Code {
		in := &f.Code[i]
		for _, o := range [...]tac.Operand{in.A, in.B, in.C, in.Dst} {
			if o.Kind != tac.IsLocal {
				continue
			}
			local, free := o.Index(), &freeNumbers
			if isAddress(o.Type) {
				free = &freeAddresses
			}
			if top := len(*free) - 1; number[local] == none && lastMention[local] != outlivesBlock && top >= 0 {
				number[local], *free = (*free)[top], (*free)[:top]
			} else if number[local] == none {
				newCell(local)
			}
			if lastMention[local] == int32(i) {
				*free = append(*free, number[local])
				lastMention[local] = outlivesBlock // so that x + x frees the cell once
			}
		}
	}
	return number, holdsAddress
}

const outlivesBlock = -1

// lastMentions returns the index of each local's last mention, or outlivesBlock
// for a parameter or a local that several blocks mention.
func lastMentions(f *tac.Function) []int32 {
	const unseen = -2
	last := slices.Repeat([]int32{unseen}, len(f.Locals))
	for param := range f.Params {
		last[param] = outlivesBlock
	}
	blockStart := int32(0)
	for i := range f.Code {
		in := &f.Code[i]
		if in.Op == tac.Label {
			blockStart = int32(i)
		}
		for _, o := range [...]tac.Operand{in.A, in.B, in.C, in.Dst} {
			if o.Kind != tac.IsLocal {
				continue
			}
			if at := &last[o.Index()]; *at == unseen || *at >= blockStart {
				*at = int32(i)
			} else {
				*at = outlivesBlock
			}
		}
		if in.Op.IsJump() {
			blockStart = int32(i + 1)
		}
	}
	return last
}

// liveCells returns the tracked cells that are live before each instruction of f,
// and an empty set for its end. A set can grow only 64 times, which bounds the work.
func (l *layout) liveCells(f *tac.Function) []cellSet {
	jumpsTo := make([][]int32, f.Labels+1)
	live := make([]cellSet, len(f.Code)+1)
	var grown []int32 // instructions whose predecessors have yet to hear of it
	for i := range f.Code {
		in := &f.Code[i]
		if in.Op.IsJump() {
			jumpsTo[in.N] = append(jumpsTo[in.N], int32(i))
		}
		if live[i] = l.set(in.A) | l.set(in.B) | l.set(in.C); live[i] != 0 {
			grown = append(grown, int32(i))
		}
	}
	flowBack := func(from, to int32) {
		if more := live[from] &^ l.set(f.Code[to].Dst) &^ live[to]; more != 0 {
			live[to] |= more
			grown = append(grown, to)
		}
	}
	for len(grown) > 0 {
		i := grown[len(grown)-1]
		grown = grown[:len(grown)-1]
		if i > 0 && f.Code[i-1].Op.FallsThrough() {
			flowBack(i, i-1)
		}
		if in := &f.Code[i]; in.Op == tac.Label {
			for _, jump := range jumpsTo[in.N] {
				flowBack(i, jump)
			}
		}
	}
	return live
}
