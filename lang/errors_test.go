package lang_test

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"dragonet.example/dragonet/lang"
	"dragonet.example/dragonet/lexer/source"
)

var expectation = regexp.MustCompile(` // (error|warning): (.*)`)

func TestDiagnostics(t *testing.T) {
	paths, _ := filepath.Glob("testdata/errors/*")
	if len(paths) == 0 {
		t.Fatal("no test files")
	}
	for _, path := range paths {
		data, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		lines := 0
		for program := range strings.SplitSeq(string(data), "---\n") {
			checkExpectations(t, path, strings.Repeat("\n", lines)+program)
			lines += strings.Count(program, "\n") + 1
		}
	}
}

func checkExpectations(t *testing.T, path, program string) {
	wanted := map[int][]string{}
	for i, line := range strings.Split(program, "\n") {
		if match := expectation.FindStringSubmatch(line); match != nil {
			wanted[i+1] = match[1:]
		}
	}
	_, diagnostics := lang.Compile(source.NewFile(path, expectation.ReplaceAllString(program, "")), lang.Options{})
	for _, d := range diagnostics {
		line, _ := d.Place.File.LineColumn(d.Place.Start)
		got := append(source.Diagnostics{d}, d.Notes...).Error()
		if want := wanted[line]; want == nil || want[0] != d.Severity.String() || !strings.Contains(got, want[1]) {
			t.Errorf("%s\nwant %q", got, want)
		}
		delete(wanted, line)
	}
	for line, want := range wanted {
		t.Errorf("%s:%d: no %s with %q", path, line, want[0], want[1])
	}
}
