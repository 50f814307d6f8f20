package interp_test

import (
	"fmt"
	"testing"

	"dragonet.example/dragonet/lang/interp"
)

func benchmark(b *testing.B, name, text string) {
	b.Run(name, func(b *testing.B) {
		p := compile(b, text)
		for b.Loop() {
			if _, err := interp.Run(b.Context(), p, interp.Options{}); err != nil {
				b.Fatal(err)
			}
		}
	})
}

func BenchmarkStartUp(b *testing.B) { benchmark(b, "one line", `println("hello")`) }

func BenchmarkHugeFunction(b *testing.B) {
	for _, n := range []int{10_000, 100_000} {
		declarations, use := manyVariables(n, "itoa(f(0))")
		benchmark(b, fmt.Sprint(n), "function f(n: int): int = if n = 0 then 0 else let "+declarations+" in "+use+" 0 end; f(0)")
	}
}
