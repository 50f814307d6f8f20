package tests

import (
	"flag"
	"fmt"
	"testing"
)

// For a long search: go test ./tests -run Property -property.scale 100
var (
	propertyScale = flag.Uint64("property.scale", 1, "try this many times more random programs")
	propertySeed  = flag.Uint64("property.seed", 0, "the seed of the first random program")
)

// eachSeed checks a property in a subtest for each seed, until one fails.
func eachSeed(t *testing.T, count uint64, check func(t *testing.T, seed uint64)) {
	t.Parallel()
	for i := range count * *propertyScale {
		seed := *propertySeed + i
		if !t.Run(fmt.Sprint("seed=", seed), func(t *testing.T) { check(t, seed) }) {
			return
		}
	}
}
