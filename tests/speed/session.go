package main

import (
	"bytes"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"time"
)

// A session is the scratch folder and the settings of one run.
type session struct {
	dir     string
	rounds  int
	grammar string
	err     error // that ended the last section
}

// try runs a section on a goroutine of its own, so that check can end it at any depth.
func (s *session) try(section func(*session)) bool {
	done := make(chan struct{})
	go func() {
		defer close(done)
		section(s)
	}()
	<-done
	return s.err == nil
}

func (s *session) check(err error) {
	if s.err = err; err != nil {
		runtime.Goexit()
	}
}

func (s *session) path(name string) string { return filepath.Join(s.dir, name) }

func testdata(name string) string { return filepath.Join("tests", "speed", "testdata", name) }

// once returns the path of a scratch file, which create makes if it is not there yet.
func (s *session) once(name string, create func(path string)) string {
	if _, err := os.Stat(s.path(name)); err != nil {
		create(s.path(name))
	}
	return s.path(name)
}

func (s *session) write(path, text string) { s.check(os.WriteFile(path, []byte(text), 0o666)) }

func (s *session) goBuild(pkg string) string {
	return s.once(filepath.Base(pkg)+".exe", func(path string) { s.output("go", "build", "-o", path, pkg) })
}

func (s *session) dragonet() string { return s.goBuild("./cmd/dragonet") }

// output runs a command that must succeed, and returns its standard output.
func (s *session) output(command ...string) []byte {
	var stdout bytes.Buffer
	run := exec.Command(command[0], command[1:]...)
	run.Stdout = &stdout
	s.run(run)
	return stdout.Bytes()
}

func (s *session) run(command *exec.Cmd) {
	var stderr strings.Builder
	command.Stderr = &stderr
	if err := command.Run(); err != nil {
		s.check(fmt.Errorf("%s: %w\n%.2000s", command, err, &stderr))
	}
}

// A meter does some work once, and returns what that cost.
type meter func() float64

// seconds meters a whole process by the clock on the wall. Its output is thrown away.
func (s *session) seconds(command ...string) meter {
	return func() float64 {
		start := time.Now()
		s.run(exec.Command(command[0], command[1:]...))
		return time.Since(start).Seconds()
	}
}

// reported meters a command that times itself, as a Go benchmark does.
func (s *session) reported(command ...string) meter {
	return func() float64 { return s.number(`([\d.]+) ns/op`, s.output(command...)) / 1e9 }
}

// peakBytes meters the memory of a process. It goes through GNU time, because on Linux
// a child's own figure starts from its parent's.
func (s *session) peakBytes(command ...string) meter {
	return func() float64 {
		s.run(exec.Command("time", slices.Concat([]string{"-f", "%M", "-o", s.path("peak")}, command)...))
		kibibytes, err := os.ReadFile(s.path("peak"))
		s.check(err)
		return s.number(`(\d+)`, kibibytes) * 1024
	}
}

func (s *session) number(pattern string, text []byte) float64 {
	match := regexp.MustCompile(pattern).FindSubmatch(text)
	if match == nil {
		s.check(fmt.Errorf("no figure in %q", text))
	}
	value, err := strconv.ParseFloat(string(match[1]), 64)
	s.check(err)
	return value
}

// alternate runs the meters in turn, round after round, so that a change in the machine's
// load meets them all. It returns their medians.
func alternate(rounds int, meters ...meter) []float64 {
	samples := make([][]float64, len(meters))
	for range max(rounds, 1) {
		for i, measure := range meters {
			samples[i] = append(samples[i], measure())
		}
	}
	medians := make([]float64, len(meters))
	for i, sample := range samples {
		slices.Sort(sample)
		medians[i] = sample[len(sample)/2]
	}
	return medians
}
