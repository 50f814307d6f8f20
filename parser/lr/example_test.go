package lr_test

import (
	"context"
	"fmt"
	"slices"

	"dragonet.example/dragonet/parser/grammar"
	"dragonet.example/dragonet/parser/lr"
)

// The dangling else is one conflict, whatever the method.
func Example() {
	var b grammar.Builder
	b.Add("S", "if", "S")
	b.Add("S", "if", "S", "else", "S")
	b.Add("S", "other")
	g, _ := b.Build()
	table, _ := lr.Build(context.Background(), g, lr.Options{Method: lr.LALR})
	for _, c := range table.Conflicts() {
		fmt.Println("state", c.State, "on", g.Name(c.Terminal), c.Actions)
		for _, item := range table.Items(c.State) {
			fmt.Println(item.Format(g), g.Names(slices.Collect(item.Lookahead.All())))
		}
	}
	// Output:
	// state 4 on else [s5 r1]
	// S -> if S · [$ else]
	// S -> if S · else S [$ else]
}
