package parser

import (
	"slices"
	"strings"

	"dragonet.example/dragonet/lexer"
	"dragonet.example/dragonet/lexer/source"
)

// usualSlip recognises the syntax errors that beginners make most, and says what
// is wrong in their terms, not the grammar's.
func (r *review) usualSlip(e *syntaxError) (source.Diagnostic, bool) {
	found, expected := r.marks[e.found], e.expected
	onlyMissing := len(e.chosen) == 1 && !e.chosen[0].deletes()
	afterExpression := expected.has(lexer.Star)
	switch {
	case found.kind == lexer.Else && e.found > 0 && r.marks[e.found-1].kind == lexer.Semicolon:
		return r.errorf(r.marks[e.found-1].span, "this `;` ends the `if` before its `else`").
			WithHint("remove the `;`; to do several things in a branch, write `then (a; b) else ...`"), true
	case found.kind.IsComparison() && afterExpression:
		return r.errorf(found.span, "comparisons do not chain").WithHint("write `a < b & b < c`, or add parentheses"), true
	case found.kind == lexer.Equal && expected.has(lexer.Assign):
		return r.errorf(found.span, "unexpected `=`; a variable gets its value with `:=`"), true
	case (found.kind == lexer.Assign || found.kind == lexer.EqualEqual) && expected.has(lexer.Equal) && !afterExpression:
		return r.errorf(found.span, "unexpected `%s`; write `=` here", found.kind), true
	case found.kind.IsKeyword() && expected == kinds(lexer.Ident) && !onlyMissing:
		r.usedAsNames |= kinds(found.kind)
		return r.errorf(found.span, "expected a name, but `%s` is a keyword", found.kind), true
	case startsDeclaration.has(found.kind) && expected.has(lexer.If) && !onlyMissing && len(r.openAt(e.found)) > 0:
		return r.errorf(found.span, "a declaration cannot stand here").WithHint("declarations go between `let` and `in`"), true
	}
	return source.Diagnostic{}, false
}

// miscasedKeyword looks for a word such as IF on the line that leads up to an error.
func (r *review) miscasedKeyword(found int) (d source.Diagnostic, ok bool) {
	for at := found; at >= 0 && (at >= found-1 || !r.marks[at+1].startsLine); at-- {
		if keyword := r.meantKeyword(at); keyword != lexer.Ident {
			d, ok = r.errorf(r.marks[at].span, "`%s` is a name, since keywords are in lower case: write `%s`", r.place(at).Text(), keyword), true
		}
	}
	return d, ok
}

// meantKeyword returns the keyword that a name spells in another case, or else Ident.
func (r *review) meantKeyword(at int) lexer.Kind {
	if r.marks[at].kind != lexer.Ident {
		return lexer.Ident
	}
	word := r.place(at).Text()
	for kind := lexer.Array; kind.IsKeyword(); kind++ {
		if !strings.EqualFold(word, kind.String()) {
			continue
		}
		// After these tokens a word can only be meant as a name, there and from then on.
		if at > 0 && (startsDeclaration | kinds(lexer.Dot, lexer.Colon, lexer.For)).has(r.marks[at-1].kind) && !slices.Contains(r.names, word) {
			r.names = append(r.names, word)
		}
		if !slices.Contains(r.names, word) {
			return kind
		}
	}
	return lexer.Ident
}
