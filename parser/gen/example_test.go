package gen_test

import (
	"bytes"
	"context"
	"fmt"

	"dragonet.example/dragonet/lexer/source"
	"dragonet.example/dragonet/parser/gen"
)

func Example() {
	file := source.NewFile("sum.y", `
%union { n int }
%token <n> NUMBER
%type <n> sum
%%
sum : sum '+' NUMBER { $$ = $1 + $3 }
    | NUMBER ;`)
	parser, err := gen.Generate(context.Background(), file, gen.Options{Package: "sum"})
	if err != nil {
		fmt.Println(err)
		return
	}
	fmt.Println(len(parser.Table.States), "states")
	for line := range bytes.Lines(parser.Source) {
		if bytes.Contains(line, []byte("yyVAL.n")) {
			fmt.Printf("%s\n", bytes.TrimSpace(line))
		}
	}
	// Output:
	// 5 states
	// yyVAL.n = yyDollar[1].n + yyDollar[3].n
}
