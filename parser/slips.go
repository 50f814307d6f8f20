package parser

import (
	"strings"

	"dragonet.example/dragonet/lexer"
	"dragonet.example/dragonet/lexer/source"
)

// usualSlip recognises the syntax errors that beginners make most, and says what
// is wrong in their terms, not the grammar's.
func (p *parser) usualSlip(found mark, expected kindSet) (source.Diagnostic, bool) {
	if place, keyword, ok := p.miscasedKeyword(found); ok {
		return place.Errorf("`%s` is a name, since keywords are in lower case: write `%s`", place.Text(), keyword), true
	}
	afterExpression := expected.has(lexer.Star)
	switch {
	case found.kind == lexer.Else && p.previous.kind == lexer.Semicolon:
		return p.sources.Errorf(p.previous.span, "this `;` ends the `if` before its `else`").
			WithHint("remove the `;`; to do several things in a branch, write `then (a; b) else ...`"), true
	case found.kind.IsComparison() && afterExpression:
		return p.sources.Errorf(found.span, "comparisons do not chain").WithHint("write `a < b & b < c`, or add parentheses"), true
	case found.kind == lexer.Equal && expected.has(lexer.Assign):
		return p.sources.Errorf(found.span, "unexpected `=`; a variable gets its value with `:=`"), true
	case (found.kind == lexer.Assign || found.kind == lexer.EqualEqual) && expected.has(lexer.Equal) && !afterExpression:
		return p.sources.Errorf(found.span, "unexpected `%s`; write `=` here", found.kind), true
	case found.kind.IsKeyword() && expected == kinds(lexer.Ident):
		return p.sources.Errorf(found.span, "expected a name, but `%s` is a keyword", found.kind), true
	case startsDeclaration.has(found.kind) && len(p.open) > 0 && expected.has(lexer.If):
		return p.sources.Errorf(found.span, "a declaration cannot stand here").WithHint("declarations go between `let` and `in`"), true
	}
	return source.Diagnostic{}, false
}

// miscasedKeyword looks for a word such as IF on the line that leads up to the
// token at which the parser stopped.
func (p *parser) miscasedKeyword(found mark) (place source.Place, keyword string, ok bool) {
	end := p.sources.Place(found.span)
	start := p.sources.Place(p.previous.span)
	if end.File == nil {
		return source.Place{}, "", false
	}
	if start.File != end.File || start.Start > end.Start {
		start = end
	}
	lineStart := strings.LastIndexByte(end.File.Text[:start.Start], '\n') + 1
	l := lexer.New(strings.NewReader(end.File.Text[lineStart:end.End]), lexer.Options{Base: source.Pos(lineStart)})
	for before := lexer.EOF; l.Next() != lexer.EOF; before = l.Token.Kind {
		// After these tokens a word can only be meant as a name.
		if l.Token.Kind != lexer.Ident || (startsDeclaration | kinds(lexer.Dot, lexer.Colon)).has(before) {
			continue
		}
		for kind := lexer.Array; kind.IsKeyword(); kind++ {
			if strings.EqualFold(l.Token.Name.Text, kind.String()) {
				return end.File.Place(int(l.Token.Span.Start), int(l.Token.Span.End)), kind.String(), true
			}
		}
	}
	return source.Place{}, "", false
}
