package grammar

import (
	"fmt"

	"dragonet.example/dragonet/lexer/source"
)

// A Token is a terminal in a sentence. A sentence does not include End.
type Token struct {
	Symbol Symbol
	Place  source.Place
}

// A Parse is the record of one parser's run on one sentence. Every method gives
// one, so that all can be shown in the same Stack / Input / Action table.
type Parse struct {
	Accepted bool // the sentence was taken as it is, without any repair
	Steps    []Step

	// Derivation is the numbers of the productions in the order that the parser
	// applied them, less those that it undid.
	Derivation []int

	Tree   *Tree         // nil unless Accepted
	Errors []SyntaxError // one for a rejection, or more from a parser that recovers
}

// A Step is a parser's configuration, and the move that it makes from there.
type Step struct {
	Stack *Stack
	Next  int // the index of the first token that is not consumed yet
	Move  Move

	Production int    // of an Expand, a Reduce or a Backtrack
	State      int    // that an LR parser goes to by a Shift or a Reduce; otherwise NoState
	Comment    string // why, where the move alone does not say it
}

// A Move is what a parser does in one step.
type Move uint8

// The moves.
const (
	Shift     Move = iota
	Reduce         // the handle is the top of the stack, as long as the production's body
	Expand         // replace the nonterminal on top by a body
	Match          // pop the terminal on top, and consume it
	Backtrack      // give up the choice of a production
	Recover        // get past an error, as the Comment says
	Accept
	Reject
)

// String returns the move's name in lower case.
func (m Move) String() string {
	return [...]string{"shift", "reduce", "expand", "match", "backtrack", "recover", "accept", "error"}[m]
}

// NoState is the State of a parser that has no automaton.
const NoState = -1

// A Stack is a parser's stack, by its top entry. It is never changed, so the steps
// of a parse share their entries, and a whole trace takes linear space. The bottom
// entry holds End.
type Stack struct {
	Below  *Stack
	Symbol Symbol
	State  int
	Tree   *Tree // what a bottom-up parser has built for the symbol
}

// Push returns the stack with one more entry.
func (s *Stack) Push(symbol Symbol, state int, tree *Tree) *Stack {
	return &Stack{Below: s, Symbol: symbol, State: state, Tree: tree}
}

// A SyntaxError says where a sentence goes wrong.
type SyntaxError struct {
	At       int      // the index of the token, or the sentence's length for its end
	Expected []Symbol // exactly the terminals that could have come, in order, End too
	Comment  string   // what more there is to say, such as the repair that was made
}

// A LimitError says that some work was stopped because it grew past a bound.
type LimitError struct {
	Work  string // such as "backtracking"
	Limit int
	Unit  string // such as "steps"
	Flag  string // the command's flag that raises the limit, if a caller has set one
}

func (e *LimitError) Error() string {
	return fmt.Sprintf("%s stopped at the limit of %d %s", e.Work, e.Limit, e.Unit)
}
