package lecture

import "unicode"

// refuseEBNF reports the first place where a rule plainly uses repetition, options or
// groups. Their signs are everyday terminals too, so it takes more than a bracket.
func (r *reader) refuseEBNF(rule *rule, hasQuotes bool) {
	body := rule.body
	var open []int // the brackets that are not closed yet
	lastBar := -1
	for i, p := range body {
		var plain pieces
		switch {
		case p.kind == bar:
			lastBar = i
		case p.is("{") && setsAttribute(body[i+1:], rule.head.text):
			r.problems.Add(r.place(p).Errorf("this looks like a semantic action, which is no part of the grammar").
				WithHint("remove it, or quote the brace if it is a terminal"))
			return
		case p.is("( [ {"):
			if p.is("{") && body.at(i+1).kind == word && among("print emit gen", body[i+1].text) && body.at(i+2).is("(") && (body.at(i+3).kind == quoted || body.at(i+4).is(".")) {
				r.guess("action", body[i:i+2], "these braces and what they hold are read as terminals; remove them if they are an action")
			}
			open = append(open, i)
		case p.is(") ] }") && len(open) > 0:
			from := open[len(open)-1]
			open = open[:len(open)-1]
			if group := body[from : i+1]; among("() [] {}", group[0].text+p.text) && r.isGroup(rule, group, lastBar > from, body.at(i+1), body.at(i+2), hasQuotes) {
				plain = group
			}
		case p.is("* + ?") && i > 0 && r.isRepetition(rule, i, hasQuotes):
			plain = body[i-1 : i+1]
		case p.is(",") && rule.arrow.style == "=" && (body.at(i-1).kind == quoted || body.at(i+1).kind == quoted):
			plain = body[i : i+1] // ISO's sign for a sequence
		case p.is("$") && body.at(i+1).is("$") && len(open) > 0:
			r.problems.Add(r.place(p).Errorf("this looks like an action, which only a yacc file can have").
				WithHint("remove it, or write %%%% before the rules"))
			return
		}
		if plain != nil {
			r.problems.Add(r.place(plain...).Errorf("this looks like EBNF, which is not supported").
				WithHint("give the repeated, optional or grouped part a rule of its own, as in L -> x L | ε; or quote these signs if they are terminals"))
			return
		}
	}
}

// setsAttribute reports whether the pieces start as E.val = and T1.in := do, for a
// name that is the head or a capital.
func setsAttribute(ps pieces, head string) bool {
	owner, dot, attribute := ps.at(0), ps.at(1), ps.at(2)
	return owner.kind == word && (owner.text == head || isCapital(owner.text)) && dot.is(".") && dot.gap == 0 &&
		attribute.kind == word && attribute.gap == 0 && all(attribute.text, unicode.IsLower) && ps.at(3).is("= : ←")
}

func (r *reader) isGroup(rule *rule, group pieces, hasBar bool, next, afterNext piece, hasQuotes bool) bool {
	inside := group[1 : len(group)-1]
	if len(inside) == 0 {
		return false
	}
	first, isRound := inside[0], group[0].is("(")
	isOwn := len(inside) == 1 && first.text == rule.head.text
	isRepeated := next.is("* + ?") && next.gap == 0 && (afterNext.kind == none || afterNext.kind == bar || afterNext.gap > 0 && len(inside) > 1 && first.kind != word)
	isClass := group[0].is("[") && len(inside) >= 3 && inside[1].is("-") && inside[1].gap == 0 && len(first.text) == 1 && !r.isHead(first) &&
		inside[2].kind == word && first.text < inside[2].text
	switch {
	case hasBar:
		return first.kind != bar && inside.last().kind != bar
	case isClass, isRepeated && !isOwn:
		return true
	case isRound:
		return false
	case len(inside) > 1 && (first.is("+ - , ; /") || first.text == "else" || first.kind == quoted):
		return true
	case hasQuotes:
		return first.kind == quoted || r.isHead(first)
	case first.kind == angled:
		r.guess("EBNF", group, "these brackets are read as terminals; EBNF's repetitions and options are not supported")
	}
	return false
}

// isRepetition reports whether the * + or ? at i plainly applies to the symbol before it.
func (r *reader) isRepetition(rule *rule, i int, hasQuotes bool) bool {
	operand, next := rule.body[i-1], rule.body.at(i+1)
	isPostfix := rule.body[i].gap == 0 && (next.kind == none || next.kind == bar || next.gap > 0)
	if !isPostfix || operand.kind == mark || operand.kind == bar || operand.text == rule.head.text {
		return false
	}
	isLast := next.kind == none || next.kind == bar
	isLong := r.isHead(operand) && !isShort(operand.text)
	if hasQuotes || operand.kind == angled && isLast || isLong && (isLast && !rule.body[i].is("*") || rule.body[i].is("?")) {
		return true
	}
	if isLong || isLast && (len(operand.text) == 1 || unicode.IsLower(firstRune(operand.text))) {
		r.guess("EBNF", rule.body[i:i+1], "%s is read as a terminal; EBNF's repetitions and options are not supported", rule.body[i].text)
	}
	return false
}
