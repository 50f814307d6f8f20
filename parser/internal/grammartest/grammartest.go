// Package grammartest makes grammars for the toolkit's tests.
package grammartest

import (
	"math/rand/v2"
	"strings"
	"testing"

	"dragonet.example/dragonet/lexer/source"
	"dragonet.example/dragonet/parser/grammar"
)

// Rules returns the grammar of rules such as "E -> E + T | T", with blanks
// between the symbols and nothing for ε.
func Rules(t testing.TB, rules ...string) *grammar.Grammar {
	t.Helper()
	var b grammar.Builder
	for _, rule := range rules {
		head, bodies, _ := strings.Cut(rule, " ->")
		for body := range strings.SplitSeq(bodies, "|") {
			b.Add(head, strings.Fields(body)...)
		}
	}
	g, problems := b.Build()
	if g == nil {
		t.Fatal(problems)
	}
	return g
}

// Yacc reads the text of a yacc file that has no errors.
func Yacc(t testing.TB, text string) *grammar.Yacc {
	t.Helper()
	y, problems := grammar.ReadYacc(source.NewFile("g.y", text))
	if y == nil {
		t.Fatal(problems)
	}
	return y
}

// Random returns the same small grammar for the same seed, over the terminals
// a to d and the nonterminals A to E. It may have useless rules and cycles.
func Random(seed int) *grammar.Grammar {
	random := rand.New(rand.NewPCG(uint64(seed), 0))
	heads := strings.Split("ABCDE"[:1+random.IntN(5)], "")
	symbols := append(strings.Split("abcd"[:2+random.IntN(3)], ""), heads...)
	var b grammar.Builder
	for _, head := range heads {
		for range 1 + random.IntN(3) {
			body := make([]string, random.IntN(4))
			for i := range body {
				body[i] = symbols[random.IntN(len(symbols))]
			}
			b.Add(head, body...)
		}
	}
	g, _ := b.Build()
	return g
}
