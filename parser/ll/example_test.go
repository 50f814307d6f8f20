package ll_test

import (
	"context"
	"fmt"

	"dragonet.example/dragonet/lexer/source"
	"dragonet.example/dragonet/parser/grammar"
	"dragonet.example/dragonet/parser/ll"
)

func Example() {
	var b grammar.Builder
	b.Add("S", "c", "A", "d")
	b.Add("A", "a")
	b.Add("A", "a", "b")
	g, _ := b.Build()
	for _, c := range ll.Build(g).Conflicts() {
		fmt.Println(c.Kind(), "for", g.Name(c.Head), "on", g.Name(c.Terminal))
	}

	// One token cannot choose between the productions of A, but backtracking can.
	sentence, _ := g.Split(source.NewFile("input", "c a b d"))
	parse, _ := ll.Backtrack(context.Background(), g, sentence, 0)
	fmt.Println(parse.Accepted, parse.Derivation)
	// Output:
	// FIRST/FIRST for A on a
	// true [1 3]
}
