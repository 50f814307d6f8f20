// Package parsers is built once for each generator, beside its parsers.
package parsers

import "fmt"

// A run feeds a parser its tokens, and logs all that a program can see of it.
type run struct {
	codes     []int
	end       int // what Lex returns after them
	position  int
	steps     int
	lookahead func() int

	log       []string
	leftovers []int // values that no rule gave, which a lean parser need not match
}

// next sets the value of every other token only, so that stale ones show.
func (r *run) next(value *int) int {
	// A negative end is asked for again and again, by goyacc more often.
	if r.position <= len(r.codes) || r.end >= 0 {
		r.note("lex", *value)
	}
	if r.position++; r.position > len(r.codes) {
		return r.end
	}
	if r.position%2 == 1 {
		*value = r.position
	}
	return r.codes[r.position-1]
}

func (r *run) Error(message string) { r.note(message, r.lookahead()) }

func (r *run) note(values ...interface{}) { r.log = append(r.log, fmt.Sprint(values)) }

func (r *run) leftover(value int) { r.leftovers = append(r.leftovers, value) }

// reduce returns a value that depends on the whole subtree.
func (r *run) reduce(rule int, values ...int) int {
	r.steps++
	r.note("rule", rule, values, r.lookahead())
	for _, value := range values {
		rule = (rule*31 + value) % 9973
	}
	return rule
}

// stuck stops a grammar whose conflicts or recovery make it go round for ever.
func (r *run) stuck() bool { return r.steps > 300 }

func of(lexer interface{}) *run { return lexer.(interface{ self() *run }).self() }

func (r *run) self() *run { return r }

var byName = map[string]func(r *run, verbose bool) int{}

// Parse returns the log and the leftovers of one parse.
func Parse(name string, codes []int, end int, verbose bool) string {
	r := &run{codes: codes, end: end}
	result := byName[name](r, verbose)
	return fmt.Sprint(r.log, " => ", result, r.lookahead(), "\t", r.leftovers)
}
