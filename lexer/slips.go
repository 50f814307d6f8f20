package lexer

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"
)

// This file helps with what other languages and word processors put in a program.

// lookalikes maps the signs of typeset text to the tokens that they stand for.
var lookalikes = map[rune]Kind{
	'−': Minus, '–': Minus, '—': Minus, '‐': Minus, '‑': Minus, '×': Star, '∗': Star, '÷': Slash,
	'≠': NotEqual, '≤': LessEqual, '≥': GreaterEqual, '←': Assign, '≔': Assign, '∧': And, '∨': Or,
	'（': LeftParen, '）': RightParen, '，': Comma, '；': Semicolon, '\u037E': Semicolon, '：': Colon,
}

// closingQuotes maps each wrong opening quote to those that may close it.
var closingQuotes = map[rune]string{
	'“': `”“"`, '”': `”"`, '„': `“”"`, '«': `»`, '‘': `’‘'`, '’': `’'`, '\'': `'`, '`': "`",
}

// stray reports a character that starts no token, and which has been consumed.
func (l *Lexer) stray(r rune) Kind {
	if kind, ok := lookalikes[r]; ok {
		return l.meant(kind)
	}
	if closers, ok := closingQuotes[r]; ok {
		return l.misquoted(r, closers)
	}
	hint := ""
	if r == '!' {
		if l.accept('=') {
			return l.meant(NotEqual)
		}
		hint = "to negate a condition, write `not(...)`"
	}
	switch {
	case r == utf8.RuneError:
		l.report(l.soFar(), "unexpected bytes that are not text in UTF-8", "")
	case unicode.IsGraphic(r) && r < utf8.RuneSelf:
		l.report(l.soFar(), fmt.Sprintf("unexpected character `%c`", r), hint)
	default:
		l.report(l.soFar(), fmt.Sprintf("unexpected character %#U", r), "")
	}
	return nothing
}

// meant reports a lexeme that is another language's spelling of kind.
func (l *Lexer) meant(kind Kind) Kind {
	l.report(l.soFar(), fmt.Sprintf("`%s` is not in the language: write `%s`", l.lexeme(), kind), "")
	return kind
}

// undoubled finishes & or |, which C spells twice.
func (l *Lexer) undoubled(kind Kind) Kind {
	if l.accept(kind.String()[0]) {
		return l.meant(kind)
	}
	return kind
}

// misquoted takes text in the wrong quotes for a string, if they close on this line.
func (l *Lexer) misquoted(opening rune, closers string) Kind {
	name := "a curly quote"
	if opening < utf8.RuneSelf {
		name = "the wrong quote"
	}
	l.report(l.soFar(), fmt.Sprintf("%c is %s: a string stands between straight double quotes, \"like this\"", opening, name), "")
	for c := l.peek(); c != eof && c != '\n' && c != '\r'; c = l.peek() {
		if r, _ := l.readRune(); strings.ContainsRune(closers, r) {
			l.Token.Name = l.names.Intern("")
			return String
		}
	}
	return nothing
}
