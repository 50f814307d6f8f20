package llvm

import (
	"dragonet.example/dragonet/irgen/llvm/internal/spell"
	"dragonet.example/dragonet/irgen/tac"
)

// PrintBothWays returns each function as package spell prints it, and as llir does.
func PrintBothWays(p *tac.Program) (ours, llirs []string) {
	m := newModule(p)
	var printer spell.Printer
	for i := range p.Functions {
		ours = append(ours, string(printer.AppendFunc(nil, m.buildFunction(i, nil))))
		llirs = append(llirs, m.buildFunction(i, nil).LLString())
	}
	return ours, llirs
}
