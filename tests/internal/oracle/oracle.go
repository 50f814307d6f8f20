// Package oracle says what a program must do, by evaluating its tree.
//
// The interpreter and the LLVM back end start from the same three-address code, so
// they agree on any mistake that was made before it. The oracle shares nothing with
// them but the tree: it has its own scopes, types and built-ins, written from the
// language's definition, and is as plain as it can be.
//
// It walks the tree once to find types, which decide where an int widens, and makes
// a Go closure of each node. It trusts the program to be well typed.
package oracle

import (
	"fmt"
	"strings"

	"dragonet.example/dragonet/ast"
	"dragonet.example/dragonet/lexer/source"
)

// A Result is all that can be seen of a run.
type Result struct {
	Stdout, Stderr string // Stderr is what print_err wrote
	Status         int

	Fault     string      // the cause of a runtime error, or ""
	FaultSpan source.Span // the operation that failed
}

// Run evaluates a well-typed script. An input that is not given is zero.
func Run(program *ast.Program, inputs map[string]int64, stdin string) (result Result) {
	m := &machine{stdin: stdin, inputs: inputs, globals: map[string]*variable{}, main: &frame{}}
	main := m.script(program)
	defer func() {
		switch stop := recover().(type) {
		case nil:
		case Result:
			result = stop
		default:
			panic(stop)
		}
		result.Stdout, result.Stderr = m.stdout.String(), m.stderr.String()
	}()
	main.eval(m.main)
	return Result{}
}

// A machine is the state of one run. To end the run, it panics with a Result.
type machine struct {
	stdin          string
	stdout, stderr strings.Builder
	inputs         map[string]int64
	globals        map[string]*variable // those that have no declaration
	main           *frame
}

func fail(at ast.Node, format string, args ...any) {
	panic(Result{Status: 120, Fault: fmt.Sprintf(format, args...), FaultSpan: at.Head().Span})
}

func (m *machine) script(program *ast.Program) code {
	steps := m.items(&scope{script: true}, program.Items)
	if len(steps) > 0 {
		last := &steps[len(steps)-1]
		if last.typ == intType || last.typ == floatType || last.typ == stringType {
			shown := *last
			last.eval = func(f *frame) value {
				text := show(shown.typ, shown.eval(f))
				m.stdout.WriteString(text + "\n")
				return value{}
			}
		}
	}
	return sequence(steps)
}

// A value is of the type that its expression has, and uses one field.
type value struct {
	i   int64
	f   float64
	s   string
	ref *[]value // the fields of a record or the elements of an array
}

// A typ is a type. Types are the same if they are the same pointer.
type typ struct {
	name   string
	elem   *typeName
	fields []field
}

type field struct {
	name string
	typ  *typeName
}

// A typeName is looked up when it is needed, so that types may be recursive.
type typeName struct {
	name string
	in   *scope
}

var (
	voidType   = &typ{name: "void"}
	nilType    = &typ{name: "nil"}
	intType    = &typ{name: "int"}
	floatType  = &typ{name: "float"}
	stringType = &typ{name: "string"}
)

// code is an expression that is ready to run.
type code struct {
	typ  *typ
	eval func(*frame) value
}

// as returns c for a place that expects the type t.
func (c code) as(t *typ) code {
	if c.typ == intType && t == floatType {
		return code{t, func(f *frame) value { return value{f: float64(c.eval(f).i)} }}
	}
	return code{t, c.eval}
}

func constant(t *typ, v value) code { return code{t, func(*frame) value { return v }} }

// effect returns code that has no value.
func effect(run func(*frame)) code {
	return code{voidType, func(f *frame) value { run(f); return value{} }}
}

func sequence(steps []code) code {
	t := voidType
	if len(steps) > 0 {
		t = steps[len(steps)-1].typ
	}
	return code{t, func(f *frame) (last value) {
		for _, step := range steps {
			last = step.eval(f)
		}
		return last
	}}
}

func evalAll(codes []code, f *frame) []value {
	values := make([]value, len(codes))
	for i, c := range codes {
		values[i] = c.eval(f)
	}
	return values
}

func truth(b bool) value {
	if b {
		return value{i: 1}
	}
	return value{}
}
