// Calc is a desk calculator, made from a Lex file and a yacc file. Each line of its
// input is an expression, or gives a name a value:
//
//	r = 2
//	3.14 * r^2
package main

//go:generate go run ../../cmd/dragonyacc -o parser.go -v "" calc.y
//go:generate go run ../../cmd/dragonet lex gen calc.l -o scanner.go

import (
	"fmt"
	"math"
	"os"
)

var (
	variables = map[string]float64{}
	status    int
)

func main() {
	yyErrorVerbose = true
	scanner := yyNewScanner(os.Stdin)
	yyParse(scanner)
	if err := scanner.Err(); err != nil {
		fmt.Fprintln(os.Stderr, err)
		status = 1
	}
	os.Exit(status)
}

func lookUp(name string, at yyPosition) float64 {
	value, known := variables[name]
	if !known {
		report(at, name+" has no value")
		return math.NaN()
	}
	return value
}

func report(at yyPosition, message string) {
	fmt.Fprintf(os.Stderr, "%d:%d: %s\n", at.Line, at.Column, message)
	status = 1
}
