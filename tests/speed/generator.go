package main

import (
	"errors"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"os"
	"path/filepath"
	"strings"

	"dragonet.example/dragonet/tests/internal/bigprog"
)

func measureGenerating(s *session) {
	if s.grammar == "" {
		s.check(errors.New("name a grammar with -grammar"))
	}
	rules, err := os.ReadFile(s.grammar)
	s.check(err)
	// goyacc needs a package clause and a %union, and knows no %empty.
	forGo := s.path("grammar.y")
	s.write(forGo, "%{\npackage main\n%}\n%union {\n\tn int\n}\n"+strings.ReplaceAll(string(rules), "%empty", ""))
	ours, theirs := s.path("ours.go"), s.path("theirs.go")
	times := alternate(min(s.rounds, 5),
		s.seconds(s.goBuild("./cmd/dragonyacc"), "-v", "", "-o", ours, forGo),
		s.seconds("bison", "-o", s.path("bison.c"), s.grammar),
		s.seconds(s.goyacc(), "-v", "", "-o", theirs, forGo))
	compare(filepath.Base(s.grammar)+" to a parser", "Bison", inSeconds, times[0], times[1], 5)
	compare("", "goyacc", inSeconds, times[0], times[2], 0)
	compare("its tables", "goyacc's", inBytes, s.tableBytes(ours), s.tableBytes(theirs), 1)
}

// measureGeneratedScanner leaves the alternating to the benchmark, which builds both sides.
func measureGeneratedScanner(s *session) {
	report := s.output("go", "test", "./tests", "-run=^$", "-bench=^BenchmarkGeneratedScanner$", fmt.Sprintf("-benchtime=%dx", 3*s.rounds))
	drg, _ := s.program(manyFunctions, bigprog.Standard)
	info, err := os.Stat(drg)
	s.check(err)
	seconds := func(side string) float64 { return float64(info.Size()) / 1e6 / s.number(`([\d.]+) `+side+`-MB/s`, report) }
	compare("A scanner from `lex gen`, on 4 MB", "flex, `cc -O2`", inSeconds, seconds("dragonet"), seconds("flex"), 1)
}

// tableBytes returns the size of all the arrays of integers in a Go file.
func (s *session) tableBytes(path string) (size float64) {
	file, err := parser.ParseFile(token.NewFileSet(), path, nil, parser.SkipObjectResolution)
	s.check(err)
	for node := range ast.Preorder(file) {
		literal, ok := node.(*ast.CompositeLit)
		if !ok {
			continue
		}
		if array, ok := literal.Type.(*ast.ArrayType); ok {
			if element, ok := types.Universe.Lookup(types.ExprString(array.Elt)).(*types.TypeName); ok && element.Name() != "string" {
				size += float64(len(literal.Elts)) * float64(types.SizesFor("gc", "amd64").Sizeof(element.Type()))
			}
		}
	}
	return size
}
