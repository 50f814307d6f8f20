package gen

import (
	"context"

	"dragonet.example/dragonet/parser/grammar"
	"dragonet.example/dragonet/parser/lr"
)

// A packedTable is ACTION and GOTO as the driver reads them. An action is a
// state to shift to, minus a production to reduce by, accept, or 0 for an error.
//
// ACTION shrinks in three steps:
//
//  1. A state's commonest reduction becomes its default and leaves the row.
//     That may delay an error, but never past a shift.
//  2. In a large table, a long row that is much like an earlier one keeps only
//     the differences, and names that one as its template. This is what tames
//     the hundreds of states of SQL that each shift hundreds of keywords.
//  3. The rows are laid into each other's gaps; see [comb].
//
// GOTO needs only the last step, and no check, as a parser never asks for a
// goto that does not exist.
type packedTable struct {
	accept   int32
	defaults []int32 // by state
	base     []int32 // by state: its row in actions, or 0 if it needs no lookahead
	template []int32 // by state: the row to try next; nil if no state has one
	actions  *comb
	gotoBase []int32 // by state
	gotos    *comb

	reduced []bool // by production: whether any cell reduces by it
}

// An entry is a cell of a row: an action by token number, or a state by nonterminal.
type entry struct{ column, value int32 }

func compress(ctx context.Context, t *lr.Table, tokens *tokens) (*packedTable, error) {
	g := t.Grammar
	p := &packedTable{
		accept:   -int32(len(g.Productions)),
		defaults: make([]int32, len(t.States)),
		reduced:  make([]bool, len(g.Productions)),
	}
	width := len(tokens.names)
	cells, taken := make([]int32, width), make([]bool, width)
	rows, gotoRows := newRowSet(), newRowSet()
	var row []entry
	for state := range t.States {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		s := &t.States[state]
		p.defaults[state] = p.fillCells(g, s, tokens, cells, taken)
		row = row[:0]
		for number, action := range cells {
			if taken[number] && action != p.defaults[state] {
				row = append(row, entry{int32(number), action})
			}
		}
		if len(row) == 0 && p.defaults[state] == 0 {
			row = append(row, entry{unknownNumber, 0}) // an error needs a token to complain of
		}
		rows.add(row)
		row = row[:0]
		for _, transition := range s.Transitions {
			if !g.IsTerminal(transition.Symbol) {
				row = append(row, entry{int32(transition.Symbol) - int32(g.NumTerminals), transition.To})
			}
		}
		gotoRows.add(row)
	}
	rows = p.shareTemplates(rows, width)
	var err error
	if p.actions, p.base, err = pack(ctx, rows, width); err != nil {
		return nil, err
	}
	if p.template != nil {
		// The bases of the states come first, and then those of their templates.
		p.base, p.template = p.base[:len(t.States)], p.base[len(t.States):]
	}
	p.gotos, p.gotoBase, err = pack(ctx, gotoRows, 0)
	return p, err
}

// fillCells spreads out the row of a state, with conflicts decided as by
// [lr.Table.Action], and returns its default action.
func (p *packedTable) fillCells(g *grammar.Grammar, s *lr.State, tokens *tokens, cells []int32, taken []bool) (byDefault int32) {
	clear(taken)
	set := func(terminal grammar.Symbol, action int32) bool {
		number := tokens.number[terminal]
		if taken[number] {
			return false
		}
		cells[number], taken[number] = action, true
		return true
	}
	for _, r := range s.Resolutions {
		if r.Outcome == lr.Error {
			set(r.Terminal, 0)
		}
	}
	if s.Accepts {
		set(grammar.End, p.accept)
	}
	for _, t := range s.Transitions {
		if g.IsTerminal(t.Symbol) {
			set(t.Symbol, t.To)
		}
	}
	shiftsError := taken[errorNumber] && cells[errorNumber] > 0
	most := 0
	for _, r := range s.Reductions {
		count := 0
		for terminal := range r.Lookahead.All() {
			if set(terminal, -int32(r.Production)) {
				count++
				p.reduced[r.Production] = true
			}
		}
		if count > most {
			most, byDefault = count, -int32(r.Production)
		}
	}
	if shiftsError {
		return 0 // reducing by default would pop the very state that recovers
	}
	return byDefault
}

// The limits of step 2. A template costs each miss a second probe, so small
// tables do without.
const (
	largeTable    = 8192 // entries
	longRow       = 16
	mostTemplates = 128
)

// shareTemplates returns, if the table is large, what is left of each state's
// row followed by each state's template.
func (p *packedTable) shareTemplates(rows *rowSet, width int) *rowSet {
	if rows.entries < largeTable {
		return rows
	}
	var templates []*rowTemplate
	chosen := make([]*rowTemplate, len(rows.distinct))
	for _, id := range rows.longestFirst() {
		row := rows.distinct[id]
		if len(row) < longRow {
			break
		}
		least := len(row) / 3
		for _, t := range templates {
			if distance := t.distance(row, least); distance < least {
				chosen[id], least = t, distance
			}
		}
		if chosen[id] == nil && len(templates) < mostTemplates {
			templates = append(templates, newRowTemplate(row, width))
		}
	}
	shared := newRowSet()
	for state, id := range rows.ids {
		row := rows.distinct[id]
		if t := chosen[id]; t != nil {
			row = t.differences(row, p.defaults[state])
		}
		shared.add(row)
	}
	p.template = make([]int32, len(rows.ids))
	for _, id := range rows.ids {
		if t := chosen[id]; t != nil {
			shared.add(t.row)
		} else {
			shared.add(nil)
		}
	}
	return shared
}

// A rowTemplate is a row that others are told as differences from.
type rowTemplate struct {
	row   []entry
	index []int32 // by column: the index of its entry in row, plus 1
}

func newRowTemplate(row []entry, width int) *rowTemplate {
	t := &rowTemplate{row, make([]int32, width)}
	for i, e := range row {
		t.index[e.column] = int32(i + 1)
	}
	return t
}

// distance counts the differences of a row that is no longer than the
// template, but gives up at limit.
func (t *rowTemplate) distance(row []entry, limit int) int {
	distance := len(t.row) - len(row)
	for _, e := range row {
		if distance >= limit {
			break
		}
		if i := t.index[e.column]; i == 0 {
			distance += 2 // this entry, and one more of the template's to hide
		} else if t.row[i-1] != e {
			distance++
		}
	}
	return distance
}

// differences returns the entries that turn the template into row. They are
// never none, because no two distinct rows are equal.
func (t *rowTemplate) differences(row []entry, byDefault int32) []entry {
	var own []entry
	for inherited := t.row; len(row) > 0 || len(inherited) > 0; {
		switch {
		case len(row) == 0 || len(inherited) > 0 && inherited[0].column < row[0].column:
			own, inherited = append(own, entry{inherited[0].column, byDefault}), inherited[1:]
		case len(inherited) == 0 || row[0].column < inherited[0].column:
			own, row = append(own, row[0]), row[1:]
		default:
			if row[0] != inherited[0] {
				own = append(own, row[0])
			}
			row, inherited = row[1:], inherited[1:]
		}
	}
	return own
}

// action is the driver's lookup.
func (p *packedTable) action(state, token int) int32 {
	if i := int(p.base[state]) + token; int(p.actions.check[i]) == token {
		return p.actions.values[i]
	}
	if p.template != nil {
		if i := int(p.template[state]) + token; int(p.actions.check[i]) == token {
			return p.actions.values[i]
		}
	}
	return p.defaults[state]
}
