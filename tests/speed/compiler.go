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
func (b *bench) program(of shape, routines int) (drg, c string) {
	name := fmt.Sprint(of.name, routines)
	drg = b.once(name+".drg", func(path string) {
		twins := of.twins(routines)
		b.write(path, twins.Dragonet)
		b.write(b.path(name+".c"), twins.C)
	})
	return drg, b.path(name + ".c")
}

// testBinary compiles a package's benchmarks, and returns a way to meter one of them.
func (b *bench) testBinary(name, pkg string, flags ...string) func(benchmark string, args ...string) meter {
	binary := b.once(name+".test", func(path string) {
		b.output(append(append([]string{"go", "test", "-c", "-vet=off", "-o", path}, flags...), pkg)...)
	})
	return func(benchmark string, args ...string) meter {
		return b.reported(append([]string{binary, "-test.run=^$", "-test.benchtime=0.4s", "-test.bench=" + benchmark}, args...)...)
	}
}

func measureLexing(b *bench) {
	drg, _ := b.program(manyFunctions, bigprog.Standard)
	b.output("re2c", "-o", b.path("tokens.c"), testdata("tokens.re"))
	b.output("clang", "-O2", "-o", b.path("re2c"), b.path("tokens.c"))
	benchmark := b.testBinary("tests", "./tests")
	times := alternate(b.rounds, benchmark("^BenchmarkLex$/dragonet"), benchmark("^BenchmarkLex$/go-scanner"), b.reported(b.path("re2c"), drg))
	compare("Lexing 4 MB", "go/scanner", inSeconds, times[0], times[1], 2)
	compare("", "re2c, in C", inSeconds, times[0], times[2], 0)
}

const ourParser = "^BenchmarkParse$/dragonet"

func measureAgainstParticiple(b *bench) {
	drg, _ := b.program(manyFunctions, bigprog.Standard)
	benchmark, baseline := b.testBinary("tests", "./tests"), b.testBinary("baseline", "./parser/baseline")
	// Participle takes seconds, which evens out its noise.
	times := alternate(min(b.rounds, 3), benchmark(ourParser), benchmark("^BenchmarkParse$/participle"), baseline("DefaultLexer", "-program", drg))
	compare("Parsing it to a tree", "participle, regexp lexer", inSeconds, times[0], times[1], 150)
	compare("", "participle, default lexer", inSeconds, times[0], times[2], 0)
}

func (b *bench) goyacc() string { return b.goBuild("golang.org/x/tools/cmd/goyacc") }

// measureAgainstGoyacc builds package parser a second time, with nothing changed but the
// generated file.
func measureAgainstGoyacc(b *bench) {
	b.output(b.goyacc(), "-l", "-v", "", "-o", b.path("goyacc.go"), filepath.Join("parser", "dragonet.y"))
	overlay, err := json.Marshal(map[string]map[string]string{"Replace": {
		"parser/parser_gen.go": b.path("goyacc.go"), "parser/review.go": testdata("no_repair.go"),
		"parser/choose.go": "", "parser/slips.go": "", "parser/syntaxerror.go": "", "parser/trace.go": "",
	}})
	b.check(err)
	b.write(b.path("overlay.json"), string(overlay))
	ours, theirs := b.testBinary("tests", "./tests"), b.testBinary("goyacc", "./tests", "-overlay", b.path("overlay.json"))
	times := alternate(b.rounds, ours(ourParser), theirs(ourParser))
	compare("The same grammar, lexer and tree", "goyacc's parser", inSeconds, times[0], times[1], 1.5)
}

func measureChecking(b *bench) {
	drg, c := b.program(manyFunctions, bigprog.Standard)
	times := alternate(3*b.rounds, b.seconds(b.dragonet(), "check", drg), b.seconds("tcc", "-c", "-o", b.path("twin.o"), c))
	compare("`check`", "`tcc -c`", inSeconds, times[0], times[1], 1)
}

func measureEmitting(b *bench) {
	drg, c := b.program(manyFunctions, bigprog.Standard)
	ours, theirs := []string{b.dragonet(), "emit", "llvm", drg}, []string{"clang", "-O0", "-S", "-emit-llvm", "-o", os.DevNull, c}
	times, peaks := alternate(b.rounds, b.seconds(ours...), b.seconds(theirs...)), alternate(1, b.peakBytes(ours...), b.peakBytes(theirs...))
	compare("`emit llvm`", "`clang -O0 -S -emit-llvm`", inSeconds, times[0], times[1], 4)
	compare("its peak memory", "", inBytes, peaks[0], peaks[1], 1)
}

// measureStarting has two rows. Dragonet uses no cgo, but where there is a C compiler Go links
// the C library all the same, for a package that cobra imports.
func measureStarting(b *bench) {
	const aim = 0.005
	b.output("env", "CGO_ENABLED=0", "go", "build", "-o", b.path("static"), "./cmd/dragonet")
	oneLine := func(dragonet string) meter {
		return b.seconds(dragonet, "run", "-e", "if a < b then a else b", "a=3", "b=5")
	}
	times := alternate(30*b.rounds, b.seconds(b.goBuild(testdata("empty.go"))), oneLine(b.dragonet()), oneLine(b.path("static")))
	for i, work := range []string{"A one-line program", "built with `CGO_ENABLED=0`"} {
		extra := times[i+1] - times[0]
		printRow(work, "an empty Go program", inSeconds(times[i+1]), inSeconds(times[0]), "+"+inSeconds(extra), judge("< +"+inSeconds(aim), extra < aim))
	}
}

func measureScaling(b *bench) {
	const aim = 12.5
	for _, of := range []shape{manyFunctions, oneFunction} {
		small, _ := b.program(of, bigprog.Standard)
		large, _ := b.program(of, 10*bigprog.Standard)
		for _, level := range []string{"-O0", "-O1"} {
			on := func(path string) []string { return []string{b.dragonet(), "emit", "llvm", level, path} }
			grow := func(work string, unit func(float64) string, costs []float64) {
				printRow(work, "itself on 4 MB", unit(costs[0]), unit(costs[1]), ratio(costs[0]/costs[1]), judge(fmt.Sprint("≤ ", aim), costs[0]/costs[1] <= aim))
			}
			grow(fmt.Sprintf("`emit llvm %s` on 40 MB, %s", level, of.name), inSeconds, alternate(min(b.rounds, 3), b.seconds(on(large)...), b.seconds(on(small)...)))
			grow("its peak memory", inBytes, alternate(1, b.peakBytes(on(large)...), b.peakBytes(on(small)...)))
		}
	}
}
