package opprec_test

import (
	"context"
	"fmt"

	"dragonet.example/dragonet/lexer/source"
	"dragonet.example/dragonet/parser/grammar"
	"dragonet.example/dragonet/parser/opprec"
)

func Example() {
	var b grammar.Builder
	b.AddLevel(grammar.Left, grammar.Name{Text: "+"})
	b.AddLevel(grammar.Left, grammar.Name{Text: "*"})
	b.Add("E", "E", "+", "E")
	b.Add("E", "E", "*", "E")
	b.Add("E", "id")
	g, _ := b.Build()
	table, _ := opprec.Build(g, opprec.Options{})
	plus, _ := g.Lookup("+")
	times, _ := g.Lookup("*")
	fmt.Println(table.Cell(plus, times), table.Cell(times, plus))

	sentence, _ := g.Split(source.NewFile("input", "id + id * id"))
	parse, _ := table.Parse(context.Background(), sentence)
	fmt.Println(parse.Accepted, parse.Derivation)
	// Output:
	// [<] [>]
	// true [3 3 3 2 1]
}
