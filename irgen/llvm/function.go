package llvm

import (
	"strconv"
	"strings"

	"github.com/llir/llvm/ir"
	"github.com/llir/llvm/ir/enum"
	"github.com/llir/llvm/ir/value"

	"dragonet.example/dragonet/irgen/llvm/internal/spell"
	"dragonet.example/dragonet/irgen/tac"
	"dragonet.example/dragonet/lexer/source"
)

// A builder translates one function.
type builder struct {
	*module
	flowGraph
	index  int
	source *tac.Function
	locals []local
	names  tac.Namer // of values

	current int32 // the block being filled
	block   *ir.Block

	// A run is a chain of blocks, each the only way into the next. What was
	// loaded or checked earlier in a run still holds later in it.
	run, stackChecked int32
	notNil            map[value.Value]int32 // the run in which a record was last checked
}

// A local that is assigned once is simply the value assigned: it is assigned before
// it is read on every path, so that value dominates its uses. Any other has a slot,
// which LLVM turns back into values when it optimises.
type local struct {
	assignments int32
	knownIn     int32 // the run in which value is what the slot holds
	value       value.Value
	slot        *ir.InstAlloca
}

func (m *module) buildFunction(index int, origins blockOrigins) *ir.Func {
	f := m.Functions[index]
	b := builder{
		module: m, flowGraph: newFlowGraph(f), index: index, source: f, run: 1,
		locals: make([]local, len(f.Locals)), names: tac.Namer{}, notNil: map[value.Value]int32{},
	}
	params := make([]*ir.Param, f.Params)
	for i := range params {
		params[i] = ir.NewParam(localName(b.names, f.Locals[i].Name), m.typeOf(f.Locals[i].Type))
	}
	function := ir.NewFunc(m.functions[index].name, m.typeOf(f.Result), params...)
	function.Linkage = enum.LinkageInternal
	function.FuncAttrs = m.attributes[index]
	function.Blocks = b.makeBlocks()
	b.block = function.Blocks[0]
	b.makeSlots()
	for i, param := range params {
		b.assign(tac.LocalVar(i, f.Locals[i].Type), param)
	}
	origins.note(b.block, source.Span{})
	for _, next := range b.order {
		b.fillBlock(next, origins)
	}
	return function
}

// makeBlocks makes an empty block for each one that can be reached.
func (b *builder) makeBlocks() []*ir.Block {
	blocks, list := make([]ir.Block, len(b.order)), make([]*ir.Block, 0, len(b.order))
	unlabelled := 0
	for i := range b.blocks {
		at := &b.blocks[i]
		if i > 0 && at.predecessors == 0 {
			continue
		}
		at.ir = &blocks[len(list)]
		at.ir.Insts = make([]ir.Instruction, 0, 2*(at.end-at.first))
		list = append(list, at.ir)
		switch {
		case i == 0:
			at.ir.LocalName = "entry"
		case at.role != tac.NoRole:
			at.ir.LocalName = at.role.String() + ".L" + strconv.Itoa(int(at.label))
		case at.label != 0:
			at.ir.LocalName = "L" + strconv.Itoa(int(at.label))
		default:
			unlabelled++
			at.ir.LocalName = "next" + strconv.Itoa(unlabelled)
		}
	}
	return list
}

func isBlockName(name string) bool {
	stem := strings.TrimRight(name, "0123456789")
	return name == "entry" || stem != name && (stem == "L" || stem == "next")
}

func (b *builder) makeSlots() {
	for i := range b.source.Params {
		b.locals[i].assignments++
	}
	for _, at := range b.order {
		for i := b.blocks[at].first; i < b.blocks[at].end; i++ {
			if dst := b.source.Code[i].Dst; dst.Kind == tac.IsLocal {
				b.locals[dst.Index()].assignments++
			}
		}
	}
	for i, l := range b.source.Locals {
		if b.locals[i].assignments < 2 {
			continue
		}
		slot := &ir.InstAlloca{ElemType: b.typeOf(l.Type), Typ: b.layouts[l.Type].address}
		switch {
		case l.Name == "":
			slot.LocalName = b.names.Unique("result")
		case i < b.source.Params:
			slot.LocalName = localName(b.names, l.Name+".addr")
		default:
			slot.LocalName = localName(b.names, l.Name)
		}
		b.locals[i].slot = slot
		b.emit(slot)
	}
}

// localName returns a new name for a value, or "" to have it numbered. LLVM cuts
// long names short, and then finds them defined twice.
func localName(names tac.Namer, name string) string {
	if name == "" {
		return ""
	}
	name = name[:min(len(name), 200)]
	if isBlockName(name) && names[name] == 0 {
		names[name] = 1 // blocks and values share one name space
	}
	return names.Unique(name)
}

func (b *builder) fillBlock(next int32, origins blockOrigins) {
	at := &b.blocks[next]
	if next != 0 && (at.predecessors > 1 || at.parent != b.current) {
		b.run++
	}
	b.current, b.block = next, at.ir
	for i := at.first; i < at.end && b.block.Term == nil; i++ {
		b.instruction(i)
		origins.note(b.block, b.source.Code[i].Span)
	}
	if b.block.Term == nil {
		b.block.NewBr(b.following())
	}
}

func (b *builder) following() *ir.Block { return b.blocks[b.current+1].ir }

func (b *builder) emit(inst ir.Instruction) { b.block.Insts = append(b.block.Insts, inst) }

// operand returns the value of an operand, loading it if need be.
func (b *builder) operand(o tac.Operand) value.Value {
	switch {
	case o.Kind == tac.IsLocal:
		l := &b.locals[o.Index()]
		if l.slot != nil && l.knownIn != b.run {
			l.value, l.knownIn = b.load(o.Type, l.slot, nil), b.run
		}
		return l.value
	case o.Kind == tac.IsGlobal:
		return b.load(o.Type, b.globals[o.Index()], b.tags.global)
	case o.Type == tac.Int:
		return spell.Int(o.Int())
	case o.Type == tac.Float:
		return spell.Float(o.Float())
	case o.Type == tac.String:
		s := &b.strings[o.Index()]
		mark(&s.used)
		return &s.Constant
	}
	return b.layouts[o.Type].zero
}

// assign gives a variable a value. Without a variable it does nothing.
func (b *builder) assign(dst tac.Operand, v value.Value) {
	switch dst.Kind {
	case tac.IsGlobal:
		b.store(v, b.globals[dst.Index()], b.tags.global)
	case tac.IsLocal:
		l := &b.locals[dst.Index()]
		l.value, l.knownIn = v, b.run
		if l.slot != nil {
			b.store(v, l.slot, nil)
		} else if result, ok := v.(spell.Local); ok && result.IsUnnamed() {
			result.SetName(localName(b.names, b.source.Locals[dst.Index()].Name))
		}
	}
}

func (b *builder) load(t tac.Type, address value.Value, tag ir.Metadata) value.Value {
	load := b.block.NewLoad(b.typeOf(t), address)
	load.Metadata = tag
	return load
}

// store avoids llir's NewStore, which compares pointer types by printing them.
func (b *builder) store(v, address value.Value, tag ir.Metadata) {
	b.emit(&ir.InstStore{Src: v, Dst: address, Metadata: tag})
}
