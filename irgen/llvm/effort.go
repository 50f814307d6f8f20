package llvm

import (
	"github.com/llir/llvm/ir"
	"github.com/llir/llvm/ir/enum"

	"dragonet.example/dragonet/irgen/tac"
)

// Some of LLVM's passes take quadratic time in the size of a function. So it is
// told to leave a huge function as it is, and not to make one by inlining.
const (
	hugeWeight     = 10_000
	inliningBudget = 2_000
)

// weight estimates what a function costs to optimise. A check weighs more than
// another quadruple, for the branches that it brings.
func weight(f *tac.Function) int {
	total := len(f.Code)
	for i := range f.Code {
		switch in := &f.Code[i]; in.Op {
		case tac.LoadIndex, tac.StoreIndex, tac.NewRecord:
			total += 3
		case tac.Div, tac.Rem:
			if in.B.Type == tac.Int && in.B.IsVariable() {
				total += 15
			}
		case tac.NewArray:
			total += 15
		}
	}
	return total
}

var (
	usualAttributes = []ir.FuncAttribute{enum.FuncAttrNoUnwind}
	apartAttributes = []ir.FuncAttribute{enum.FuncAttrNoUnwind, enum.FuncAttrNoInline}
	hugeAttributes  = []ir.FuncAttribute{enum.FuncAttrNoUnwind, enum.FuncAttrNoInline, enum.FuncAttrOptNone}
)

// attributes returns those of each function. LLVM inlines a function with a single
// call almost whatever its size, so such functions share their caller's budget.
func (g *callGraph) attributes() [][]ir.FuncAttribute {
	weights := make([]int, len(g.program.Functions))
	attributes := make([][]ir.FuncAttribute, len(weights))
	for i, f := range g.program.Functions {
		weights[i], attributes[i] = weight(f), usualAttributes
		if weights[i] > hugeWeight {
			attributes[i] = hugeAttributes
		}
	}
	for _, f := range g.postorder {
		switch caller := g.caller[f]; {
		case g.callSites[f] != 1 || weights[f] > hugeWeight:
		case weights[caller]+weights[f] > inliningBudget:
			attributes[f] = apartAttributes
		default:
			weights[caller] += weights[f]
		}
	}
	return attributes
}
