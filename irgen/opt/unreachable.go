package opt

import "dragonet.example/dragonet/irgen/tac"

// removeUnreachable removes the blocks that no path from the entry leads to. See Aho,
// Lam, Sethi and Ullman, Compilers, section 8.7.2.
func removeUnreachable(f *function) {
	g := f.graph()
	for b, block := range g.Blocks {
		for i := block.First; i < block.End && !g.Reachable(b); i++ {
			f.replace(i, tac.Instr{}, "no path leads here")
		}
	}
}
