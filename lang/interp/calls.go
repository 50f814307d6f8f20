package interp

import (
	"slices"

	"dragonet.example/dragonet/irgen/tac"
)

// newSite returns a site at which the given cells are live.
func (c *compiler) newSite(live cellSet) *site {
	frame := c.layout.frame
	return &site{frame: frame, roots: live & frame.addresses}
}

// call compiles the call at index i.
func (c *compiler) call(f *tac.Function, i int) {
	in := &f.Code[i]
	frame, live := c.layout.frame, c.live[i+1]&^c.layout.set(in.Dst)
	s := c.newSite(live)
	s.moves = c.passArguments(f.Args(i), int(in.N))
	call := instr{op: opCall, c: c.cell(in.Dst), target: &c.entries[in.N], site: s}
	if c.groups[in.N] != c.groups[c.index] {
		c.emit(call)
		return
	}

	// The callee may use this frame, so the collector must look on the stack instead.
	s.saved = slices.Collect(frame.cells(s.roots))
	s.savedRoots, s.roots = len(s.saved), 0
	s.saved = slices.AppendSeq(s.saved, frame.cells(live&^frame.addresses))
	if len(frame.untracked) == 0 {
		c.emit(call)
		return
	}
	s.savesUntracked, call.c = true, c.scratch
	c.emit(instr{op: opSaveUntracked, site: s})
	c.emit(call)
	c.emit(instr{op: opLoadUntracked, site: s})
	c.emit(instr{op: opMove, a: c.scratch, c: c.cell(in.Dst)})
}

// passArguments returns moves that set the callee's parameters. When a function
// calls itself, an argument may be a parameter that an earlier move overwrites, as
// in f(b, a). Such an argument is set aside first.
func (c *compiler) passArguments(args []tac.Instr, callee int) []move {
	var aside, moves []move
	for param := range args {
		arg := args[param].A
		m := move{to: c.layouts[callee].local(param), from: c.cell(arg)}
		if callee == c.index && arg.Kind == tac.IsLocal && arg.Index() < param && args[arg.Index()].A != arg {
			spare := new(word)
			aside = append(aside, move{to: spare, from: m.from})
			m.from = spare
		}
		if m.to != m.from {
			moves = append(moves, m)
		}
	}
	return append(aside, moves...)
}

// leave compiles a return.
func (c *compiler) leave(result *word) {
	if c.layout.frame.untrackedRoots > 0 {
		c.emit(instr{op: opMove, a: result, c: c.scratch})
		c.emit(instr{op: opDropUntracked, site: c.newSite(0)})
		result = c.scratch
	}
	c.emit(instr{op: opReturn, a: result})
}

// inlineBuiltins are the built-ins that the inner loop does itself.
var inlineBuiltins = map[tac.Builtin]opcode{
	tac.Ord: opOrd, tac.Chr: opChr, tac.Size: opSize, tac.Sqrt: opSqrt, tac.Trunc: opTrunc,
}

func (c *compiler) callBuiltin(f *tac.Function, i int, out instr) {
	args := f.Args(i)
	if op, inline := inlineBuiltins[tac.Builtin(f.Code[i].N)]; inline {
		out.op, out.a = op, c.cell(args[0].A)
		c.emit(out)
		return
	}
	out.op, out.n, out.site = opBuiltin, f.Code[i].N, c.newSite(c.live[i-len(args)])
	for _, arg := range args {
		out.site.args = append(out.site.args, c.cell(arg.A))
	}
	c.emit(out)
}

func (c *compiler) newRecord(f *tac.Function, i int, out instr) {
	args, record := f.Args(i), c.records[f.Code[i].Dst.Type]
	out.op, out.a, out.site = opNewRecord, c.constant(record.header), c.newSite(c.live[i-len(args)])
	out.site.args = make([]*word, len(args))
	for field, arg := range args {
		out.site.args[record.offsets[field]-1] = c.cell(arg.A)
	}
	c.emit(out)
}
