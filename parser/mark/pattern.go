package mark

import (
	"regexp"
	"sync"
)

// pattern compiles an expression when it is first used, so that commands which mark
// nothing do not pay for it at every start.
func pattern(expression string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(expression) })
}
