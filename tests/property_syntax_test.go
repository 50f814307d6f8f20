package tests

import (
	"strings"
	"testing"

	"dragonet.example/dragonet/ast"
	"dragonet.example/dragonet/lexer/source"
	"dragonet.example/dragonet/parser"
	"dragonet.example/dragonet/parser/baseline"
	"dragonet.example/dragonet/tests/internal/randprog"
)

// parseBothWays requires one verdict and one tree of the two parsers, and returns
// that tree, or nil if they reject the text.
func parseBothWays(t *testing.T, text string) *ast.Program {
	t.Helper()
	var sources source.Set
	file := source.NewFile("random.drg", text)
	ours, ourErrors := parser.Parse(&sources, file)
	theirs, theirErrors := baseline.Parse(&sources, file)
	switch {
	case (ours == nil) != (theirs == nil):
		t.Fatalf("the verdicts differ\nLALR: %v\nparticiple: %v\n%.2000q", ourErrors, theirErrors, text)
	case (ours == nil) != ourErrors.HasErrors():
		t.Fatalf("there must be either a tree or an error, got %v\n%.2000q", ourErrors, text)
	case ours != nil:
		if place, difference, differ := baseline.Diff(&sources, ours, theirs); differ {
			t.Fatalf("%s: %s\n%.2000q", place, difference, text)
		}
	}
	return ours
}

// requireRoundTrip prints a tree and parses it again.
func requireRoundTrip(t *testing.T, tree *ast.Program) {
	t.Helper()
	var printed strings.Builder
	if err := ast.Format(&printed, tree); err != nil {
		t.Fatal(err)
	}
	again, diagnostics := parser.Parse(new(source.Set), source.NewFile("printed.drg", printed.String()))
	if again == nil {
		t.Fatalf("%v\n%.2000s", diagnostics, &printed)
	}
	if _, difference, differ := baseline.Diff(nil, tree, again); differ {
		t.Fatalf("%s\n%.2000s", difference, &printed)
	}
}

func TestPropertyParsersAgreeOnPrograms(t *testing.T) {
	eachSeed(t, 10, func(t *testing.T, seed uint64) {
		text := randprog.Generate(seed).Text
		if parseBothWays(t, text) == nil {
			t.Fatalf("both parsers reject\n%s", text)
		}
		for i := range uint64(3) {
			parseBothWays(t, randprog.Damage(text, 3*seed+i))
		}
	})
}

func TestPropertyParsersAgreeOnOddSyntax(t *testing.T) {
	eachSeed(t, 300, func(t *testing.T, seed uint64) {
		text := randprog.Syntax(seed)
		parseBothWays(t, text)
		for i := range uint64(4) {
			parseBothWays(t, randprog.Damage(text, 4*seed+i))
		}
	})
}

func TestPropertyPrintingKeepsTheTree(t *testing.T) {
	eachSeed(t, 100, func(t *testing.T, seed uint64) {
		for _, text := range []string{randprog.Generate(seed).Text, randprog.Syntax(seed)} {
			if tree, _ := parser.Parse(new(source.Set), source.NewFile("random.drg", text)); tree != nil {
				requireRoundTrip(t, tree)
			}
		}
	})
}

func TestParsersAgreeAtTheLimits(t *testing.T) {
	for _, c := range []struct {
		name, opening, middle, closing string
		count                          int
		legal                          bool
	}{
		{"else-ifs", "if a then b else ", "c", "", 5_000, true},
		{"assignments", "a := ", "1", "", 5_000, true},
		{"most nesting", "f(let in ", "1", " end)", 5_000, true},
		{"too much nesting", "f(let in ", "(1)", " end)", 5_000, false},
		{"deepest tree", "-", "1", "", 249_998, true},
		{"too deep a tree", "-", "1", "", 249_999, false},
	} {
		t.Run(c.name, func(t *testing.T) {
			tree := parseBothWays(t, strings.Repeat(c.opening, c.count)+c.middle+strings.Repeat(c.closing, c.count))
			if (tree != nil) != c.legal {
				t.Fatalf("accepted: %t, want %t", tree != nil, c.legal)
			}
			if c.legal {
				requireRoundTrip(t, tree)
			}
		})
	}
}
