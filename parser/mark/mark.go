// Package mark checks a student's own sets and parsing tables against a grammar,
// and says of each mistake what is missing or extra, and why.
//
// An answer is lines such as "FIRST(E) = { (, id }", or a table, typed or saved
// from a spreadsheet: of sets, LL(1) or LR. It is read generously, but what cannot
// be read is an error rather than a guess. The states of an LR table may have any
// numbers: they are matched with the right ones by following the transitions.
package mark

import (
	"context"
	"fmt"

	"dragonet.example/dragonet/lexer/source"
	"dragonet.example/dragonet/parser/grammar"
)

// A Method is a kind of answer.
type Method string

// The kinds of answer.
const (
	Sets Method = "sets"
	LL1  Method = "ll1"
	LR0  Method = "lr0"
	SLR  Method = "slr"
	LALR Method = "lalr"
	LR1  Method = "lr1"
)

// Options says how to mark. The zero Options works out the kind of answer.
type Options struct {
	Method           Method
	Complete         bool   // count a set that is left out as a mistake
	Epsilon          string // one more spelling of ε
	IgnorePrecedence bool   // for an LR table
	MaxStates        int    // for an LR table; 0 is the default of package lr

	// Unescape, if not nil, undoes what was done to a cell to keep a spreadsheet
	// from taking it for a formula.
	Unescape func(cell string) string
}

// A Report is the marking of one answer. It counts sets, or the cells that are
// or should be filled.
type Report struct {
	Method       Method
	Alike        []Method // other LR methods that fit just as well, if none was asked for
	Right, Total int
	Mistakes     []Mistake // the first 500
	Unlisted     int       // how many more there are
	Unanswered   []string  // the sets that are left out; they count towards Total
	Notes        source.Diagnostics
}

// A Mistake is one wrong set or cell, or a whole row that is missing or extra.
type Mistake struct {
	Subject        string       // such as "FIRST(E)", "M[E, id]" or "ACTION[4, +]"
	Place          source.Place // in the answer; zero for what is not there at all
	Missing, Extra []string
	Why            []string
}

const (
	maxMistakes = 500
	maxWhy      = 40 // lines for one mistake
)

// Answer marks an answer. If that cannot be read, the error is [source.Diagnostics].
// Otherwise an error is the context's, or one from building an LR table.
func Answer(ctx context.Context, g *grammar.Grammar, answer *source.File, options Options) (*Report, error) {
	switch options.Method {
	case "", Sets, LL1, LR0, SLR, LALR, LR1:
	default:
		return nil, fmt.Errorf("unknown method %q", options.Method)
	}
	m := &marker{ctx: ctx, g: g, file: answer, options: options, names: newNames(g, options.Epsilon), sets: g.Sets(), reasons: g.Reasons()}
	if err := m.mark(); err != nil {
		return nil, err
	}
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	if m.Notes.HasErrors() {
		m.Notes.Sort()
		return nil, m.Notes
	}
	return &m.Report, nil
}

type marker struct {
	Report
	ctx     context.Context
	g       *grammar.Grammar
	file    *source.File
	options Options
	names   *names
	sets    *grammar.Sets
	reasons *grammar.Reasons
	claims  []claim
}

func (m *marker) mark() error {
	grids := m.grids()
	asked := m.options.Method
	if asked != Sets {
		if t := m.findTable(grids); t != nil {
			switch {
			case m.Notes.HasErrors():
			case asked != "" && t.topDown != (asked == LL1):
				m.errorf(t.rows[0].label.place, "this is not a table for the method %s: the rows of an LL(1) table are nonterminals, and those of an LR table are states", asked)
			case t.topDown:
				m.markLL(t)
			default:
				return m.markLR(t)
			}
			return nil
		}
	}
	if asked != "" && asked != Sets {
		m.errorf(m.file.Place(0, 0), "found no parsing table: it needs a row of the grammar's terminals, above cells that are lined up or have commas, semicolons, tabs or bars between them")
		return nil
	}
	if !m.readSetTables(grids) {
		m.readLines()
	}
	if len(m.claims) == 0 && !m.Notes.HasErrors() {
		m.Notes.Add(m.file.Place(0, 0).Errorf("found nothing to mark").
			WithHint("an answer is lines such as FIRST(%s) = { ... }, or a table with the grammar's terminals above its columns", m.g.Name(m.g.Start)))
	}
	m.markSets()
	return nil
}

func (m *marker) errorf(place source.Place, format string, args ...any) {
	m.Notes.Add(place.Errorf(format, args...))
}

func (m *marker) stopped() bool { return m.Notes.Full() || m.ctx.Err() != nil }

// score counts one set or cell. Only a mistake that will be listed is described.
func (m *marker) score(right bool, describe func() Mistake) {
	m.Total++
	switch {
	case right:
		m.Right++
	case len(m.Mistakes) == maxMistakes:
		m.Unlisted++
	default:
		m.Mistakes = append(m.Mistakes, describe())
	}
}

func (mistake *Mistake) because(format string, args ...any) {
	if len(mistake.Why) < maxWhy {
		mistake.Why = append(mistake.Why, fmt.Sprintf(format, args...))
	} else if len(mistake.Why) == maxWhy {
		mistake.Why = append(mistake.Why, "and so on")
	}
}

func (mistake *Mistake) follows(chain []grammar.Reason) {
	for _, step := range chain {
		mistake.because("%s", step.Text)
	}
}

// without returns the elements of all that are not among some, each once.
func without[T comparable](all, some []T) (rest []T) {
	seen := make(map[T]bool, len(some))
	for _, x := range some {
		seen[x] = true
	}
	for _, x := range all {
		if !seen[x] {
			seen[x] = true
			rest = append(rest, x)
		}
	}
	return rest
}
