package tac

import (
	"errors"
	"fmt"
	"slices"
)

// Verify checks the rules that every producer of code keeps and every back end
// relies on: operands exist and have the types that their operation needs, params
// stand directly before their call, each label that is jumped to is defined once,
// no function runs off its end, and no local is read before it is assigned.
func Verify(p *Program) error {
	for _, f := range p.Functions {
		v := verifier{p, f, make([]int, f.Labels+1)}
		if at, err := v.verify(); err != nil {
			return fmt.Errorf("function %s, instruction %d: %w", f.Name, at, err)
		}
	}
	return nil
}

type verifier struct {
	program  *Program
	function *Function
	labelAt  []int // one more than the index of each label
}

func (v *verifier) verify() (at int, err error) {
	code := v.function.Code
	if len(code) == 0 || code[len(code)-1].Op.FallsThrough() {
		return len(code), errors.New("the code runs off its end")
	}
	for i := range code {
		if in := &code[i]; in.Op == Label {
			if !inRange(int(in.N)-1, v.function.Labels) || v.labelAt[in.N] != 0 {
				return i, fmt.Errorf("label L%d is out of range or defined twice", in.N)
			}
			v.labelAt[in.N] = i + 1
		}
	}
	for i := range code {
		switch in := &code[i]; {
		case !v.exists(in.Dst) || !v.exists(in.A) || !v.exists(in.B) || !v.exists(in.C) || in.Dst.Kind == IsConst:
			return i, errors.New("an operand does not exist, or not with its type")
		case in.Op.IsJump() && (!inRange(int(in.N), len(v.labelAt)) || v.labelAt[in.N] == 0):
			return i, fmt.Errorf("label L%d is not defined", in.N)
		case in.Op == Param && code[i+1].Op != Param && !code[i+1].Op.TakesParams():
			return i, errors.New("a param is not directly before its call")
		case !v.wellTyped(i):
			return i, errors.New("the operands do not fit the operation")
		}
	}
	return v.readBeforeAssigned()
}

func inRange(index, length int) bool { return 0 <= index && index < length }

func (v *verifier) exists(o Operand) bool {
	p, locals := v.program, v.function.Locals
	switch o.Kind {
	case IsLocal:
		return inRange(o.Index(), len(locals)) && locals[o.Index()].Type == o.Type
	case IsGlobal:
		return inRange(o.Index(), len(p.Globals)) && p.Globals[o.Index()].Type == o.Type
	case IsConst:
		return o.Type != Void && inRange(int(o.Type), len(p.Types)) && (o.Type != String || inRange(o.Index(), len(p.Strings)))
	}
	return o == Operand{}
}

func (v *verifier) wellTyped(i int) bool {
	p, in := v.program, &v.function.Code[i]
	dst, a := in.Dst.Type, in.A.Type
	has := func(types ...Type) bool { // those of Dst, A, B and C
		return [...]Type{dst, a, in.B.Type, in.C.Type} == [4]Type(append(types, Void, Void, Void, Void))
	}
	calls := func(params []Type, result Type) bool {
		return (has() || has(result)) &&
			slices.EqualFunc(v.function.Args(i), params, func(arg Instr, t Type) bool { return arg.A.Type == t })
	}
	isNumber := a == Int || a == Float
	related := a != Void && (!a.IsReference() || in.Rel == Equal || in.Rel == NotEqual)
	elem, fields := p.Types[a].Elem, p.Types[a].Fields
	switch in.Op {
	case Copy:
		return a != Void && has(a, a)
	case Add, Sub, Mul, Div:
		return isNumber && has(a, a, a)
	case Rem:
		return has(Int, Int, Int)
	case Neg:
		return isNumber && has(a, a)
	case ToFloat:
		return has(Float, Int)
	case Compare:
		return related && has(Int, a, a)
	case If, IfFalse:
		return related && has(Void, a, a)
	case LoadIndex:
		return elem != Void && has(elem, a, Int)
	case StoreIndex:
		return elem != Void && has(Void, a, Int, elem)
	case LoadField:
		return inRange(int(in.N), len(fields)) && has(fields[in.N].Type, a)
	case StoreField:
		return inRange(int(in.N), len(fields)) && has(Void, a, Void, fields[in.N].Type)
	case NewArray:
		return p.Types[dst].Elem != Void && has(dst, Int, p.Types[dst].Elem)
	case NewRecord:
		params := typesOf(p.Types[dst].Fields, func(field Field) Type { return field.Type })
		return dst.IsReference() && p.Types[dst].Elem == Void && calls(params, dst)
	case Call:
		if in.N == 0 || !inRange(int(in.N), len(p.Functions)) {
			return false
		}
		callee := p.Functions[in.N]
		return calls(typesOf(callee.Locals[:callee.Params], func(local Local) Type { return local.Type }), callee.Result)
	case CallBuiltin:
		return inRange(int(in.N), int(numBuiltins)) && calls(Builtin(in.N).Params(), Builtin(in.N).Result())
	case Param:
		return a != Void && has(Void, a)
	case Return:
		return has(Void, v.function.Result)
	}
	return (in.Op == Label || in.Op == Goto) && has()
}

func typesOf[T any](items []T, typeOf func(T) Type) []Type {
	types := make([]Type, len(items))
	for i, item := range items {
		types[i] = typeOf(item)
	}
	return types
}

// readBeforeAssigned walks back from the reads of each local. To reach the entry
// without passing an assignment is to find a path on which it has no value.
func (v *verifier) readBeforeAssigned() (at int, err error) {
	f := v.function
	reads, jumpsTo := make([][]int, len(f.Locals)), make([][]int, f.Labels+1)
	for i := range f.Code {
		in := &f.Code[i]
		for _, o := range [...]Operand{in.A, in.B, in.C} {
			if o.Kind == IsLocal {
				reads[o.Index()] = append(reads[o.Index()], i)
			}
		}
		if in.Op.IsJump() {
			jumpsTo[in.N] = append(jumpsTo[in.N], i)
		}
	}
	visitedFor := make([]int, len(f.Code)) // one more than the last local to pass here
	for local := f.Params; local < len(f.Locals); local++ {
		variable, work := LocalVar(local, f.Locals[local].Type), reads[local]
		visit := func(i int) {
			if f.Code[i].Dst != variable && visitedFor[i] != local+1 {
				visitedFor[i] = local + 1
				work = append(work, i)
			}
		}
		for len(work) > 0 {
			i := work[len(work)-1]
			if work = work[:len(work)-1]; i == 0 {
				return 0, fmt.Errorf("%s may be read before it is assigned", v.program.Speller(f).Operand(variable))
			}
			if f.Code[i-1].Op.FallsThrough() {
				visit(i - 1)
			}
			if f.Code[i].Op == Label {
				for _, jump := range jumpsTo[f.Code[i].N] {
					visit(jump)
				}
			}
		}
	}
	return 0, nil
}
