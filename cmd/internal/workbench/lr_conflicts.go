package workbench

import (
	"context"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"dragonet.example/dragonet/cmd/internal/format"
	"dragonet.example/dragonet/parser/grammar"
	"dragonet.example/dragonet/parser/lr"
)

type lrConflictJSON struct {
	State    int      `json:"state"`
	Terminal string   `json:"terminal"`
	Kind     string   `json:"kind"`
	Actions  []string `json:"actions"`
	Items    []string `json:"items"`
}

func lrConflicts(_ context.Context, t *lr.Table, _ Settings) (*format.Result, error) {
	g, conflicts := t.Grammar, []lrConflictJSON{}
	for _, c := range t.Conflicts() {
		listed := lrConflictJSON{State: c.State, Terminal: g.Name(c.Terminal), Kind: conflictKind(c), Actions: spellCell(g, c.Terminal, c.Actions, "")}
		for _, item := range conflictItems(t, c) {
			listed.Items = append(listed.Items, item.Format(g))
		}
		conflicts = append(conflicts, listed)
	}
	document := func() *format.Document {
		table := &format.Table{Header: []string{"State", "On", "Kind", "Actions", "Items"}, Right: []int{0}}
		for _, c := range conflicts {
			table.Add(strconv.Itoa(c.State), c.Terminal, c.Kind, strings.Join(c.Actions, "/"), strings.Join(c.Items, "\n"))
		}
		d := new(format.Document)
		if d.Paragraph("The %v table has %s.", t.Method, conflictCounts(t)); len(conflicts) > 0 {
			d.Table(table)
		}
		return d
	}
	type resultJSON struct {
		lrCounts
		Conflicts []lrConflictJSON `json:"conflicts"`
	}
	return &format.Result{Document: document, JSON: format.AsJSON(func() resultJSON { return resultJSON{countsOf(t), conflicts} })}, nil
}

func conflictKind(c lr.Conflict) string {
	if c.Actions[0].Kind == lr.Reduce {
		return "reduce/reduce"
	}
	return "shift/reduce"
}

// conflictItems returns the items that call for the actions of a conflict.
func conflictItems(t *lr.Table, c lr.Conflict) []lr.Item {
	return slices.DeleteFunc(t.Items(c.State), func(item lr.Item) bool {
		switch body := t.Grammar.Productions[item.Production].Body; {
		case item.Dot < len(body):
			return body[item.Dot] != c.Terminal || c.Actions[0].Kind != lr.Shift
		case item.Production == 0:
			return c.Actions[0].Kind != lr.Accept
		}
		return !slices.Contains(c.Actions, lr.Action{Kind: lr.Reduce, Number: item.Production})
	})
}

// describeConflict says in one sentence what the parser cannot decide.
func describeConflict(t *lr.Table, c lr.Conflict) string {
	g, choices := t.Grammar, make([]string, 2)
	for i, action := range c.Actions[:2] {
		choices[i] = map[lr.Kind]string{lr.Shift: "shift", lr.Accept: "accept"}[action.Kind]
		if action.Kind == lr.Reduce {
			choices[i] = "reduce by " + g.ProductionString(action.Number)
		}
	}
	return fmt.Sprintf("on %s, %v state %d can %s or %s", g.Name(c.Terminal), t.Method, c.State, choices[0], choices[1])
}

func whyNotLR(ctx context.Context, g *grammar.Grammar, m lr.Method, settings Settings) (string, error) {
	settings.NoPrecedence = true
	if m == lr.LR1 {
		// The canonical automaton may be enormous, and LALR usually settles it.
		lalr, err := settings.lrTable(ctx, g, lr.LALR)
		if err != nil || lalr.ShiftReduce+lalr.ReduceReduce == 0 {
			return "", err
		}
		conflicts := lalr.Conflicts()
		i := slices.IndexFunc(conflicts, func(c lr.Conflict) bool { return c.Actions[0].Kind != lr.Reduce })
		// An unproductive symbol can leave LALR with items that LR(1) does not have.
		if i >= 0 && !slices.Contains(g.Productive(), false) {
			return describeConflict(lalr, conflicts[i]) + ", and merging never causes a shift/reduce conflict", nil
		}
	}
	t, err := settings.lrTable(ctx, g, m)
	if err != nil || t.ShiftReduce+t.ReduceReduce == 0 {
		return "", err
	}
	return describeConflict(t, t.Conflicts()[0]), nil
}
