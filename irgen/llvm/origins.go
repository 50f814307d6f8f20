package llvm

import (
	"github.com/llir/llvm/ir"

	"dragonet.example/dragonet/irgen/tac"
	"dragonet.example/dragonet/lexer/source"
)

// Origins returns the source that each instruction of the program's functions came from,
// or a zero span. They are the first indented lines that [Write] writes, in their order.
func Origins(p *tac.Program) (spans []source.Span) {
	m := newModule(p)
	for i := range p.Functions {
		origins := blockOrigins{}
		for _, block := range m.buildFunction(i, origins).Blocks {
			origins.note(block, source.Span{})
			spans = append(spans, origins[block]...)
		}
	}
	return spans
}

type blockOrigins map[*ir.Block][]source.Span

// note gives a span to the instructions of a block that have none yet. It does nothing
// if origins is nil.
func (origins blockOrigins) note(block *ir.Block, span source.Span) {
	count := len(block.Insts)
	if block.Term != nil {
		count++
	}
	for origins != nil && len(origins[block]) < count {
		origins[block] = append(origins[block], span)
	}
}
