package oracle

import (
	"cmp"

	"dragonet.example/dragonet/ast"
	"dragonet.example/dragonet/lexer"
)

func binary(e *ast.Binary, left, right code) code {
	switch e.Op {
	case lexer.And:
		return choose(left, right, constant(intType, truth(false)))
	case lexer.Or:
		return choose(left, constant(intType, truth(true)), right)
	}
	left, right = unify(left, right)
	if e.Op.IsComparison() {
		return code{intType, func(f *frame) value {
			a, b := left.eval(f), right.eval(f)
			switch left.typ {
			case intType:
				return truth(compare(e.Op, a.i, b.i))
			case floatType:
				return truth(compare(e.Op, a.f, b.f))
			case stringType:
				return truth(compare(e.Op, a.s, b.s))
			}
			return truth((a.ref == b.ref) == (e.Op == lexer.Equal))
		}}
	}
	return code{left.typ, func(f *frame) value {
		a, b := left.eval(f), right.eval(f)
		switch {
		case left.typ == floatType:
			return value{f: calculate(e.Op, a.f, b.f)}
		case b.i == 0 && (e.Op == lexer.Slash || e.Op == lexer.Percent):
			fail(e, "division by zero")
		case e.Op == lexer.Percent:
			return value{i: a.i % b.i}
		}
		return value{i: calculate(e.Op, a.i, b.i)}
	}}
}

// calculate relies on Go's ints wrapping and truncating as the language's do.
func calculate[N int64 | float64](op lexer.Kind, a, b N) N {
	switch op {
	case lexer.Plus:
		return a + b
	case lexer.Minus:
		return a - b
	case lexer.Star:
		return a * b
	}
	return a / b
}

func compare[T cmp.Ordered](op lexer.Kind, a, b T) bool {
	switch op {
	case lexer.Equal:
		return a == b
	case lexer.NotEqual:
		return a != b
	case lexer.Less:
		return a < b
	case lexer.LessEqual:
		return a <= b
	case lexer.Greater:
		return a > b
	}
	return a >= b
}
