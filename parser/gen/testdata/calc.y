// A calculator that uses every way to reach the value stack. It parses each of
// its arguments, and prints one line for each.

%{
// Command calc is built by the generator's tests.
package main

import (
	"fmt"
	"os"
	"runtime"
	"path/filepath"
)
%}

%union { n int; s string }

%token <n> NUMBER
%token <s> WORD 300
%token LE "<=" '→'
%type <n> e list
%type <s> word

%nonassoc "<="
%left '+' '-'
%left '*'
%right NEGATE

%error NUMBER '+' ';' : "an operand is missing"

%%

lines
	: %empty
	| lines e ';'     { fmt.Print($2, " ") }
	| lines word ';'  { fmt.Print($word, `$1}`, " ") }
	| lines error ';' { fmt.Print("recovered "); Errflag = 0 }
	| lines '!'       { return 7 }
	| lines '?'       {
		_, file, line, _ := runtime.Caller(0)
		fmt.Print(filepath.Base(file), ":", line, " ")
	}
	;

word
	: WORD
	| word '→' { } { $$ += "'" }
	;

e
	: NUMBER
	| e[left] '+' e[right] { $$ = $left + $[right] }
	| e '-' e              = { $$ -= $3 }
	| e "<=" e             { $$ = 0; if $1 > $3 { break }; $$ = 1 }
	| e '*' e              { $$ = 1; $$ *= $1 * $3 }
	| '-' e                { $$ = -$2 } %prec NEGATE
	| '(' e ')'            { $$ = $2 }
	| '[' NUMBER { $<s>$ = fmt.Sprint($2) } list ']' { $$ = $4 + len($<s>3) }
	;

list
	: { $$ = $<n>-1 }
	| list NUMBER { $$ *= $2 }
	;

%%

type lexer struct{ rest []rune }

func (l *lexer) Lex(value *yySymType) int {
	if len(l.rest) == 0 {
		return -1
	}
	c := l.rest[0]
	l.rest = l.rest[1:]
	switch {
	case '0' <= c && c <= '9':
		value.n = int(c - '0')
		return NUMBER
	case 'a' <= c && c <= 'z':
		value.s = string(c)
		return 300
	case c == '<':
		return LE
	}
	return int(c)
}

func (l *lexer) Error(message string) { fmt.Print("(", message, ") ") }

func main() {
	yyErrorVerbose, yyErrorExact = true, true
	var parser yyParserImpl
	for _, input := range os.Args[1:] {
		fmt.Println("=>", parser.Parse(&lexer{[]rune(input)}))
	}
}
