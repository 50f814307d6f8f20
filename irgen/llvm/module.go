package llvm

import (
	"bytes"
	"fmt"
	"sync/atomic"

	"github.com/llir/llvm/ir"
	"github.com/llir/llvm/ir/constant"
	"github.com/llir/llvm/ir/enum"
	"github.com/llir/llvm/ir/types"

	"dragonet.example/dragonet/irgen/llvm/internal/runtime"
	"dragonet.example/dragonet/irgen/llvm/internal/spell"
	"dragonet.example/dragonet/irgen/tac"
	"dragonet.example/dragonet/lexer/source"
)

// A module is what the functions of a program share. While they are being built,
// nothing in it changes but the marks on what they use.
//
// Every global name has a prefix that says what it is (fn., var., str., rt.,
// new., index., check.), so no name of the user's can meet another, or libc's.
type module struct {
	*tac.Program
	layouts    []layout // indexed by tac.Type
	tags       tags
	globals    []*ir.Global
	functions  []*symbol
	attributes [][]ir.FuncAttribute // of each function
	strings    []stringConstant
	calls      callGraph
	files      map[*source.File]int // those that a runtime error may name
	fileNames  []string

	builtins                              []*symbol // indexed by tac.Builtin
	divide, remainder, differ, checkStack *symbol
}

// A symbol is a function that code may call.
type symbol struct {
	name string
	spell.Constant
	used atomic.Bool
}

func newSymbol(name string, result types.Type, params ...types.Type) *symbol {
	pointer := types.NewPointer(types.NewFunc(result, params...))
	return &symbol{name: name, Constant: spell.Constant{Typ: pointer, Text: ir.GlobalIdent{GlobalName: name}.Ident()}}
}

// A stringConstant is a string's size and bytes, seen as a %string*.
type stringConstant struct {
	spell.Constant
	global *ir.Global
	used   atomic.Bool
}

// mark sets a flag that all cores share, without taking its cache line from them
// if it is set already.
func mark(flag *atomic.Bool) {
	if !flag.Load() {
		flag.Store(true)
	}
}

func newModule(p *tac.Program) *module {
	m := &module{Program: p, calls: newCallGraph(p), files: map[*source.File]int{}}
	m.attributes = m.calls.attributes()
	m.layOutTypes()
	m.declareStrings()
	m.declareGlobals()
	m.declareRuntime()
	for _, f := range p.Functions {
		params := make([]types.Type, f.Params)
		for i := range params {
			params[i] = m.typeOf(f.Locals[i].Type)
		}
		m.functions = append(m.functions, newSymbol("fn."+f.Name, m.typeOf(f.Result), params...))
		m.numberFiles(f)
	}
	return m
}

func (m *module) declareStrings() {
	m.strings = make([]stringConstant, len(m.Strings))
	for i, text := range m.Strings {
		content := constant.NewCharArrayFromString(text)
		global := ir.NewGlobalDef(fmt.Sprint("str.", i), constant.NewStruct(types.NewStruct(types.I64, content.Typ), spell.Int(len(text)), content))
		global.Linkage, global.UnnamedAddr, global.Immutable, global.Align = enum.LinkagePrivate, enum.UnnamedAddrUnnamedAddr, true, 8
		pointer := m.typeOf(tac.String)
		m.strings[i].global = global
		m.strings[i].Constant = spell.Constant{Typ: pointer, Text: constant.NewBitCast(global, pointer).Ident()}
	}
}

func (m *module) declareGlobals() {
	for _, g := range m.Globals {
		global := ir.NewGlobalDef("var."+g.Name, m.layouts[g.Type].zero)
		global.Linkage = enum.LinkageInternal
		m.globals = append(m.globals, global)
	}
}

func (m *module) declareRuntime() {
	for b := range tac.Builtins {
		var params []types.Type
		for _, t := range b.Params() {
			params = append(params, m.typeOf(t))
		}
		if canFail(b) {
			params = placed(params...)
		}
		m.builtins = append(m.builtins, newSymbol("rt."+b.String(), m.typeOf(b.Result()), params...))
	}
	m.divide = newSymbol("rt.divide", types.I64, placed(types.I64, types.I64)...)
	m.remainder = newSymbol("rt.remainder", types.I64, placed(types.I64, types.I64)...)
	m.differ = newSymbol("rt.differ", types.I64, m.typeOf(tac.String), m.typeOf(tac.String))
	m.checkStack = newSymbol("rt.check_stack", types.Void)
}

func canFail(b tac.Builtin) bool { return b == tac.ReadInt || b == tac.Chr || b == tac.Substring }

// placed adds the parameters that say where an error is: file, line and column.
func placed(params ...types.Type) []types.Type {
	return append(params, types.I32, types.I32, types.I32)
}

// numberFiles numbers source files in the order of the code, which the order in
// which cores reach them would not keep.
func (m *module) numberFiles(f *tac.Function) {
	var last *source.File
	for i := range f.Code {
		if f.Code[i].Pos == 0 {
			continue
		}
		file := m.Sources.At(f.Code[i].Pos).File
		if file == last || file == nil {
			continue
		}
		last = file
		if _, known := m.files[file]; !known {
			m.files[file] = len(m.fileNames)
			m.fileNames = append(m.fileNames, file.Name)
		}
	}
}

// head returns what stands before the functions.
func (m *module) head() []byte {
	var out bytes.Buffer
	for _, l := range m.layouts[tac.String:] {
		fmt.Fprintf(&out, "%s = type %s\n", l.object, l.object.LLString())
	}
	if len(m.globals) > 0 {
		out.WriteByte('\n')
	}
	for _, global := range m.globals {
		fmt.Fprintln(&out, global.LLString())
	}
	return out.Bytes()
}

// tail returns what stands after the functions, and depends on what they used.
func (m *module) tail(options Options) []byte {
	var out bytes.Buffer
	needs := runtime.Program{Entry: m.functions[0].Text, Files: m.fileNames, Collector: options.Collector}
	needs.OwnStack, needs.StackRoom, needs.StackMargin = m.calls.stack()
	separator := "\n"
	for i := range m.strings {
		if s := &m.strings[i]; s.used.Load() {
			fmt.Fprintf(&out, "%s%s\n", separator, s.global.LLString())
			separator = ""
		}
	}
	for t := tac.String + 1; int(t) < len(m.Types); t++ {
		needs.Calls = append(needs.Calls, m.writeHelpers(&out, t)...)
	}
	for _, s := range append(m.builtins, m.divide, m.remainder, m.differ, m.checkStack) {
		if s.used.Load() {
			needs.Calls = append(needs.Calls, s.name)
		}
	}
	for i, g := range m.Globals {
		if g.Input {
			needs.Inputs = append(needs.Inputs, runtime.Input{Name: g.Name, Ident: m.globals[i].Ident()})
		}
		if g.Type == tac.String {
			needs.Calls = append(needs.Calls, emptyString)
		}
	}
	fmt.Fprintf(&out, "\n; The runtime.\n\n%s\n", runtime.Link(needs))
	m.tags.write(&out)
	return out.Bytes()
}
