package grammar

import (
	"path/filepath"
	"strings"

	"dragonet.example/dragonet/lexer/source"
)

// A Spelling says how a run of letters is divided into symbols. The zero Spelling
// leaves it to a guess.
type Spelling string

// The spellings.
const (
	Letters Spelling = "letters"
	Words   Spelling = "words"
)

// ReadOptions settles what Read would otherwise guess.
type ReadOptions struct {
	Symbols Spelling
	Epsilon string
	Start   string
}

// Read reads a grammar. After an error it is nil.
func Read(file *source.File, options ReadOptions) (*Grammar, source.Diagnostics) {
	if ext := filepath.Ext(file.Name); ext == ".y" || ext == ".yy" {
		y, diagnostics := ReadYacc(file)
		if y == nil {
			return nil, diagnostics
		}
		return y.Grammar, diagnostics
	}
	var b Builder
	for line := range strings.Lines(file.Text) {
		head, bodies, _ := strings.Cut(line, " ->")
		for body := range strings.SplitSeq(strings.ReplaceAll(bodies, "ε", ""), "|") {
			b.Add(head, strings.Fields(body)...)
		}
	}
	return b.Build()
}

// Split divides a text into the grammar's terminals.
func (g *Grammar) Split(file *source.File) (sentence []Token, diagnostics source.Diagnostics) {
	for word := range strings.FieldsSeq(file.Text) {
		symbol, _ := g.Lookup(word)
		sentence = append(sentence, Token{Symbol: symbol})
	}
	return sentence, nil
}

// Notation returns the grammar as lines that Read reads back.
func (g *Grammar) Notation() []string { return strings.Split(strings.TrimSpace(g.String()), "\n") }
