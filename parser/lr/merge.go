package lr

// Merges returns, for each state of an LALR table, the states of the canonical
// LR(1) table that are merged into it: those with the same items but for their
// lookaheads. The tables must be of one grammar.
func (t *Table) Merges(canonical *Table) [][]int {
	// The same symbols lead to a state and to the one it is merged into.
	into := make([]int, len(canonical.States))
	for i := 1; i < len(into); i++ {
		into[i] = -1
	}
	for queue := []int{0}; len(queue) > 0; queue = queue[1:] {
		for _, transition := range canonical.States[queue[0]].Transitions {
			if to, ok := t.Goto(into[queue[0]], transition.Symbol); ok && into[transition.To] < 0 {
				into[transition.To] = to
				queue = append(queue, int(transition.To))
			}
		}
	}
	merges := make([][]int, len(t.States))
	for state, merged := range into {
		if merged >= 0 { // precedence may have dropped it from the smaller table
			merges[merged] = append(merges[merged], state)
		}
	}
	return merges
}
