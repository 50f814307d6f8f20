package grammar

import (
	"iter"
	"slices"

	"dragonet.example/dragonet/parser/internal/bitset"
)

// A TerminalSet is a set of terminals, one bit each. The nil set is empty.
// Sets are shared with the value they came from: do not change them.
type TerminalSet []uint64

// Has reports whether s is in the set.
func (set TerminalSet) Has(s Symbol) bool { return bitset.Set(set).Has(int(s)) }

// Len returns the number of terminals in the set.
func (set TerminalSet) Len() int { return bitset.Set(set).Len() }

// All yields the terminals in order of their numbers, so End comes first.
func (set TerminalSet) All() iter.Seq[Symbol] {
	return func(yield func(Symbol) bool) {
		for i := range bitset.Set(set).All() {
			if !yield(Symbol(i)) {
				return
			}
		}
	}
}

// Sets holds nullable, FIRST and FOLLOW for the symbols of a grammar.
type Sets struct {
	terminals     int
	nullable      []bool
	first, follow []bitset.Set
}

// Sets computes nullable, FIRST and FOLLOW by the textbook's rules, from all
// productions, useless ones too. It takes one union for each symbol of a body.
func (g *Grammar) Sets() *Sets {
	s := &Sets{terminals: g.NumTerminals, nullable: g.Nullable()}
	s.findFirst(g)
	s.findFollow(g)
	return s
}

// Nullable reports whether x derives the empty string.
func (s *Sets) Nullable(x Symbol) bool { return s.nullable[x] }

// First returns the terminals that can start what x derives. It never holds ε:
// ask Nullable.
func (s *Sets) First(x Symbol) TerminalSet { return TerminalSet(s.first[x]) }

// Follow returns the terminals that can come right after x, with End.
func (s *Sets) Follow(x Symbol) TerminalSet { return TerminalSet(s.follow[x]) }

// FirstOf returns FIRST of a string of symbols, and whether it is nullable.
func (s *Sets) FirstOf(symbols []Symbol) (first TerminalSet, nullable bool) {
	set := bitset.New(s.terminals)
	for _, x := range symbols {
		set.Union(s.first[x])
		if !s.nullable[x] {
			return TerminalSet(set), false
		}
	}
	return TerminalSet(set), true
}

// For A -> α X β with α nullable, FIRST(A) includes FIRST(X).
func (s *Sets) findFirst(g *Grammar) {
	s.first = bitset.Many(len(g.Symbols), g.NumTerminals)
	for t := range g.NumTerminals {
		s.first[t].Add(t)
	}
	includes := make([][]int32, len(g.Symbols))
	for _, p := range g.Productions {
		for _, x := range leftCorners(p.Body, s.nullable) {
			includes[p.Head] = append(includes[p.Head], int32(x))
		}
	}
	bitset.Propagate(s.first, includes)
}

// For A -> α X β, FOLLOW(X) includes FIRST(β), and FOLLOW(A) if β is nullable.
func (s *Sets) findFollow(g *Grammar) {
	s.follow = bitset.Many(len(g.Symbols), g.NumTerminals)
	s.follow[g.Productions[0].Head].Add(int(End))
	includes := make([][]int32, len(g.Symbols))
	firstOfRest := bitset.New(g.NumTerminals)
	for _, p := range g.Productions {
		clear(firstOfRest)
		restIsNullable := true
		for _, x := range slices.Backward(p.Body) {
			s.follow[x].Union(firstOfRest)
			if restIsNullable {
				includes[x] = append(includes[x], int32(p.Head))
			}
			if !s.nullable[x] {
				clear(firstOfRest)
				restIsNullable = false
			}
			firstOfRest.Union(s.first[x])
		}
	}
	bitset.Propagate(s.follow, includes)
}
