package workbench

import (
	"math/rand/v2"
	"strings"
	"testing"

	"dragonet.example/dragonet/cmd/internal/format"
	"dragonet.example/dragonet/lexer/source"
	"dragonet.example/dragonet/parser/grammar"
	"dragonet.example/dragonet/parser/mark"
)

func markAwkwardGrammar(random *rand.Rand) *grammar.Grammar {
	pick := func(names []string, n int) []string {
		random.Shuffle(len(names), func(i, j int) { names[i], names[j] = names[j], names[i] })
		return names[:n]
	}
	heads := pick(strings.Fields(`S E' <expr> first FOLLOW State I0 a_b $@1 é Nonterminal`), 3)
	terminals := strings.Fields(`, { } ( ) [ ] | ; ' " = + - @ # / \ -> 0 1 e eps error synch empty 'a' a ab '$' '+' <script> a,b s1 // % . : nullable`)
	symbols := append(pick(append(terminals, "end if", "' '"), 4), heads...)
	var b grammar.Builder
	for i := range 6 {
		body := make([]string, random.IntN(4))
		for j := range body {
			body[j] = symbols[random.IntN(len(symbols))]
		}
		b.Add(heads[i%3], body...)
	}
	g, _ := b.Build()
	return g
}

func TestMarkReadsOurOwnAnswers(t *testing.T) {
	for seed := range uint64(300) {
		g := markAwkwardGrammar(rand.New(rand.NewPCG(seed, 0)))
		check := func(f format.Format, result *format.Result, err error) {
			if err != nil {
				t.Fatal(err)
			}
			var text strings.Builder
			if err := result.Write(&text, f); err != nil {
				t.Fatal(err)
			}
			report, err := mark.Answer(t.Context(), g, source.NewFile("answer", text.String()), mark.Options{Complete: true, Unescape: format.UnescapeCSV})
			if err != nil || len(report.Mistakes) > 0 {
				t.Errorf("seed %d: %+v, %v\n%s", seed, report, err, &text)
			}
		}
		result, err := Sets(g, SetsOptions{Why: seed%2 == 0})
		check(format.Text, result, err)
		result, err = Sets(g, SetsOptions{Table: true})
		check(format.CSV, result, err)
		for _, method := range []string{"ll1", "lr0", "slr", "lalr", "lr1"} {
			result, err = chooser(tableOf).show(t.Context(), g, Settings{Method: method})
			check(format.CSV, result, err)
			if seed%3 == 0 {
				check(format.Markdown, result, err)
				check(format.Text, result, err)
			}
		}
	}
}
