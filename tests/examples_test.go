package tests

import (
	"bytes"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

// TestExamples runs each example program with the arguments and the input that
// testdata/examples has for it, interpreted and native. It also checks the manual's
// counts of executed instructions.
func TestExamples(t *testing.T) {
	programs, _ := filepath.Glob("../examples/*.[dt][ri]g")
	if len(programs) == 0 {
		t.Fatal("no examples")
	}
	dragonet := commandPath(t, "dragonet")
	figures, _ := os.ReadFile("../docs/performance.md")
	figures = bytes.ReplaceAll(figures, []byte(","), nil)
	for _, program := range programs {
		name := strings.TrimSuffix(filepath.Base(program), filepath.Ext(program))
		data := func(ending string) []byte {
			content, _ := os.ReadFile(filepath.Join("testdata/examples", name+ending))
			return content
		}
		expect := func(t *testing.T, want []byte, path string, args ...string) {
			run := exec.Command(path, args...)
			run.Stdin = bytes.NewReader(data(".in"))
			got, err := run.CombinedOutput()
			if diff := cmp.Diff(string(want), string(got)); err != nil || diff != "" {
				t.Fatalf("%v: %v\n%s", args, err, diff)
			}
		}
		inputs := strings.Fields(string(data(".args")))
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			counts := regexp.MustCompile(`\| ` + filepath.Base(program) + ` \| (\d+) \| (\d+) \|`).FindSubmatch(figures)
			if counts == nil {
				t.Fatal("docs/performance.md has no row for this example")
			}
			for i, level := range []string{"-O0", "-O1"} {
				want := fmt.Appendf(data(".out"), "%s instructions executed\n", counts[1+i])
				expect(t, want, dragonet, append([]string{"run", "--count", level, program}, inputs...)...)
			}
			needClang(t)
			executable := filepath.Join(t.TempDir(), name)
			expect(t, nil, dragonet, "build", program, "-o", executable)
			expect(t, data(".out"), executable, inputs...)
		})
	}
}
