package grammartest

import (
	"iter"

	"dragonet.example/dragonet/parser/grammar"
)

// Strings yields every string of at most n of the grammar's terminals. Each is
// valid until the next is asked for.
func Strings(g *grammar.Grammar, n int) iter.Seq[[]grammar.Token] {
	return func(yield func([]grammar.Token) bool) {
		var extend func(prefix []grammar.Token) bool
		extend = func(prefix []grammar.Token) bool {
			if !yield(prefix) {
				return false
			}
			for terminal := range g.Terminals() {
				if len(prefix) < n && !extend(append(prefix, grammar.Token{Symbol: terminal})) {
					return false
				}
			}
			return true
		}
		extend(nil)
	}
}
