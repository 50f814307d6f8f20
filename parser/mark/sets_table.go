package mark

import (
	"slices"
	"strings"
)

// A heading may name a typical symbol, as in FIRST(X).
var setHeading = pattern(`^\**` + keyword + `\s*(?:\(\s*\pL*\s*\))?[?:*]*$`)

// readSetTables reads tables with a row for each nonterminal and a column for
// each kind of set, or the other way round. It reports whether there was one.
func (m *marker) readSetTables(grids []grid) bool {
	for _, rows := range grids {
		if m.readSetColumns(rows) {
			return true
		}
	}
	for _, rows := range grids {
		isSet := func(row []cell) bool { return setHeading().MatchString(filled(row)[0].text) }
		if i := slices.IndexFunc(rows, isSet); i > 0 && len(rows)-i <= 3 && m.readSetColumns(transpose(rows[i-1:])) {
			return true
		}
	}
	return false
}

func transpose(rows grid) (columns grid) {
	for i := range rows[0] {
		var column []cell
		for _, row := range rows {
			column = append(column, at(row, i))
		}
		if slices.ContainsFunc(column, cell.filled) {
			columns = append(columns, column)
		}
	}
	return columns
}

// setHeader returns the column of the nonterminals if rows starts with a header, or -1.
func (m *marker) setHeader(rows grid) int {
	isHeading := func(c cell) bool { return setHeading().MatchString(c.text) }
	if len(rows) < 2 || len(filled(rows[1])) < 2 || !slices.ContainsFunc(rows[0], isHeading) {
		return -1
	}
	if slices.ContainsFunc(rows[0], func(c cell) bool { return strings.ContainsAny(c.text, "{}=") }) {
		return -1
	}
	for i, c := range rows[1] {
		if !isHeading(at(rows[0], i)) && m.names.isNonterminal(m.labelOf(c)) {
			return i
		}
	}
	return -1
}

func (m *marker) readSetColumns(rows grid) (found bool) {
	var header []cell
	label := -1
	for i, row := range rows {
		if m.stopped() {
			break
		}
		if i+1 < len(rows) && len(row) > 1 && len(rows[i+1]) == len(row)+1 && setHeading().MatchString(row[0].text) && setHeading().MatchString(row[1].text) {
			row = append([]cell{{place: row[0].place}}, row...) // the header has no corner
			rows[i] = row
		}
		if label < 0 || !m.names.isNonterminal(m.names.exact(at(row, label).text)) {
			if column := m.setHeader(rows[i:]); column >= 0 {
				header, label, found = row, column, true
				continue
			}
		}
		if label < 0 {
			continue
		}
		x := m.labelOf(at(row, label))
		if x == unknown {
			if line := filled(row)[0]; len(filled(row)) > 1 && !remark().MatchString(line.text) || setName().MatchString(line.text) {
				m.errorf(at(row, label).place, "this row should start with a nonterminal of the grammar, not %.40q", at(row, label).text)
			}
			continue
		}
		for column := range max(len(row), len(header)) {
			c := at(row, column)
			if match := setHeading().FindStringSubmatch(at(header, column).text); match != nil {
				m.claim(single(kindOf(match[1]), x), m.setCell(c), c.place)
			} else if column != label && c.filled() && !at(header, column).filled() && column > label {
				m.Notes.Add(c.place.Errorf("this cell is under no heading").WithHint("a set that holds the separator needs double quotes around it"))
				break
			}
		}
	}
	return found
}

// setCell returns a cell's text, with the quote that it needs if it starts as '+' does.
func (m *marker) setCell(c cell) string {
	if c.raw != c.text && len(c.raw) > 2 && m.names.exact(m.words(c.raw)[0].text) != unknown {
		return c.raw
	}
	return c.text
}
