// Package tools finds the programs that some tests compare with or run on.
package tools

import (
	"os"
	"os/exec"
	"testing"
)

// Need returns the path of the first of the named programs that is installed.
// Without one, it ends the test as [Missing] does.
func Need(t testing.TB, names ...string) string {
	t.Helper()
	for _, name := range names {
		if path, err := exec.LookPath(name); err == nil {
			return path
		}
	}
	Missing(t, names[0])
	return ""
}

// Missing skips the test and says what it lacks. With CI=true it fails the test
// instead, so that a broken installation cannot pass for a green run.
func Missing(t testing.TB, what string) {
	t.Helper()
	if os.Getenv("CI") == "true" {
		t.Fatalf("%s is not installed, and CI=true requires it", what)
	}
	t.Skipf("skipped: %s is not installed", what)
}
