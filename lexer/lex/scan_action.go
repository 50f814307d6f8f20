package lex

import (
	"go/scanner"
	"go/token"
	"slices"

	"dragonet.example/dragonet/lexer/source"
)

// A codeWord is a token of the Go or C in a specification.
type codeWord struct {
	kind  token.Token
	text  string // "\n" for a semicolon that Go supplies
	place source.Place
}

// codeWords splits code into tokens, without its comments. Go's scanner is near enough
// for C: the two have the same names, brackets, comments and quotes.
type codeWords []codeWord

func wordsOf(code source.Place) (words codeWords) {
	if code.File == nil {
		return nil
	}
	var s scanner.Scanner
	file := token.NewFileSet().AddFile("", -1, code.End-code.Start)
	s.Init(file, []byte(code.Text()), nil, 0)
	for {
		pos, kind, text := s.Scan()
		if kind == token.EOF {
			return words
		} else if text == "" {
			text = kind.String()
		}
		start := code.Start + file.Offset(pos)
		words = append(words, codeWord{kind, text, code.File.Place(start, min(start+len(text), code.End))})
	}
}

// text returns the text of a word, or "" outside the list.
func (words codeWords) text(i int) string {
	if i < 0 || i >= len(words) {
		return ""
	}
	return words[i].text
}

// name returns the word if it is a name that is not selected from something else.
func (words codeWords) name(i int) string {
	if i >= len(words) || words[i].kind != token.IDENT || words.text(i-1) == "." {
		return ""
	}
	return words[i].text
}

// startStatement reports whether a word stands where a statement may start.
func (words codeWords) startStatement(i int) bool {
	return slices.Contains([]string{"", ";", "\n", "{", "}", ":"}, words.text(i-1)) && words.text(i+1) != ","
}

func (words codeWords) mention(names ...string) bool {
	for i := range words {
		if slices.Contains(names, words.name(i)) {
			return true
		}
	}
	return false
}

// An effect is what can be told of an action without running it.
type effect struct {
	moves  []move // that it is sure to make
	doubts source.Diagnostics
}

// A move is a call that changes the start condition.
type move struct {
	call      source.Place // the word BEGIN, yy_push_state or yy_pop_state
	condition int
}

func (s *Spec) effectOf(action source.Place) *effect {
	e, words := &effect{}, wordsOf(action)
	var (
		blocks      = []bool{true} // for each open brace, whether its block is sure to run
		parentheses int
		governed    bool // by an if or a loop, without braces so far
		mayBeOver   bool // a return or the like has gone before
	)
	for i, w := range words {
		sure := blocks[len(blocks)-1] && words.startStatement(i) && !governed && !mayBeOver
		switch w.text {
		case "if", "else", "for", "while", "do", "switch", "?":
			governed = true
		case "return", "break", "continue", "goto", "yyterminate":
			if sure {
				return e
			}
			mayBeOver = true
		case "(":
			parentheses++
		case ")":
			parentheses--
		case ";":
			governed = governed && parentheses > 0
		case "{":
			blocks, governed = append(blocks, sure), false
		case "}":
			blocks, governed = blocks[:max(len(blocks)-1, 1)], false
		}
		switch name := words.name(i); name {
		case "BEGIN", "yy_push_state", "yy_pop_state":
			switch condition := s.conditionAt(words, i+1); {
			case !sure:
				e.doubts.Add(w.place.Warningf("this %s is conditional, so the scan does not follow it", name))
			case condition < 0 && name != "yy_pop_state":
				e.doubts.Add(w.place.Warningf("this %s does not name a start condition, so the scan does not follow it", name))
			default:
				e.moves = append(e.moves, move{w.place, condition})
			}
		case "yyless", "yymore", "unput", "input", "yyinput":
			if words.text(i+1) == "(" {
				e.doubts.Add(w.place.Warningf("the scan does not run %s, so a compiled scanner may split the text otherwise", name))
			}
		}
	}
	return e
}

// conditionAt returns the condition that is all of the first argument at words[i], or -1.
func (s *Spec) conditionAt(words codeWords, i int) int {
	ends := []string{"", ";", "\n", "}"}
	if words.text(i) == "(" {
		i, ends = i+1, []string{")", ","}
	}
	if !slices.Contains(ends, words.text(i+1)) {
		return -1
	} else if words.text(i) == "0" {
		return 0
	}
	return s.conditionNamed(words.text(i))
}

func (s *Spec) conditionNamed(name string) int {
	return slices.IndexFunc(s.Conditions, func(c Condition) bool { return c.Name == name })
}
