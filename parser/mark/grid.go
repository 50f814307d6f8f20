package mark

import (
	"encoding/csv"
	"html"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"dragonet.example/dragonet/lexer/source"
)

// A cell is a trimmed piece of the answer.
type cell struct {
	text  string
	raw   string // before Options.Unescape, which takes the first quote off '+'
	place source.Place

	astray bool // it is not clearly under one heading
}

// A grid is the answer as rows of cells, without the rows that are empty.
type grid [][]cell

func (c cell) filled() bool { return c.text != "" }

// at returns a cell of a row, or an empty one at its end.
func at(row []cell, column int) cell {
	if column < len(row) {
		return row[column]
	}
	end := row[len(row)-1].place
	end.Start = end.End
	return cell{place: end}
}

func filled(row []cell) []cell {
	return slices.DeleteFunc(slices.Clone(row), func(c cell) bool { return !c.filled() })
}

func trim(text string) string {
	return strings.TrimFunc(text, func(r rune) bool { return unicode.IsSpace(r) || r == '\u200b' || r == '\ufeff' })
}

var (
	separatorLine = pattern(`(?i)^"?sep=([^\n"])"?[,;\t]*\n`)
	ruler         = pattern(`^[\s|+:]*[-=─]{3}[-=─┼\s|+:]*$`)
	betweenBars   = pattern(`((?:\\.|[^|│])*)(?:[|│]|$)`)
	betweenGaps   = pattern(`(\S+(?: \S+)*)`)
	markdownQuote = pattern(`\\([[:punct:]])`)
	formulaText   = pattern(`^="(.*)"$`)
	formulaError  = pattern(`^(#(NAME\?|NOM\?|¿NOMBRE\?|VALUE!|REF!|ERROR!|DIV/0!|NULL!|NUM!)|Err:\d+)$`)
)

// grids divides the answer in each of the ways that a table may be written.
// The right one is the one in which a header turns up.
func (m *marker) grids() []grid {
	if match := separatorLine().FindStringSubmatch(m.file.Text); match != nil {
		if rows := m.separated([]rune(match[1])[0]); len(rows) > 0 {
			return []grid{rows[1:]}
		}
	}
	return []grid{m.separated(','), m.separated(';'), m.separated('\t'), m.drawn(betweenBars()), m.drawn(betweenGaps())}
}

func (m *marker) newCell(text string, start, end int) cell {
	c := cell{raw: trim(text), place: m.file.Place(start, end)}
	if m.options.Unescape != nil {
		text = m.options.Unescape(c.raw)
	}
	if c.text = trim(text); strings.HasPrefix(c.text, "=") {
		c.text = formulaText().ReplaceAllString(c.text, "$1")
	}
	return c
}

func (m *marker) separated(separator rune) (rows grid) {
	text := m.file.Text
	if !strings.ContainsRune(text, separator) {
		return nil
	}
	lineStarts := []int{0}
	for line := range strings.Lines(text) {
		lineStarts = append(lineStarts, lineStarts[len(lineStarts)-1]+len(line))
	}
	reader := csv.NewReader(strings.NewReader(text))
	reader.Comma, reader.FieldsPerRecord, reader.LazyQuotes, reader.TrimLeadingSpace = separator, -1, true, separator != '\t'
	for {
		record, err := reader.Read()
		if err != nil { // with lazy quotes, only the end
			return rows
		}
		row := make([]cell, len(record))
		for i, field := range record {
			line, column := reader.FieldPos(i)
			start := min(lineStarts[line-1]+column-1, len(text))
			end := start + len(field)
			if strings.HasPrefix(text[start:], `"`) {
				end += 2 + strings.Count(field, `"`)
			}
			row[i] = m.newCell(field, start, min(end, len(text)))
		}
		if slices.ContainsFunc(row, cell.filled) {
			rows = append(rows, row)
		}
	}
}

// drawn reads a table that was typed: with bars as in Markdown, or with gaps.
// Gaps cannot show an empty cell, so a parsing table is left to aligned.
func (m *marker) drawn(cells *regexp.Regexp) (rows grid) {
	if cells == betweenBars() && !strings.ContainsAny(m.file.Text, "|│") {
		return nil
	}
	end, hasBorder, isBelow := 0, false, false
	for line := range strings.Lines(m.file.Text) {
		start := end
		end += len(line)
		if ruler().MatchString(line) {
			continue
		}
		if text := trim(line); strings.IndexAny(text, "|│") == 0 {
			hasBorder, isBelow = true, false
		} else if isBelow = isBelow || !strings.ContainsAny(text, "|│"); cells == betweenBars() && hasBorder && isBelow && !setLine().MatchString(line) {
			continue // prose after the table
		}
		var row []cell
		for _, match := range cells.FindAllStringSubmatchIndex(strings.TrimSuffix(line, "\n"), -1) {
			text := line[match[2]:match[3]]
			if cells == betweenBars() {
				text = html.UnescapeString(markdownQuote().ReplaceAllString(strings.ReplaceAll(text, "<br>", "\n"), "$1"))
			}
			row = append(row, cell{text: trim(text), raw: trim(text), place: m.file.Place(start+match[2], start+match[3])})
		}
		if slices.ContainsFunc(row, cell.filled) {
			rows = append(rows, row)
		}
	}
	return rows
}

// damaged reports, as an error too, whether a spreadsheet has destroyed a cell.
func (m *marker) damaged(c cell) bool {
	if !formulaError().MatchString(c.text) {
		return false
	}
	m.Notes.Add(c.place.Errorf("the spreadsheet took this cell for a formula, and saved %s in its place", c.text).
		WithHint("type it again with an apostrophe in front, as in '+"))
	return true
}
