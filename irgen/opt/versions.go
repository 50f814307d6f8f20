package opt

import (
	"slices"

	"dragonet.example/dragonet/irgen/tac"
)

// versions tells which assignment each read of a variable sees.
//
// It is static single assignment form, kept beside the code and not written into it,
// so the code stays as the textbook has it. Every assignment makes a new version of its
// variable, and so does a φ, where paths with different versions meet. Two reads of one
// version get one value, and a version's definition dominates its reads.
//
// A call may change many globals and all of memory. To keep that cheap, it assigns one
// variable, calls, and the others get a new version only when they are next asked for.
type versions struct {
	*tac.Graph
	function *function

	definitions []definition // by version
	reads       [][3]version // by instruction, for A, B and C
	results     []version    // by instruction, for Dst
	phis        [][]version  // by block
	flows       []flow       // those from one block are together

	variables    []variable
	joins, calls int     // the variables for the two events
	globals      []int32 // the variable for each global, or 0
	regions      map[region]int
	sites        []site
	frontier     listing // by block
	budget       int

	clock   int32
	undo    []hiddenVersion
	unknown map[hiddenVersion]version // of a variable after an event
}

// A version is a number from 1. Zero stands for a constant or no operand.
type version int32

type definition struct {
	variable, block int32
	instr           int32 // the assignment, or one of the two values below
	time            int32 // when the walk reached it
}

const (
	phi     = -1
	unknown = -2 // the value on entry, or after an event
)

// A flow is the version that a φ gets when control comes from one block.
type flow struct {
	phi, argument version
	from          int32
}

type hiddenVersion struct {
	variable int32
	version  version
}

// walk finds the versions, and returns them until the next walk. It calls visit, if
// that is not nil, on each instruction that can be reached, after all those that
// dominate it. There, current tells the state before the instruction. Visit may change
// the instruction, but not what it assigns.
func (f *function) walk(visit func(v *versions, block, i int)) *versions {
	v := f.scratch
	v.Graph, v.function = f.graph(), f
	v.definitions = append(slices.Grow(v.definitions[:0], 2*len(f.Code)), definition{instr: unknown})
	v.flows, v.undo = v.flows[:0], slices.Grow(v.undo[:0], len(f.Code))
	v.reads, v.results, v.phis = zeroed(v.reads, len(f.Code)), zeroed(v.results, len(f.Code)), zeroed(v.phis, len(v.Blocks))
	v.clock, v.unknown = 0, map[hiddenVersion]version{}
	v.findVariables()
	v.placePhis()
	for number := range v.variables {
		if number < f.Params || number >= v.joins || v.variables[number].assignments > 1 {
			v.variables[number].current = v.newVersion(number, 0, unknown)
		}
	}
	undoTo := make([]int, len(v.Blocks)) // the length of the log at each block's end
	for _, b := range v.Order {
		if b > 0 {
			v.rewind(undoTo[v.Blocks[b].Dominator])
		}
		v.walkBlock(b, visit)
		undoTo[b] = len(v.undo)
	}
	return v
}

func zeroed[T any](old []T, n int) []T {
	items := slices.Grow(old[:0], n)[:n]
	clear(items)
	return items
}

func (v *versions) walkBlock(b int, visit func(v *versions, block, i int)) {
	block := &v.Blocks[b]
	if len(block.Predecessors) > 1 {
		v.assign(v.newVersion(v.joins, b, unknown))
	}
	for _, phi := range v.phis[b] {
		v.assign(phi)
	}
	for i := block.First; i < block.End; i++ {
		in := &v.function.Code[i]
		for k, o := range in.Reads() {
			if o.IsVariable() {
				v.reads[i][k] = v.current(v.variableOf(*o))
			}
		}
		changed, dst := v.sideEffect(in), v.variableOf(in.Dst)
		if dst != noVariable {
			v.results[i] = v.newVersion(dst, b, i)
		}
		if visit != nil {
			visit(v, b, i)
		}
		if changed != noVariable {
			v.assign(v.newVersion(changed, b, unknown))
		}
		if dst != noVariable {
			v.assign(v.results[i])
		}
	}
	for _, to := range block.Successors {
		for _, phi := range v.phis[to] {
			v.flows = append(v.flows, flow{phi, v.current(int(v.definitions[phi].variable)), int32(b)})
		}
	}
}

func (v *versions) newVersion(variable, block, instr int) version {
	v.definitions = append(v.definitions, definition{variable: int32(variable), block: int32(block), instr: int32(instr)})
	return version(len(v.definitions) - 1)
}

func (v *versions) assign(assigned version) {
	d := &v.definitions[assigned]
	x := &v.variables[d.variable]
	v.clock++
	v.undo, x.current, d.time = append(v.undo, hiddenVersion{d.variable, x.current}), assigned, v.clock
}

func (v *versions) rewind(length int) {
	for _, hidden := range slices.Backward(v.undo[length:]) {
		v.variables[hidden.variable].current = hidden.version
	}
	v.undo = v.undo[:length]
}

// current returns the version that a variable has at this point of the walk.
func (v *versions) current(number int) version {
	x := &v.variables[number]
	latest := x.current
	if event := v.variables[v.calls].current; x.callsChange && v.definitions[event].time > v.definitions[latest].time {
		latest = event
	}
	if event := v.variables[v.joins].current; x.untracked && v.definitions[event].time > v.definitions[latest].time {
		latest = event
	}
	if latest == x.current {
		return latest
	}
	after := hiddenVersion{int32(number), latest}
	if v.unknown[after] == 0 {
		v.unknown[after] = v.newVersion(number, int(v.definitions[latest].block), unknown)
	}
	return v.unknown[after]
}
