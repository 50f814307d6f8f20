package mark

import (
	"slices"
	"strings"

	"dragonet.example/dragonet/lexer/source"
	"dragonet.example/dragonet/parser/grammar"
)

type setKind string

const (
	nullable setKind = "NULLABLE"
	first    setKind = "FIRST"
	follow   setKind = "FOLLOW"
)

func kindOf(word string) setKind { return setKind(strings.ToUpper(word)) }

// A question is a set of a string of symbols. NULLABLE of none is the set of all
// nullable nonterminals, and of some it is taken for { ε } or { }.
type question struct {
	kind setKind
	of   []grammar.Symbol
}

func single(kind setKind, x grammar.Symbol) question { return question{kind, []grammar.Symbol{x}} }

func (q question) isNullableSet() bool { return q.kind == nullable && len(q.of) == 0 }

func (m *marker) title(q question) string {
	if q.isNullableSet() {
		return string(nullable)
	}
	return string(q.kind) + "(" + m.names.spell(q.of...) + ")"
}

// A claim is a student's answer to a question.
type claim struct {
	question
	members []member
	place   source.Place
}

var (
	yesWords = strings.Fields("yes y true t 1 1.0 ✓ ✔ √ nullable ε wahr vrai ja oui")
	noWords  = strings.Fields("no n false f 0 0.0 ✗ ✘ × - – — not falsch faux nein non")
)

// claim reads the value that is given for a question.
func (m *marker) claim(q question, text string, place source.Place) {
	if q.kind != nullable || q.isNullableSet() {
		if members, ok := m.readMembers(text, q.kind, place); ok {
			m.claims = append(m.claims, claim{q, members, place})
		}
		return
	}
	word, _, _ := strings.Cut(strings.Trim(text, "{} "), " ")
	switch word = strings.TrimRight(word, ".,;"); {
	case among(yesWords, word):
		m.claims = append(m.claims, claim{q, []member{{symbol: epsilon}}, place})
	case word == "" || among(noWords, word):
		m.claims = append(m.claims, claim{q, nil, place})
	default:
		m.errorf(place, "%s should be yes or no, not %.40q", m.title(q), text)
	}
}

// solve returns the right members.
func (m *marker) solve(q question) (members []member) {
	if q.isNullableSet() {
		for x := range m.g.Nonterminals() {
			if m.sets.Nullable(x) {
				members = append(members, member{symbol: x})
			}
		}
		return members
	}
	set, vanishes := m.sets.FirstOf(q.of)
	switch q.kind {
	case nullable:
		set = nil
	case follow:
		set, vanishes = m.sets.Follow(q.of[0]), false
	}
	for t := range set.All() {
		members = append(members, member{symbol: t})
	}
	if vanishes {
		members = append(members, member{symbol: epsilon})
	}
	return members
}

func (m *marker) markSets() {
	m.Method = Sets
	slices.SortStableFunc(m.claims, func(a, b claim) int { return a.place.Start - b.place.Start })
	empty := member{symbol: epsilon}
	// Some books keep ε out of FIRST, and give nullable beside it.
	epsilonApart := slices.ContainsFunc(m.claims, func(c claim) bool { return c.kind == nullable }) &&
		!slices.ContainsFunc(m.claims, func(c claim) bool { return c.kind == first && slices.Contains(c.members, empty) })
	answered, noted := map[string]claim{}, false
	for _, c := range m.claims {
		if m.stopped() {
			return
		}
		if old, again := answered[m.title(c.question)]; again {
			if len(without(old.members, c.members))+len(without(c.members, old.members)) > 0 {
				m.Notes.Add(c.place.Errorf("%s is given twice, with different members", m.title(c.question)).WithNote(old.place, "here is the other"))
			}
			continue
		}
		answered[m.title(c.question)] = c
		right := m.solve(c.question)
		if epsilonApart && c.kind == first && slices.Contains(right, empty) {
			if right = right[:len(right)-1]; !noted {
				m.Notes.Add(c.place.Notef("the answer gives nullable apart and has ε in no FIRST set, so none is asked for"))
				noted = true
			}
		}
		missing, extra := without(right, c.members), without(c.members, right)
		m.score(len(missing)+len(extra) == 0, func() Mistake { return m.setMistake(c, missing, extra) })
	}
	kinds := []setKind{first, follow}
	if _, whole := answered[string(nullable)]; !whole && epsilonApart {
		kinds = append(kinds, nullable)
	}
	for _, kind := range kinds {
		for x := range m.g.Nonterminals() {
			title := m.title(single(kind, x))
			if _, ok := answered[title]; ok {
				continue
			}
			if m.Unanswered = append(m.Unanswered, title); m.options.Complete {
				m.score(false, func() Mistake { return Mistake{Subject: title, Why: []string{"the answer leaves this set out"}} })
			} else {
				m.Total++
			}
		}
	}
}

func (m *marker) setMistake(c claim, missing, extra []member) Mistake {
	mistake := Mistake{Subject: m.title(c.question), Place: c.place}
	name := func(x member) string {
		switch {
		case x.symbol == unknown:
			return x.text
		case c.kind == nullable && x.symbol == epsilon:
			return m.names.spell(c.of...)
		}
		return m.names.spell(x.symbol)
	}
	for _, x := range missing {
		if mistake.Missing = append(mistake.Missing, name(x)); len(mistake.Why) <= maxWhy {
			m.whyMember(&mistake, c.question, x.symbol)
		}
	}
	for _, x := range extra {
		if mistake.Extra = append(mistake.Extra, name(x)); len(mistake.Why) <= maxWhy {
			mistake.because("%s", m.whyNotMember(c.question, x))
		}
	}
	return mistake
}

func (m *marker) whyMember(mistake *Mistake, q question, x grammar.Symbol) {
	switch {
	case q.isNullableSet():
		mistake.follows(m.reasons.Nullable(x))
	case q.kind == follow:
		mistake.follows(m.reasons.Follow(q.of[0], x))
	case x == epsilon:
		for _, y := range without(q.of, nil) {
			mistake.follows(m.reasons.Nullable(y))
		}
		if q.kind == first {
			mistake.because("%s can be empty, so ε is in %s", m.names.spell(q.of...), m.title(q))
		}
	default:
		i := slices.IndexFunc(q.of, func(y grammar.Symbol) bool { return m.sets.First(y).Has(x) })
		mistake.follows(m.reasons.First(q.of[i], x))
		if i > 0 {
			mistake.because("%s starts with %s when %s is empty", m.names.spell(q.of...), m.g.Name(q.of[i]), m.names.spell(q.of[:i]...))
		} else if len(q.of) > 1 || q.of[0] == x {
			mistake.because("%s starts with %s", m.names.spell(q.of...), m.g.Name(q.of[0]))
		}
	}
}

// whyNotMember names the rule that was most likely misapplied.
func (m *marker) whyNotMember(q question, x member) string {
	if x.symbol == unknown {
		return x.text + " is not a symbol of the grammar"
	}
	name, of := m.names.spell(x.symbol), m.names.spell(q.of...)
	switch {
	case q.isNullableSet():
		return m.whyNotNullable([]grammar.Symbol{x.symbol})
	case x.symbol == epsilon && q.kind == follow:
		return "ε is never in a FOLLOW set: where the rest of a body can be empty, add FOLLOW of its head instead"
	case x.symbol == epsilon:
		return m.whyNotNullable(q.of)
	case !m.g.IsTerminal(x.symbol):
		return name + " is a nonterminal, and the set holds only terminals: use the members of FIRST(" + name + ")"
	case q.kind == follow:
		return m.whyNotFollow(q.of[0], x.symbol)
	case x.symbol == grammar.End:
		return "$ marks the end of the input, so it belongs in FOLLOW sets and not in FIRST"
	}
	bodies := [][]grammar.Symbol{q.of}
	if len(q.of) == 1 && !m.g.IsTerminal(q.of[0]) {
		for _, number := range m.g.Alternatives(q.of[0]) {
			bodies = append(bodies, m.g.Productions[number].Body)
		}
	}
	for _, body := range bodies {
		if slices.ContainsFunc(body, func(y grammar.Symbol) bool { return m.sets.First(y).Has(x.symbol) }) {
			return name + " cannot start " + m.names.spell(body...) + ": FIRST stops at " + m.solid(body) + ", which cannot be empty"
		}
	}
	if len(q.of) == 1 && m.sets.Follow(q.of[0]).Has(x.symbol) {
		return name + " can follow " + of + ", but cannot start it: it belongs in FOLLOW(" + of + ")"
	}
	return "nothing that " + of + " derives starts with " + name
}

// solid returns the name of the first symbol that is not nullable. There must be one.
func (m *marker) solid(symbols []grammar.Symbol) string {
	return m.g.Name(symbols[slices.IndexFunc(symbols, func(x grammar.Symbol) bool { return !m.sets.Nullable(x) })])
}

func (m *marker) whyNotNullable(symbols []grammar.Symbol) string {
	x := symbols[0]
	switch {
	case len(symbols) > 1:
		return m.names.spell(symbols...) + " cannot be empty, because " + m.solid(symbols) + " cannot"
	case m.g.IsTerminal(x):
		return m.g.Name(x) + " is a terminal, so it cannot be empty"
	case m.sets.Nullable(x):
		return m.g.Name(x) + " is the added start symbol, and not part of the grammar"
	}
	var needs []string
	for _, number := range m.g.Alternatives(x) {
		if len(needs) == 4 {
			needs = append(needs, "and so on")
			break
		}
		needs = append(needs, m.g.ProductionString(number)+" needs "+m.solid(m.g.Productions[number].Body))
	}
	return m.g.Name(x) + " is not nullable, as each body has a symbol that cannot be empty: " + strings.Join(needs, "; ")
}

func (m *marker) whyNotFollow(x, terminal grammar.Symbol) string {
	name, of := m.g.Name(terminal), m.g.Name(x)
	for number, p := range m.g.Productions {
		i := slices.Index(p.Body, x)
		if i >= 0 && m.sets.Follow(p.Head).Has(terminal) {
			return name + " is in FOLLOW(" + m.g.Name(p.Head) + "), but " + m.g.ProductionString(number) + " does not pass it on: " +
				m.solid(p.Body[i+1:]) + " comes after " + of + " and cannot be empty"
		}
		if last := len(p.Body) - 1; p.Head == x && last >= 0 && !m.g.IsTerminal(p.Body[last]) && m.sets.Follow(p.Body[last]).Has(terminal) {
			return name + " is in FOLLOW(" + m.g.Name(p.Body[last]) + "), but in " + m.g.ProductionString(number) +
				" FOLLOW passes from the head to the end of the body, not back"
		}
	}
	if m.sets.First(x).Has(terminal) {
		return name + " can start " + of + ", but no production lets it come right after " + of
	}
	return "no production lets " + name + " come right after " + of
}
