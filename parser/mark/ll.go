package mark

import (
	"fmt"
	"slices"

	"dragonet.example/dragonet/lexer/source"
	"dragonet.example/dragonet/parser/grammar"
	"dragonet.example/dragonet/parser/ll"
)

// A choice is an entry of an LL(1) table: a production, or -1 and text that is none.
type choice struct {
	production int
	text       string
}

type llCell struct {
	choices []choice
	place   source.Place
}

func (m *marker) markLL(t *table) {
	m.Method = LL1
	g, right, rules := m.g, ll.Build(m.g), newRules(m.names)
	given, labels := m.readChoices(t, rules)
	columns := append(slices.Collect(g.Terminals()), grammar.End)
	columns = append(columns, without(t.columns, append([]grammar.Symbol{unknown}, columns...))...)
	for head := range g.Nonterminals() {
		if m.stopped() {
			return
		}
		for _, column := range columns {
			var want []choice
			if column >= 0 && g.IsTerminal(column) {
				for _, number := range right.Cell(head, column) {
					want = append(want, choice{production: rules.same(number)})
				}
			}
			c, present := given[[2]grammar.Symbol{head, column}]
			if len(want)+len(c.choices) == 0 {
				continue
			}
			if !present {
				c.place = labels[head]
			}
			missing, extra := without(want, c.choices), without(c.choices, want)
			m.score(len(missing)+len(extra) == 0, func() Mistake { return m.llMistake(head, column, c.place, missing, extra) })
		}
	}
}

func (m *marker) readChoices(t *table, rules *rules) (map[[2]grammar.Symbol]llCell, map[grammar.Symbol]source.Place) {
	// Where digits are terminals, 1 is a body unless the whole table is numbers.
	allNumbers, allBodies := true, true
	for _, row := range t.rows {
		t.each(row, func(_ grammar.Symbol, c cell) {
			if allNumbers && !isBlank(c.text) {
				_, allNumbers = entries(c.text, rules.longest, readNumber)
				_, isBody := rules.withBody(m.g.Name(m.labelOf(row.label)), c.text)
				allBodies = allBodies && isBody
			}
		})
	}
	given, labels := map[[2]grammar.Symbol]llCell{}, map[grammar.Symbol]source.Place{}
	for _, row := range t.rows {
		head := m.labelOf(row.label)
		labels[head] = row.label.place
		if head == m.g.Productions[0].Head {
			m.Notes.Add(row.label.place.Warningf("%s is not a nonterminal of the grammar, so its row is not marked", row.label.text))
			continue
		}
		read := func(text string) (choice, bool) {
			number, ok := rules.written(text)
			if !ok && text != "" && (!allNumbers || allBodies) {
				number, ok = rules.withBody(m.g.Name(head), text)
			}
			if ok {
				return choice{production: number}, true
			}
			if number, ok = readNumber(text); ok && number < len(m.g.Productions) {
				return choice{production: rules.same(number)}, true
			}
			return choice{-1, text}, ok
		}
		t.each(row, func(column grammar.Symbol, c cell) {
			key := [2]grammar.Symbol{head, column}
			old := given[key]
			if len(old.choices) == 0 {
				old.place = c.place
			}
			// A dash or a word such as "empty" can be a body too.
			_, isBody := read(c.text)
			if isBody = isBody && (m.names.exact(c.text) == column || among(epsilonWords, c.text)); (isBody || !isBlank(c.text)) && !m.stopped() && !m.damaged(c) {
				old.choices = append(old.choices, m.readChoice(c, rules, read)...)
			}
			given[key] = old
		})
	}
	return given, labels
}

func (m *marker) readChoice(c cell, rules *rules, read func(string) (choice, bool)) []choice {
	for _, text := range slices.Compact([]string{c.text, c.raw}) {
		if choices, ok := entries(text, rules.longest, read); ok {
			slices.Reverse(choices)
			return choices
		}
	}
	if _, isString := m.names.split(c.text); !isString && !arrow().MatchString(c.text) {
		m.errorf(c.place, "cannot read %.40q: a cell holds a production, its body or its number", c.text)
	}
	return []choice{{-1, c.text}}
}

func (m *marker) llMistake(head, column grammar.Symbol, place source.Place, missing, extra []choice) Mistake {
	g, name := m.g, m.names.spell(column)
	mistake := Mistake{Subject: fmt.Sprintf("M[%s, %s]", g.Name(head), name), Place: place}
	for _, c := range missing {
		rule, body := g.ProductionString(c.production), g.Productions[c.production].Body
		mistake.Missing = append(mistake.Missing, rule)
		if starts, _ := m.sets.FirstOf(body); starts.Has(column) {
			mistake.because("%s goes under each terminal of FIRST(%s) = %s", rule, m.names.spell(body...), m.names.list(starts))
			m.whyMember(&mistake, question{first, body}, column)
		} else {
			mistake.because("the body of %s can be empty, so it goes under each terminal of FOLLOW(%s) = %s", rule, g.Name(head), m.names.list(m.sets.Follow(head)))
			mistake.follows(m.reasons.Follow(head, column))
		}
	}
	for _, c := range extra {
		if c.production < 0 {
			mistake.Extra = append(mistake.Extra, c.text)
			mistake.because("%s is not a production of %s", c.text, g.Name(head))
			continue
		}
		rule, p := g.ProductionString(c.production), g.Productions[c.production]
		mistake.Extra = append(mistake.Extra, rule)
		starts, vanishes := m.sets.FirstOf(p.Body)
		firstSet := fmt.Sprintf("FIRST(%s) = %s", m.names.spell(p.Body...), m.names.list(starts))
		followSet := fmt.Sprintf("FOLLOW(%s) = %s", g.Name(head), m.names.list(m.sets.Follow(head)))
		switch {
		case column == epsilon || !g.IsTerminal(column):
			mistake.because("the columns are the terminals and $, and %s is never the next token", name)
		case p.Head != head:
			mistake.because("the row of %s holds only productions of %[1]s, and production %d is %s", g.Name(head), c.production, rule)
		case len(p.Body) == 0:
			mistake.because("%s goes only under %s", rule, followSet)
		case vanishes:
			mistake.because("%s cannot start %s, and is not in %s", name, m.names.spell(p.Body...), followSet)
		case m.sets.Follow(head).Has(column):
			mistake.because("%s is not in %s, and FOLLOW(%s) counts only for a body that can be empty", name, firstSet, g.Name(head))
		default:
			mistake.because("%s goes only under %s", rule, firstSet)
		}
	}
	return mistake
}
