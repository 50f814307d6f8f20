package lr

import (
	"slices"
	"strings"

	"dragonet.example/dragonet/parser/grammar"
)

// An Item is a production with a dot before Body[Dot]. One Item stands for all
// the textbook's LR(1) items that differ only in their lookahead.
type Item struct {
	Production, Dot int
	Lookahead       grammar.TerminalSet // before precedence; nil for LR(0) and SLR
}

// Format returns the item without its lookaheads, as in "E -> E · + T".
func (it Item) Format(g *grammar.Grammar) string {
	p := g.Productions[it.Production]
	return g.Name(p.Head) + " -> " + strings.Join(slices.Insert(g.Names(p.Body), it.Dot, "·"), " ")
}

// Kernel returns the items that define a state, without lookaheads. They are
// the first of its Items.
func (t *Table) Kernel(state int) []Item {
	return t.automaton.export(t.automaton.kernels[t.original[state]].items)
}

// Items returns all the items of a state: its kernel, in the order of the items
// that it came from, and then the closure, in the order that a queue adds it.
func (t *Table) Items(state int) []Item {
	a := t.automaton
	if t.Method == LALR {
		t.prepare.Do(func() {
			a.findFirstOfRests()
			a.lalr.findKernelLookaheads()
		})
	}
	c := newClosure(a.itemIndex)
	c.close(a.kernels[t.original[state]])
	items := a.export(c.items)
	if c.kernel.lookaheads != nil {
		for i := range items {
			items[i].Lookahead = grammar.TerminalSet(c.lookahead(i))
		}
	}
	return items
}

func (x *itemIndex) export(items []item) []Item {
	exported := make([]Item, len(items))
	for i, it := range items {
		production := x.production[it]
		exported[i] = Item{Production: int(production), Dot: int(it - x.initial[production])}
	}
	return exported
}
