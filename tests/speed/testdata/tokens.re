// The language's tokens for re2c. It scans a file that is in memory and only tells the
// kinds apart: unlike our lexer, it interns no name and computes no literal's value.
// It prints the nanoseconds of one scan.
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

static const unsigned char *YYCURSOR;

static void skip_comment(void) {
	for (int depth = 1; depth > 0;) {
		/*!re2c
		re2c:define:YYCTYPE = "unsigned char";
		re2c:yyfill:enable = 0;
		"/*"   { depth++; continue; }
		"*" "/" { depth--; continue; }
		"\x00" { exit(1); }
		*      { continue; }
		*/
	}
}

static int next(void) {
	for (const unsigned char *YYMARKER;;) {
		/*!re2c
		digits = [0-9]+;
		letter = [A-Za-z_\x80-\xff];
		exponent = [eE] [+-]? digits;

		[ \t\n\r\v\f]+ | "//" [^\n\x00]* { continue; }
		"/*" { skip_comment(); continue; }
		"array" { return 1; } "break" { return 2; } "do" { return 3; } "else" { return 4; }
		"end" { return 5; } "for" { return 6; } "function" { return 7; } "if" { return 8; }
		"in" { return 9; } "let" { return 10; } "nil" { return 11; } "of" { return 12; }
		"then" { return 13; } "to" { return 14; } "type" { return 15; } "var" { return 16; }
		"while" { return 17; }
		letter (letter | [0-9])* { return 18; }
		digits { return 19; }
		digits ("." digits exponent? | exponent) { return 20; }
		["] ([^"\\\n\x00] | [\\] [^\x00])* ["] { return 21; }
		":=" { return 22; } "==" { return 23; } "<>" { return 24; } "<=" { return 25; } ">=" { return 26; }
		[,:;()[\]{}.+\-*/%=<>&|] { return YYCURSOR[-1]; }
		"\x00" { return 0; }
		* { exit(1); }
		*/
	}
}

int main(int argc, char **argv) {
	enum { most = 64 << 20, scans = 20 };
	unsigned char *text = calloc(most, 1);
	fread(text, 1, most - 1, fopen(argv[1], "rb"));
	struct timespec start, end;
	long sum = 0; // so that the kinds must be worked out
	clock_gettime(CLOCK_MONOTONIC, &start);
	for (int i = 0; i < scans; i++) {
		YYCURSOR = text;
		for (int kind; (kind = next()) != 0;) sum += kind;
	}
	clock_gettime(CLOCK_MONOTONIC, &end);
	printf("%ld %.0f ns/op\n", sum, ((end.tv_sec - start.tv_sec) * 1e9 + end.tv_nsec - start.tv_nsec) / scans);
}
