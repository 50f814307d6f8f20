package mark_test

import (
	"context"
	"fmt"

	"dragonet.example/dragonet/lexer/source"
	"dragonet.example/dragonet/parser/grammar"
	"dragonet.example/dragonet/parser/mark"
)

func ExampleAnswer() {
	var b grammar.Builder
	b.Add("S", "(", "S", ")")
	b.Add("S")
	g, _ := b.Build()
	answer := source.NewFile("answer.txt", "FIRST(S) = { (, eps }\nFOLLOW(S) = { ) }\n")
	report, err := mark.Answer(context.Background(), g, answer, mark.Options{})
	if err != nil {
		panic(err)
	}
	for _, m := range report.Mistakes {
		fmt.Println(m.Place, m.Subject, "lacks", m.Missing, m.Why)
	}
	// Output: answer.txt:2:1 FOLLOW(S) lacks [$] [S is the start symbol, so $ is in FOLLOW(S)]
}
