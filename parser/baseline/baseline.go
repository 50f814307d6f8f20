// Package baseline is a second parser for the language, written with participle.
//
// It shares no scanning or parsing code with packages lexer and parser: its tokens
// come from regular expressions, and its grammar is top-down where theirs is
// bottom-up. Two such parsers are unlikely to make the same mistake, so a program
// on which [Diff] finds their trees equal was very probably read correctly. It is
// also the yardstick for the generated parser's speed.
//
// Read tokens.go, then grammar.go, then tree.go.
package baseline

import (
	"errors"
	"fmt"
	"math"
	"sync"

	"github.com/alecthomas/participle/v2"
	plex "github.com/alecthomas/participle/v2/lexer"

	"dragonet.example/dragonet/ast"
	"dragonet.example/dragonet/lexer"
	"dragonet.example/dragonet/lexer/source"
)

// The language's limits.
const (
	maxNesting = 10_000  // brackets and lets that are open at once
	maxDepth   = 250_000 // nodes on a path down the tree
)

// Parse adds a file to the set and parses it. It accepts the programs that
// parser.Parse accepts, and gives the same tree with the same spans. It stops at
// the first error, and then the tree is nil.
func Parse(sources *source.Set, file *source.File) (*ast.Program, source.Diagnostics) {
	base := sources.Add(file)
	tokens, err := scan(file)
	if err != nil {
		return nil, source.Diagnostics{diagnose(file, err)}
	}
	p := parsers.Get().(*parser)
	p.builder = builder{file: file, base: base, names: lexer.NewNames()}
	tree, err := p.parse(tokens)
	p.builder = builder{}
	parsers.Put(p)
	if err != nil {
		return nil, source.Diagnostics{diagnose(file, err)}
	}
	return tree, nil
}

// A parser is a compiled grammar and the state of one parse. Participle passes
// no state to a production's function, so parses at the same time need one each.
type parser struct {
	builder
	programs   *participle.Parser[program]
	operations *participle.Parser[operation]
	depth      int // of calls of expression
}

var parsers = sync.Pool{New: func() any { return newParser() }}

// Participle gives up on a list of a million items, and the language does not.
var allowLongLists = sync.OnceFunc(func() { participle.MaxIterations = math.MaxInt })

func newParser() *parser {
	allowLongLists()
	p := new(parser)
	options := []participle.Option{
		participle.Lexer(tokenRules()),
		participle.UseLookahead(0), // never back up over a token, so time is linear
		participle.ParseTypeWith(p.expression),
	}
	p.programs = participle.MustBuild[program](options...)
	p.operations = participle.MustBuild[operation](options...)
	return p
}

func (p *parser) parse(tokens *plex.PeekingLexer) (*ast.Program, error) {
	parsed, err := p.programs.ParseFromLexer(tokens)
	if err != nil {
		return nil, err
	}
	tree := p.program(parsed)
	if p.err == nil {
		p.checkDepth(tree)
	}
	return tree, p.err
}

// levelsPerStack is how many expressions nest on one goroutine. Each takes
// kilobytes of stack in participle, so the deepest legal tree would overflow one.
const levelsPerStack = 2000

// expression is the production behind every ast.Expr in the grammar.
func (p *parser) expression(tokens *plex.PeekingLexer) (e ast.Expr, err error) {
	p.depth++
	switch {
	case p.depth > maxDepth:
		err = tokenPlace(p.file, *tokens.Peek()).Errorf(tooDeep, maxDepth)
	case p.depth%levelsPerStack == 0:
		e, err = p.operationOnNewStack(tokens)
	default:
		e, err = p.parseOperation(tokens)
	}
	p.depth--
	return e, err
}

func (p *parser) operationOnNewStack(tokens *plex.PeekingLexer) (e ast.Expr, err error) {
	var done sync.WaitGroup
	done.Go(func() { e, err = p.parseOperation(tokens) })
	done.Wait()
	return e, err
}

func (p *parser) parseOperation(tokens *plex.PeekingLexer) (ast.Expr, error) {
	start := tokens.Cursor()
	parsed, err := p.operations.ParseFromLexer(tokens, participle.AllowTrailing(true))
	if err != nil && tokens.Cursor() == start {
		return nil, participle.NextMatch
	}
	if err != nil {
		return nil, err
	}
	e := p.operation(parsed)
	return e, p.err
}

const tooDeep = "the program's tree is deeper than the limit of %d"

func (p *parser) checkDepth(tree *ast.Program) {
	level := tree.Items
	for depth := 2; len(level) > 0; depth++ { // the root is the first
		if depth > maxDepth {
			p.failAt(level[0].Head().Span, tooDeep, maxDepth)
			return
		}
		var below []ast.Node
		for _, node := range level {
			ast.EachChild(node, func(_ string, child ast.Node) { below = append(below, child) })
		}
		level = below
	}
}

func diagnose(file *source.File, err error) source.Diagnostic {
	if d, ok := errors.AsType[source.Diagnostic](err); ok {
		return d
	}
	if e, ok := errors.AsType[*participle.UnexpectedTokenError](err); ok {
		return tokenPlace(file, e.Unexpected).Errorf("unexpected %s", describe(e.Unexpected))
	}
	return file.Place(0, 0).Errorf("%v", err)
}

func describe(token plex.Token) string {
	if token.EOF() {
		return "end of input"
	}
	return fmt.Sprintf("%.40q", token.Value)
}
