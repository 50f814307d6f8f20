package main

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"

	"dragonet.example/dragonet/tests/internal/bigprog"
)

// A shape is a way to lay out the large program.
type shape struct {
	name  string
	twins func(routines int) bigprog.Twins
}

var (
	manyFunctions = shape{"many functions", bigprog.ManyFunctions}
	oneFunction   = shape{"one function", bigprog.OneFunction}
)

// program returns the paths of a large program and its twin in C.
func (s *session) program(of shape, routines int) (drg, c string) {
	name := fmt.Sprint(of.name, routines)
	drg = s.once(name+".drg", func(path string) {
		twins := of.twins(routines)
		s.write(path, twins.Dragonet)
		s.write(s.path(name+".c"), twins.C)
	})
	return drg, s.path(name + ".c")
}

// testBinary compiles a package's benchmarks, and returns a way to meter one of them.
func (s *session) testBinary(name, pkg string, flags ...string) func(benchmark string, args ...string) meter {
	binary := s.once(name+".test", func(path string) {
		s.output(append(append([]string{"go", "test", "-c", "-vet=off", "-o", path}, flags...), pkg)...)
	})
	return func(benchmark string, args ...string) meter {
		return s.reported(append([]string{binary, "-test.run=^$", "-test.benchtime=0.4s", "-test.bench=" + benchmark}, args...)...)
	}
}

func measureLexing(s *session) {
	drg, _ := s.program(manyFunctions, bigprog.Standard)
	s.output("re2c", "-o", s.path("tokens.c"), testdata("tokens.re"))
	s.output("clang", "-O2", "-o", s.path("re2c"), s.path("tokens.c"))
	benchmark := s.testBinary("tests", "./tests")
	times := alternate(s.rounds, benchmark("^BenchmarkLex$/dragonet"), benchmark("^BenchmarkLex$/go-scanner"), s.reported(s.path("re2c"), drg))
	compare("Lexing 4 MB", "go/scanner", inSeconds, times[0], times[1], 2)
	compare("", "re2c, in C", inSeconds, times[0], times[2], 0)
}

const ourParser = "^BenchmarkParse$/dragonet"

func measureAgainstParticiple(s *session) {
	drg, _ := s.program(manyFunctions, bigprog.Standard)
	benchmark, baseline := s.testBinary("tests", "./tests"), s.testBinary("baseline", "./parser/baseline")
	// Participle takes seconds, which evens out its noise.
	times := alternate(min(s.rounds, 3), benchmark(ourParser), benchmark("^BenchmarkParse$/participle"), baseline("DefaultLexer", "-program", drg))
	compare("Parsing it to a tree", "participle, regexp lexer", inSeconds, times[0], times[1], 150)
	compare("", "participle, default lexer", inSeconds, times[0], times[2], 0)
}

func (s *session) goyacc() string { return s.goBuild("golang.org/x/tools/cmd/goyacc") }

// measureAgainstGoyacc builds package parser a second time, with nothing changed but the
// generated file.
func measureAgainstGoyacc(s *session) {
	s.output(s.goyacc(), "-l", "-v", "", "-o", s.path("goyacc.go"), filepath.Join("parser", "dragonet.y"))
	overlay, err := json.Marshal(map[string]map[string]string{"Replace": {
		"parser/parser_gen.go": s.path("goyacc.go"), "parser/review.go": testdata("no_repair.go"),
		"parser/choose.go": "", "parser/slips.go": "", "parser/syntaxerror.go": "", "parser/trace.go": "",
	}})
	s.check(err)
	s.write(s.path("overlay.json"), string(overlay))
	ours, theirs := s.testBinary("tests", "./tests"), s.testBinary("goyacc", "./tests", "-overlay", s.path("overlay.json"))
	times := alternate(s.rounds, ours(ourParser), theirs(ourParser))
	compare("The same grammar, lexer and tree", "goyacc's parser", inSeconds, times[0], times[1], 1.5)
}

func measureChecking(s *session) {
	drg, c := s.program(manyFunctions, bigprog.Standard)
	times := alternate(3*s.rounds, s.seconds(s.dragonet(), "check", drg), s.seconds("tcc", "-c", "-o", s.path("twin.o"), c))
	compare("`check`", "`tcc -c`", inSeconds, times[0], times[1], 1)
}

func measureEmitting(s *session) {
	drg, c := s.program(manyFunctions, bigprog.Standard)
	ours, theirs := []string{s.dragonet(), "emit", "llvm", drg}, []string{"clang", "-O0", "-S", "-emit-llvm", "-o", os.DevNull, c}
	times, peaks := alternate(s.rounds, s.seconds(ours...), s.seconds(theirs...)), alternate(1, s.peakBytes(ours...), s.peakBytes(theirs...))
	compare("`emit llvm`", "`clang -O0 -S -emit-llvm`", inSeconds, times[0], times[1], 4)
	compare("its peak memory", "", inBytes, peaks[0], peaks[1], 1)
}

func measureStarting(s *session) {
	times := alternate(30*s.rounds, s.seconds(s.dragonet(), "run", "-e", "if a < b then a else b", "a=3", "b=5"), s.seconds(s.goBuild(testdata("empty.go"))))
	const aim = 0.005
	extra := times[0] - times[1]
	printRow("A one-line program", "an empty Go program", inSeconds(times[0]), inSeconds(times[1]), "+"+inSeconds(extra), judge("< +"+inSeconds(aim), extra < aim))
}

func measureScaling(s *session) {
	const aim = 12.5
	for _, of := range []shape{manyFunctions, oneFunction} {
		small, _ := s.program(of, bigprog.Standard)
		large, _ := s.program(of, 10*bigprog.Standard)
		for _, level := range []string{"-O0", "-O1"} {
			on := func(path string) []string { return []string{s.dragonet(), "emit", "llvm", level, path} }
			grow := func(work string, unit func(float64) string, costs []float64) {
				printRow(work, "itself on 4 MB", unit(costs[0]), unit(costs[1]), ratio(costs[0]/costs[1]), judge(fmt.Sprint("≤ ", aim), costs[0]/costs[1] <= aim))
			}
			grow(fmt.Sprintf("`emit llvm %s` on 40 MB, %s", level, of.name), inSeconds, alternate(min(s.rounds, 3), s.seconds(on(large)...), s.seconds(on(small)...)))
			grow("its peak memory", inBytes, alternate(1, s.peakBytes(on(large)...), s.peakBytes(on(small)...)))
		}
	}
}
