package main

import (
	"bytes"
	"fmt"
	"math"
)

// Each program is in testdata in three languages. It takes its size as an input, so that
// no compiler can work its answer out beforehand.
var programs = []struct {
	name                string
	native, interpreted int
}{
	{"calls", 40, 34},
	{"sieve", 50, 6},
	{"matrices", 600, 300},
	{"sorting", 3_000_000, 500_000},
	{"records", 1000, 100},
	{"strings", 5_000_000, 500_000},
	{"output", 6_000_000, 2_000_000},
}

func measureNativePrograms(b *bench) {
	b.race("Native programs", "C, `clang -O2`", 0.85, func(name string, size, _ int) (ours, theirs []string) {
		b.output(b.dragonet(), "build", testdata(name+".drg"), "-o", b.path("ours"))
		b.output("clang", "-O2", testdata(name+".c"), "-o", b.path("theirs"))
		return []string{b.path("ours"), fmt.Sprint("scale=", size)}, []string{b.path("theirs"), fmt.Sprint(size)}
	})
}

func measureInterpreting(b *bench) {
	b.race("The interpreter", "Lua 5.4", 0.7, func(name string, _, size int) (ours, theirs []string) {
		return []string{b.dragonet(), "run", testdata(name + ".drg"), fmt.Sprint("scale=", size)}, []string{"lua5.4", testdata(name + ".lua"), fmt.Sprint(size)}
	})
}

// race prints the geometric mean of the ratios on all the programs, and then each of them.
func (b *bench) race(work, peer string, aim float64, commands func(name string, native, interpreted int) (ours, theirs []string)) {
	times, product := make([][]float64, len(programs)), 1.0
	for i, p := range programs {
		ours, theirs := commands(p.name, p.native, p.interpreted)
		if !bytes.Equal(b.output(ours...), b.output(theirs...)) {
			b.check(fmt.Errorf("%s and its twin print different things", p.name))
		}
		times[i] = alternate(b.rounds, b.seconds(ours...), b.seconds(theirs...))
		product *= times[i][1] / times[i][0]
	}
	mean := math.Pow(product, 1/float64(len(programs)))
	printRow(work+", geometric mean", peer, "", "", ratio(mean), judge(fmt.Sprint("≥ ", aim), mean >= aim))
	for i, p := range programs {
		compare(p.name, "", inSeconds, times[i][0], times[i][1], 0)
	}
}
