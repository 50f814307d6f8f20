package opt

import "dragonet.example/dragonet/irgen/tac"

// removeDeadCode removes the instructions whose results nothing needs. It marks what
// can be seen to happen, then all that the marked instructions read, and sweeps the
// rest; so a variable that only feeds itself is dead too. See Cooper and Torczon,
// Engineering a Compiler, section 10.2.
func removeDeadCode(f *function) {
	m := marker{needed: make([]bool, len(f.Code))}
	v := f.walk(func(v *versions, _, i int) {
		switch in := &f.Code[i]; {
		case in.Op == tac.Param: // needed if its call is
		case !isSilent(in) || f.mayBeSeen(v, in.Dst):
			m.instrs = append(m.instrs, i)
			if in.Op == tac.Return && f.isMain() {
				m.keepGlobals(v)
			}
		}
	})
	m.mark(v)
	for _, b := range v.Order {
		for i := v.Blocks[b].First; i < v.Blocks[b].End; i++ {
			switch in := f.Code[i]; {
			case in.Op == tac.Param:
			case !m.needed[i] && in.Dst.Kind == tac.None:
				f.remove(i, "it has no effect")
			case !m.needed[i]:
				f.remove(i, "nothing needs this value of %s", in.Dst)
			}
		}
	}
}

// mayBeSeen reports whether an assignment may be read where the versions do not show it.
func (f *function) mayBeSeen(v *versions, dst tac.Operand) bool {
	if dst.Kind == tac.IsGlobal && (!f.isMain() || f.usage[dst.Index()] != tac.Usage{}) {
		return true
	}
	return dst.IsVariable() && v.variables[v.variableOf(dst)].untracked
}

type marker struct {
	needed []bool // by instruction

	// What is needed, and has not been followed yet.
	instrs   []int
	versions []version
}

// keepGlobals marks the values that a script's variables end with.
func (m *marker) keepGlobals(v *versions) {
	for number, x := range v.variables {
		if x.operand.Kind == tac.IsGlobal && v.function.program.Globals[x.operand.Index()].Kept {
			m.versions = append(m.versions, v.current(number))
		}
	}
}

func (m *marker) mark(v *versions) {
	var arguments listing // of each φ
	arguments.reset(len(v.definitions))
	read := make([]bool, len(v.definitions))
	for _, flow := range v.flows {
		arguments.add(int(flow.phi), int(flow.argument))
	}
	for len(m.instrs)+len(m.versions) > 0 {
		for _, i := range m.instrs {
			m.needed[i], m.versions = true, append(m.versions, v.reads[i][:]...)
			if v.function.Code[i].Op.TakesParams() {
				for k := range v.function.Args(i) {
					m.versions = append(m.versions, v.reads[i-1-k][0])
				}
			}
		}
		for m.instrs = m.instrs[:0]; len(m.versions) > 0; {
			next := m.versions[len(m.versions)-1]
			if m.versions = m.versions[:len(m.versions)-1]; read[next] {
				continue
			}
			read[next] = true
			if i := v.definitions[next].instr; i >= 0 {
				m.instrs = append(m.instrs, int(i))
			}
			for argument := range arguments.of(int(next)) {
				m.versions = append(m.versions, version(argument))
			}
		}
	}
}
