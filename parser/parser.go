// Package parser turns the text of a program into a tree.
//
// The parser is LALR(1). Its grammar is dragonet.y, and parser_gen.go is what our
// own generator makes of that. The rest of the package feeds it tokens (this
// file), builds nodes for its actions (builder.go) and words its errors
// (syntaxerror.go).
//
// The folders below hold the toolkit that works on any grammar, and baseline, a
// second parser for the language to check this one against.
package parser

//go:generate go run ../cmd/dragonyacc -lean -l -v "" -o parser_gen.go dragonet.y

import (
	"strings"

	"dragonet.example/dragonet/ast"
	"dragonet.example/dragonet/lexer"
	"dragonet.example/dragonet/lexer/source"
)

// Parse adds a file to sources and parses it. After an error the tree is nil.
func Parse(sources *source.Set, file *source.File) (*ast.Program, source.Diagnostics) {
	p := newParser(sources, file)
	yyParse(p)
	if p.diagnostics.HasErrors() {
		for !p.diagnostics.Full() && p.lexer.Next() != lexer.EOF {
			// The rest of the file may have lexical errors of its own.
		}
		p.diagnostics.Sort()
		return nil, p.diagnostics
	}
	program := p.program(p.names)
	if span, found := tooDeep(program, maxDepth); found {
		p.diagnostics.Add(sources.Errorf(span, "this expression is more than the limit of %d operations deep", maxDepth).
			WithHint("split it, and keep the parts in variables"))
		return nil, p.diagnostics
	}
	return program, p.diagnostics
}

// Scan adds a file to sources and returns the tokens that the parser would read,
// without the final EOF.
func Scan(sources *source.Set, file *source.File) (tokens []lexer.Token, _ source.Diagnostics) {
	p := newParser(sources, file)
	for !p.diagnostics.Full() && p.lexer.Next() != lexer.EOF {
		tokens = append(tokens, p.lexer.Token)
	}
	return tokens, p.diagnostics
}

func newParser(sources *source.Set, file *source.File) *parser {
	p := &parser{sources: sources, names: lexer.NewNames()}
	p.lexer = lexer.New(strings.NewReader(file.Text), lexer.Options{Base: sources.Add(file), Names: p.names, Report: p.lexicalError})
	return p
}

const (
	maxNesting = 10_000  // of brackets and lets
	maxDepth   = 250_000 // of the tree, so that later phases can recurse over it
)

// A parser is the generated parser's view of the world: its yyLexer.
type parser struct {
	builder
	lexer       *lexer.Lexer
	names       *lexer.Names
	sources     *source.Set
	diagnostics source.Diagnostics

	previous mark   // the token before the lookahead
	open     []mark // the brackets and lets that are not closed yet
	muted    bool   // any syntax error would only follow from an earlier error
}

// A mark is a token without its value.
type mark struct {
	kind lexer.Kind
	span source.Span
}

// codes gives the number by which the generated parser knows each kind of token.
var codes = [...]int{
	lexer.EOF: 0, lexer.Ident: NAME, lexer.Int: INT, lexer.Float: FLOAT, lexer.String: STRING,

	lexer.Array: ARRAY, lexer.Break: BREAK, lexer.Do: DO, lexer.Else: ELSE, lexer.End: END,
	lexer.For: FOR, lexer.Function: FUNCTION, lexer.If: IF, lexer.In: IN, lexer.Let: LET,
	lexer.Nil: NIL, lexer.Of: OF, lexer.Then: THEN, lexer.To: TO, lexer.Type: TYPE,
	lexer.Var: VAR, lexer.While: WHILE,

	lexer.Assign: ASSIGN, lexer.Comma: ',', lexer.Colon: ':', lexer.Semicolon: ';', lexer.Dot: '.',
	lexer.LeftParen: '(', lexer.RightParen: ')', lexer.LeftBracket: '[', lexer.RightBracket: ']',
	lexer.LeftBrace: '{', lexer.RightBrace: '}',
	lexer.Plus: '+', lexer.Minus: '-', lexer.Star: '*', lexer.Slash: '/', lexer.Percent: '%',
	lexer.Equal: '=', lexer.EqualEqual: EQ, lexer.NotEqual: NE, lexer.Less: '<', lexer.LessEqual: LE,
	lexer.Greater: '>', lexer.GreaterEqual: GE, lexer.And: '&', lexer.Or: '|',
}

// Lex gives the generated parser its next token.
func (p *parser) Lex(value *yySymType) int {
	t := &p.lexer.Token
	p.previous = mark{t.Kind, t.Span}
	kind := p.lexer.Next()
	value.span = t.Span
	switch kind {
	case lexer.Ident:
		n := p.idents.new()
		n.Span, n.Name = t.Span, t.Name
		value.name = n
	case lexer.Int:
		n := p.ints.new()
		n.Span, n.Value = t.Span, t.Int()
		value.expr = n
	case lexer.Float:
		value.expr = &ast.Float{Header: at(t.Span), Value: t.Float()}
	case lexer.String:
		value.expr = &ast.String{Header: at(t.Span), Value: t.Name.Text}
	case lexer.LeftParen, lexer.LeftBracket, lexer.LeftBrace, lexer.Let:
		if len(p.open) == maxNesting {
			p.diagnostics.Add(p.sources.Errorf(t.Span, "brackets and blocks are nested more than the limit of %d deep", maxNesting))
			p.muted = true
			return codes[lexer.EOF]
		}
		p.open = append(p.open, mark{kind, t.Span})
	case lexer.RightParen, lexer.RightBracket, lexer.RightBrace, lexer.End:
		if last := len(p.open) - 1; last >= 0 && closers[p.open[last].kind] == kind {
			p.open = p.open[:last]
		}
	}
	return codes[kind]
}

var closers = [...]lexer.Kind{
	lexer.LeftParen: lexer.RightParen, lexer.LeftBracket: lexer.RightBracket,
	lexer.LeftBrace: lexer.RightBrace, lexer.Let: lexer.End,
}

// tooDeep finds a node that lies more than room levels below node.
func tooDeep(node ast.Node, room int) (span source.Span, found bool) {
	span = node.Head().Span
	if room == 0 {
		return span, true
	}
	// Each level takes a byte of text at least, so short nodes need no visit.
	if int(span.End-span.Start)+1 < room {
		return span, false
	}
	ast.EachChild(node, func(_ string, child ast.Node) {
		if !found {
			span, found = tooDeep(child, room-1)
		}
	})
	return span, found
}
