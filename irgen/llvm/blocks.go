package llvm

import (
	"github.com/llir/llvm/ir"

	"dragonet.example/dragonet/irgen/tac"
)

// A block is the quadruples from first up to end, which run as one. Labels in a
// row, and labels that nothing jumps to, start no block of their own.
type block struct {
	first, end   int
	label        int32 // 0 if only the block before leads here
	predecessors int   // those that can be reached
	ir           *ir.Block
}

// A flowGraph is the blocks of a function, in the order of its code.
type flowGraph struct {
	blocks  []block
	ofLabel []int32

	// order lists the blocks that can be reached, each after one of its
	// predecessors, and so after all the blocks that dominate it.
	order []int32
}

func newFlowGraph(f *tac.Function) flowGraph {
	isTarget := make([]bool, f.Labels+1)
	jumps := 0
	for i := range f.Code {
		if in := &f.Code[i]; in.Op.IsJump() {
			isTarget[in.N] = true
			jumps++
		}
	}
	g := flowGraph{blocks: make([]block, 1, 2*jumps+1), ofLabel: make([]int32, f.Labels+1)}
	// LLVM allows no jump to the entry block, so that one never counts as fresh.
	fresh := false
	start := func(at int) {
		g.blocks[len(g.blocks)-1].end = at
		g.blocks = append(g.blocks, block{first: at})
		fresh = true
	}
	for i := range f.Code {
		switch in := &f.Code[i]; {
		case in.Op == tac.Label && isTarget[in.N]:
			if !fresh {
				start(i)
			}
			last := len(g.blocks) - 1
			g.ofLabel[in.N] = int32(last)
			if g.blocks[last].label == 0 {
				g.blocks[last].label = in.N
			}
		case (in.Op.IsJump() || in.Op == tac.Return) && i+1 < len(f.Code):
			start(i + 1)
		case in.Op != tac.Label:
			fresh = false
		}
	}
	g.blocks[len(g.blocks)-1].end = len(f.Code)
	g.search(f)
	return g
}

func (g *flowGraph) search(f *tac.Function) {
	g.order = make([]int32, 0, len(g.blocks))
	pending := []int32{0}
	reach := func(b int32) {
		if g.blocks[b].predecessors++; g.blocks[b].predecessors == 1 {
			pending = append(pending, b)
		}
	}
	for len(pending) > 0 {
		at := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		g.order = append(g.order, at)
		last := &tac.Instr{}
		if b := g.blocks[at]; b.end > b.first {
			last = &f.Code[b.end-1]
		}
		if last.Op.IsJump() {
			reach(g.ofLabel[last.N])
		}
		if last.Op.FallsThrough() && int(at)+1 < len(g.blocks) {
			reach(at + 1)
		}
	}
}
