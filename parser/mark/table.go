package mark

import (
	"slices"
	"strings"

	"dragonet.example/dragonet/parser/grammar"
)

// A table is a student's parsing table, with its cells not yet read.
type table struct {
	topDown bool             // the rows are nonterminals, not states
	columns []grammar.Symbol // unknown for those that are not marked
	rows    []tableRow
}

type tableRow struct {
	label cell
	lines grid // more than one where a conflict runs on below
}

// each calls visit on the cells of a row.
func (t *table) each(row tableRow, visit func(grammar.Symbol, cell)) {
	for _, line := range row.lines {
		for i, symbol := range t.columns {
			if symbol != unknown {
				visit(symbol, at(line, i))
			}
		}
	}
}

const stateName = `(?:(?:state|[isq])[\s_]*)?\{?0*(\d+(?:[-_]\d+)*)\}?(?:[.,]0+)?`

var (
	stateLabel   = pattern(`(?i)^` + stateName + `[:.]?$`)
	labelHeading = pattern(`(?i)^(states?|non[- ]?terminals?)$`)
	asideHeading = pattern(`(?i)^(notes?|comments?|remarks?|items?|kernel|productions?|rules?)$`)
	setLine      = pattern(`^\W*` + keyword + `\s*[(\[].*=`)
)

// stateOf returns the name of a state without its ornaments, or "".
func stateOf(text string) string {
	if match := stateLabel().FindStringSubmatch(plain(text)); match != nil {
		return match[1]
	}
	return ""
}

func (m *marker) labelOf(c cell) grammar.Symbol {
	if s := m.names.symbol(c.text); s != unknown {
		return s
	}
	return m.names.symbol(c.raw)
}

func (m *marker) headingOf(c cell) grammar.Symbol {
	if s := m.names.symbol(c.text); s != unknown { // here e is more likely E than ε
		return s
	}
	if s := m.names.member(c.text, grammar.End); s != unknown {
		return s
	}
	return m.names.member(c.raw, grammar.End)
}

// findTable looks for the header: the first row with the most terminals, among
// those that are mostly symbols and stand above a nonterminal or a state.
func (m *marker) findTable(grids []grid) *table {
	var best grid
	var above grid
	most, aligned := 0, m.aligned()
	for _, rows := range append(slices.Clip(grids[:min(len(grids), 4)]), aligned) { // not the one divided at gaps
		for i := 0; i+1 < len(rows) && m.ctx.Err() == nil; i++ {
			if n := m.terminalsIn(rows[i]); n > most && m.labelColumn(rows[i:]) >= 0 {
				above, best, most = rows[:i], rows[i:], n
			}
			if most == m.g.NumTerminals {
				break
			}
			if most == 0 && m.setHeader(rows[i:]) >= 0 {
				return nil
			}
		}
	}
	if best == nil {
		return nil
	}
	if i := slices.IndexFunc(aligned, func(row []cell) bool { return m.terminalsIn(row) == most }); i >= 0 && m.usesTabStops(best) {
		above, best = aligned[:i], aligned[i:]
	}
	for _, row := range above {
		m.skip(row)
	}
	return m.readTable(best)
}

// usesTabStops reports whether tabs were typed to line a table up, and not one to a
// cell: then some cell falls between two headings.
func (m *marker) usesTabStops(rows grid) bool {
	header, label := rows[0], m.labelColumn(rows)
	if !strings.Contains(m.file.Text[header[0].place.Start:at(header, len(header)).place.End], "\t\t") {
		return false
	}
	return slices.ContainsFunc(rows[1:], func(row []cell) bool {
		for i, c := range row {
			if i > label && c.filled() && !at(header, i).filled() {
				return true
			}
		}
		return false
	})
}

// terminalsIn counts the terminals of a row that could be a header, and is 0 for any other.
func (m *marker) terminalsIn(row []cell) int {
	cells, symbols, terminals := filled(row), 0, map[grammar.Symbol]bool{}
	for _, c := range cells {
		s := m.headingOf(c)
		if s != unknown || formulaError().MatchString(c.text) {
			symbols++
		}
		if s >= 0 && m.g.IsTerminal(s) {
			terminals[s] = true
		}
	}
	namesASet := func(c cell) bool { return setHeading().MatchString(c.text) && m.names.exact(c.text) == unknown }
	if len(terminals) < 2 && !terminals[grammar.End] && slices.ContainsFunc(cells, namesASet) {
		return 0
	}
	if len(row) < 2 || 2*symbols < len(cells) || setLine().MatchString(cells[0].text) {
		return 0
	}
	return len(terminals)
}

// labelColumn returns the column that names the rows below a header, or -1.
func (m *marker) labelColumn(rows grid) int {
	column := slices.IndexFunc(rows[0], func(c cell) bool { return labelHeading().MatchString(c.text) && m.names.exact(c.text) == unknown })
	for _, row := range rows[1:min(len(rows), 4)] {
		i := column
		if i < 0 {
			i = slices.IndexFunc(row, cell.filled)
		}
		if c := at(row, i); len(row) > 1 && (m.names.isNonterminal(m.labelOf(c)) || stateOf(c.text) != "") {
			return i
		}
	}
	return -1
}

// skip passes over a title or a footnote.
func (m *marker) skip(row []cell) {
	if c := filled(row)[0]; setLine().MatchString(c.text) {
		m.Notes.Add(c.place.Warningf("only the table is marked; give the sets as an answer of their own"))
	}
}

func (m *marker) readTable(rows grid) *table {
	header, label := rows[0], m.labelColumn(rows)
	t, lean := new(table), 0
	for _, row := range rows[1:] {
		if c := at(row, label); m.names.isNonterminal(m.names.exact(c.text)) || stateOf(c.text) == "" && m.names.isNonterminal(m.labelOf(c)) {
			lean++
		} else if stateOf(c.text) != "" {
			lean--
		}
	}
	t.topDown = lean > 0
	sameText := func(a, b cell) bool { return a.text == b.text }
	width := len(header)
	for _, row := range rows[1:] {
		c, cells := at(row, label), filled(row)
		if i := slices.IndexFunc(row, func(c cell) bool { return c.astray }); i >= 0 {
			m.Notes.Add(row[i].place.Errorf("cannot tell which heading this is under").
				WithHint("line each cell up with its heading, or write - in the empty cells"))
		}
		switch {
		case t.topDown && m.names.isNonterminal(m.labelOf(c)), !t.topDown && stateOf(c.text) != "":
			t.rows = append(t.rows, tableRow{c, grid{row}})
		case !c.filled() && len(t.rows) > 0 && !setLine().MatchString(cells[0].text):
			last := &t.rows[len(t.rows)-1]
			last.lines = append(last.lines, row)
		case m.damaged(c):
		case len(cells) == 1 || setLine().MatchString(cells[0].text) || remark().MatchString(c.text) ||
			slices.EqualFunc(row, header, sameText) || len(row) < len(header) && strings.Contains(c.text, " "):
			m.skip(row)
			continue
		case t.topDown:
			m.errorf(c.place, "this row should start with a nonterminal of the grammar, not %.40q", c.text)
		default:
			m.errorf(c.place, "this row should start with the number of a state, not %.40q", c.text)
		}
		width = max(width, len(row))
	}
	if len(t.rows) == 0 {
		m.errorf(at(header, label).place, "the table has no rows under this header")
	}
	seen := map[grammar.Symbol]bool{}
	for i := 0; i < width && !m.stopped(); i++ {
		symbol := unknown
		if i != label {
			symbol = m.readHeading(t, at(header, i), i)
		}
		if symbol != unknown && seen[symbol] {
			m.errorf(header[i].place, "the table has two columns for %s", m.names.spell(symbol))
		}
		seen[symbol] = true
		t.columns = append(t.columns, symbol)
	}
	if corner := m.names.exact(at(header, label).text); corner >= 0 && m.g.IsTerminal(corner) && !seen[corner] {
		m.errorf(header[label].place, "%s stands above the names of the rows: the header needs a cell before it", m.g.Name(corner))
	}
	return t
}

func (m *marker) readHeading(t *table, heading cell, column int) grammar.Symbol {
	symbol := m.headingOf(heading)
	if symbol != unknown || m.damaged(heading) {
		return symbol
	}
	for _, row := range t.rows {
		for _, line := range row.lines {
			switch c := at(line, column); {
			case isBlank(c.text):
				continue
			case !heading.filled():
				m.Notes.Add(c.place.Errorf("this cell is under no heading").WithHint("a cell that holds the separator needs double quotes around it"))
			case setHeading().MatchString(heading.text) || asideHeading().MatchString(heading.text):
				m.Notes.Add(heading.place.Warningf("the column %q is not marked", heading.text))
			default:
				m.errorf(heading.place, "the heading %.40q is not a symbol of the grammar", heading.text)
			}
			return unknown
		}
	}
	return unknown
}
