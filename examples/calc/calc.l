%{
package main

import "strconv"
%}
%option bison-locations

digits  [0-9]+
number  ({digits}("."{digits})?|"."{digits})([eE][+-]?{digits})?

%%
[ \t\r]+|"#".*          ;
{number}                {
                          // A number that is too large becomes infinity.
                          yylval.number, _ = strconv.ParseFloat(yytext, 64)
                          return NUMBER
                        }
[[:alpha:]][[:alnum:]]* { yylval.name = yytext; return NAME }
[-+*/^=()\n]            { return int(yytext[0]) }
.                       { return STRAY }
%%
// Error reports a syntax error at the token that the parser stopped at.
func (s *yyScanner) Error(message string) {
	_, line, column := s.Position()
	report(yyPosition{Line: line, Column: column}, message)
}
