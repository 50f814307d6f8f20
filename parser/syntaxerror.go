package parser

import (
	"fmt"
	"slices"
	"strings"

	"dragonet.example/dragonet/lexer"
	"dragonet.example/dragonet/lexer/source"
)

// Error completes yyLexer. The generated parser calls SyntaxError instead.
func (p *parser) Error(message string) {
	p.diagnostics.Add(p.sources.Errorf(p.lookahead().span, "%s", message))
}

// SyntaxError reports the lookahead, given the codes of exactly the tokens that
// could have stood in its place.
func (p *parser) SyntaxError(_ int, expectedCodes []int) {
	if p.diagnostics.HasErrors() {
		return // the tokens are a guess, so this error may only follow from that one
	}
	var expected kindSet
	for _, code := range expectedCodes {
		expected |= kinds(lexer.Kind(slices.Index(codes[:], code)))
	}
	found := p.lookahead()
	if found.kind == lexer.EOF && p.previous.span.End != 0 {
		found.span = source.Span{Start: p.previous.span.End, End: p.previous.span.End}
	}
	d, explained := p.usualSlip(found, expected)
	if !explained {
		d = p.sources.Errorf(found.span, "unexpected %s; expected %s", p.describe(found), expected)
		if n := len(p.open); n > 0 && expected.has(p.open[n-1].kind.Closer()) && (found.kind == lexer.EOF || closing.has(found.kind)) {
			d = d.WithNote(p.sources.Place(p.open[n-1].span), "this `%s` is not closed", p.open[n-1].kind)
		}
	}
	p.diagnostics.Add(d)
}

func (p *parser) describe(token mark) string {
	switch token.kind {
	case lexer.EOF, lexer.String:
		return token.kind.String()
	case lexer.Ident, lexer.Int, lexer.Float:
		return fmt.Sprintf("%s `%s`", token.kind, p.sources.Place(token.span).Text())
	}
	return fmt.Sprintf("`%s`", token.kind)
}

// A kindSet has a bit for each kind of token.
type kindSet uint64

func kinds(members ...lexer.Kind) (set kindSet) {
	for _, kind := range members {
		set |= 1 << kind
	}
	return set
}

func (s kindSet) has(kind lexer.Kind) bool { return s&(1<<kind) != 0 }

var (
	startsExpression = kinds(lexer.Ident, lexer.Int, lexer.Float, lexer.String, lexer.Nil, lexer.Break,
		lexer.Minus, lexer.LeftParen, lexer.If, lexer.While, lexer.For, lexer.Let)
	startsDeclaration = kinds(lexer.Var, lexer.Function, lexer.Type)
	closing           = kinds(lexer.RightParen, lexer.RightBracket, lexer.RightBrace, lexer.End)

	continuesExpression = kinds(lexer.Plus, lexer.Minus, lexer.Star, lexer.Slash, lexer.Percent, lexer.And, lexer.Or,
		lexer.Equal, lexer.EqualEqual, lexer.NotEqual, lexer.Less, lexer.LessEqual, lexer.Greater, lexer.GreaterEqual,
		lexer.Assign, lexer.Dot, lexer.LeftParen, lexer.LeftBracket, lexer.LeftBrace)
)

// String lists the set in words, with one phrase for a whole family of tokens.
func (s kindSet) String() string {
	var families, words []string
	family := func(sign lexer.Kind, members kindSet, phrase string) {
		if s.has(sign) {
			s &^= members
			families = append(families, phrase)
		}
	}
	family(lexer.If, startsExpression, "an expression")
	family(lexer.Var, startsDeclaration, "a declaration")
	family(lexer.Star, continuesExpression, "an operator")
	family(lexer.Ident, kinds(lexer.Ident), "a name")
	family(lexer.EOF, kinds(lexer.EOF), "the end of the input")
	for kind := range lexer.Kind(len(codes)) {
		if s.has(kind) {
			words = append(words, fmt.Sprintf("`%s`", kind))
		}
	}
	words = append(words, families...)
	if last := len(words) - 1; last > 0 {
		return strings.Join(words[:last], ", ") + " or " + words[last]
	}
	return strings.Join(words, "")
}
