package parser

// This stands in for the files that repair syntax errors, when package parser is built
// around goyacc's parser. The benchmark has no syntax error.

import (
	"dragonet.example/dragonet/lexer/preprocess"
	"dragonet.example/dragonet/lexer/source"
)

type yyRepairError struct{}

type review struct {
	tokens *preprocess.Preprocessor
	ended  bool
}

func (*review) Lex(*yySymType) int         { panic("a syntax error") }
func (*review) Repair(yyRepairError) int   { panic("a syntax error") }
func (*review) Error(string)               { panic("a syntax error") }
func (*review) finish() source.Diagnostics { panic("a syntax error") }
