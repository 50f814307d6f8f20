package gen

import (
	"bufio"
	"fmt"
	"io"
	"slices"
	"strings"

	"dragonet.example/dragonet/parser/grammar"
	"dragonet.example/dragonet/parser/lr"
)

// WriteReport describes the parser for its author, as yacc's y.output does:
// the conflicts, the productions, and the items and actions of each state.
func (p *Parser) WriteReport(w io.Writer) error {
	t, g := p.Table, p.Table.Grammar
	out := bufio.NewWriter(w)
	fmt.Fprintf(out, "%v: %d states, %d shift/reduce and %d reduce/reduce conflicts\n",
		t.Method, len(t.States), t.ShiftReduce, t.ReduceReduce)
	for _, c := range t.Conflicts() {
		var choices []string
		for _, action := range c.Actions {
			choices = append(choices, describeAction(g, action))
		}
		fmt.Fprintf(out, "\nconflict in state %d on %s\n\t%s\n", c.State, g.Name(c.Terminal), strings.Join(choices, "\n\tor "))
	}
	fmt.Fprint(out, "\nproductions\n")
	for number := range g.Productions {
		fmt.Fprintf(out, "\t%d\t%s\n", number, g.ProductionString(number))
	}
	for state := range t.States {
		writeState(out, t, state)
	}
	return out.Flush()
}

func writeState(out *bufio.Writer, t *lr.Table, state int) {
	g, s := t.Grammar, t.States[state]
	fmt.Fprintf(out, "\nstate %d\n", state)
	for _, item := range t.Kernel(state) {
		fmt.Fprintf(out, "\t%s\n", item.Format(g))
	}
	out.WriteByte('\n')
	if s.Accepts {
		out.WriteString("\t$\taccept\n")
	}
	for _, transition := range s.Transitions {
		verb := "goto"
		if g.IsTerminal(transition.Symbol) {
			verb = "shift"
		}
		fmt.Fprintf(out, "\t%s\t%s %d\n", g.Name(transition.Symbol), verb, transition.To)
	}
	for _, r := range s.Reductions {
		fmt.Fprintf(out, "\t%s on %s\n", describeAction(g, lr.Action{Kind: lr.Reduce, Number: r.Production}),
			strings.Join(g.Names(slices.Collect(r.Lookahead.All())), " "))
	}
	outcomes := [...]string{lr.Error: "an error", lr.Shift: "shift", lr.Reduce: "reduce"}
	for _, r := range s.Resolutions {
		fmt.Fprintf(out, "\tby precedence, %s against production %d is %s\n", g.Name(r.Terminal), r.Production, outcomes[r.Outcome])
	}
}

func describeAction(g *grammar.Grammar, action lr.Action) string {
	switch action.Kind {
	case lr.Shift:
		return fmt.Sprintf("shift %d", action.Number)
	case lr.Reduce:
		return fmt.Sprintf("reduce %d (%s)", action.Number, g.ProductionString(action.Number))
	}
	return "accept"
}
