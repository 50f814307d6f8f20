package bigprog_test

import (
	"strings"
	"testing"

	"dragonet.example/dragonet/tests/internal/bigprog"
)

func TestStandardProgram(t *testing.T) {
	twins := bigprog.ManyFunctions(bigprog.Standard)
	size, lines := len(twins.Dragonet), strings.Count(twins.Dragonet, "\n")
	if size < 3_900_000 || size > 4_200_000 || lines < 86_000 || lines > 88_000 {
		t.Errorf("got %d bytes and %d lines, want about 4 MB and 87,000", size, lines)
	}
	if twins != bigprog.ManyFunctions(bigprog.Standard) {
		t.Error("the program differs from one call to the next")
	}
}
