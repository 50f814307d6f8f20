%{
package main

import (
	"fmt"
	"math"
)
%}
%union {
	number float64
	name   string
}
%token <number> NUMBER "a number"
%token <name> NAME "a name"
%token STRAY "a stray character"
%type <number> exp

%left '+' '-'
%left '*' '/'
%precedence NEGATION
%right '^'

%%
lines : line
      | lines '\n' { Errflag = 0 } line
      ;
line  : %empty
      | exp                      { fmt.Println($exp) }
      | NAME '=' exp             { variables[$NAME] = $exp }
      | error
      ;
exp   : NUMBER
      | NAME                     { $$ = lookUp($NAME, @NAME.Start) }
      | exp '+' exp              { $$ = $1 + $3 }
      | exp '-' exp              { $$ = $1 - $3 }
      | exp '*' exp              { $$ = $1 * $3 }
      | exp '/' exp              { $$ = $1 / $3 }
      | exp '^' exp              { $$ = math.Pow($1, $3) }
      | '-' exp %prec NEGATION   { $$ = -$2 }
      | '(' exp ')'              { $$ = $2 }
      ;
