package ll

import (
	"context"
	"fmt"

	"dragonet.example/dragonet/parser/grammar"
)

const (
	repairProof   = 2 // a repair must let so many tokens match, or the parse end
	repairHorizon = 6 // repairs are compared over so many tokens
)

// Recover is Parse, but it goes on after an error, so that all are reported. It
// first tries a phrase-level repair: to insert, delete or replace one token. If
// none lets the parse go on, it falls back on panic mode. A sentence that needed
// either is not Accepted.
func (t *Table) Recover(ctx context.Context, sentence []grammar.Token) (*grammar.Parse, error) {
	return t.newParser(ctx, sentence).run(true)
}

// recover gets past one error. It leaves the parser able to take its next token, so
// there is at most one error for each token.
func (p *parser) recover() {
	e := p.syntaxError()
	if r, ok := p.bestRepair(e.Expected); ok {
		e.Comment = p.apply(r)
	} else {
		e.Comment = p.panicMode()
	}
	p.record.Errors = append(p.record.Errors, e)
}

// A repair deletes the next token, or inserts a terminal, or does both.
type repair struct {
	deleted  int            // 0 or 1
	inserted grammar.Symbol // End for none
}

// bestRepair returns the repair after which the parse gets furthest. Among equals
// an insertion comes first, since it throws away nothing that was written.
func (p *parser) bestRepair(expected []grammar.Symbol) (best repair, found bool) {
	var insertions, replacements []repair
	for _, terminal := range expected {
		if terminal != grammar.End {
			insertions, replacements = append(insertions, repair{0, terminal}), append(replacements, repair{1, terminal})
		}
	}
	candidates := insertions
	if p.next < len(p.sentence) {
		candidates = append(append(candidates, repair{1, grammar.End}), replacements...)
	}
	furthest := 0
	for _, r := range candidates {
		if reach := p.reach(r); reach > furthest && reach-r.deleted >= repairProof {
			best, furthest = r, reach
		}
	}
	return best, furthest > 0
}

// reach returns how many tokens the parser gets past with a repair, up to the horizon.
func (p *parser) reach(r repair) int {
	stack := p.stack
	if r.inserted != grammar.End {
		stack = p.expand(stack, r.inserted, false).Below
	}
	for passed := r.deleted; passed < repairHorizon; passed++ {
		lookahead := tokenAt(p.sentence, p.next+passed)
		top := p.expand(stack, lookahead, false)
		if top.Symbol != lookahead {
			return passed
		}
		if stack = top.Below; stack == nil {
			break
		}
	}
	return repairHorizon
}

// apply makes a repair, and says what it was.
func (p *parser) apply(r repair) string {
	found, inserted := p.Grammar.Name(tokenAt(p.sentence, p.next)), p.Grammar.Name(r.inserted)
	action := fmt.Sprintf("replace `%s` with `%s`", found, inserted)
	if r.deleted == 0 {
		action = fmt.Sprintf("insert `%s`", inserted)
	} else if r.inserted == grammar.End {
		action = fmt.Sprintf("delete `%s`", found)
	}
	p.step(p.stack, grammar.Step{Move: grammar.Recover, Comment: "repair: " + action})
	if p.next += r.deleted; r.inserted != grammar.End {
		top := p.expand(p.stack, r.inserted, true)
		p.step(top, grammar.Step{Move: grammar.Match, Comment: "the token that the repair put in"})
		p.stack = top.Below
	}
	return "repair: " + action
}

// panicMode skips tokens and pops symbols until the two agree again, and says what
// it did. It ends, since it expands nothing and $ agrees with $.
//
// A nonterminal's synchronising set is its FOLLOW set. But a token that nothing on
// the stack awaits is always skipped: popping for it would empty the stack, and
// hide every later error.
func (p *parser) panicMode() string {
	g, skipped, popped := p.Grammar, 0, 0
	for p.err == nil {
		top, lookahead := p.stack.Symbol, tokenAt(p.sentence, p.next)
		if p.takes(p.stack, lookahead) {
			break
		}
		pop, why := true, ""
		switch {
		case !p.awaits(p.stack, lookahead):
			pop, why = false, "nothing on the stack can start with it"
		case g.IsTerminal(top):
			why = "it is missing"
		case p.Synchronises(top, lookahead):
			why = fmt.Sprintf("M[%s, %s] is synch", g.Name(top), g.Name(lookahead))
		case p.Sets.Follow(top).Has(lookahead):
			why = fmt.Sprintf("%s is in FOLLOW(%s)", g.Name(lookahead), g.Name(top))
		case lookahead == grammar.End:
			why = "the input has ended"
		default:
			pop, why = false, fmt.Sprintf("it is not in FOLLOW(%s)", g.Name(top))
		}
		if pop {
			p.step(p.stack, grammar.Step{Move: grammar.Recover, Comment: fmt.Sprintf("panic: pop %s, as %s", g.Name(top), why)})
			p.stack, popped = p.stack.Below, popped+1
		} else {
			p.step(p.stack, grammar.Step{Move: grammar.Recover, Comment: fmt.Sprintf("panic: skip `%s`, as %s", g.Name(lookahead), why)})
			p.next, skipped = p.next+1, skipped+1
		}
	}
	return fmt.Sprintf("panic mode: skip %d of the input's tokens and pop %d of the stack's symbols", skipped, popped)
}

type awaiting struct {
	stack    *grammar.Stack
	terminal grammar.Symbol
}

// awaits reports whether any symbol on a stack can start with a terminal. It keeps
// its answers, or many errors on a deep stack would take quadratic time.
func (p *parser) awaits(stack *grammar.Stack, terminal grammar.Symbol) (answer bool) {
	entry := stack
	for ; entry != nil && p.spend(); entry = entry.Below {
		known, ok := p.awaited[awaiting{entry, terminal}]
		if answer = known || p.starts(entry.Symbol, terminal); ok || answer {
			break
		}
	}
	for ; stack != entry; stack = stack.Below {
		p.awaited[awaiting{stack, terminal}] = answer
	}
	return answer
}
