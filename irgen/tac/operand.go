package tac

import "math"

// An Operand is an address in the textbook's sense: a variable or a constant.
// Operands can be compared with ==, and the zero Operand is no operand.
type Operand struct {
	Kind Kind
	Type Type
	bits int64
}

// Kind says where an operand's value is.
type Kind uint8

// The kinds of operand.
const (
	None     Kind = iota
	IsLocal       // Index is into Function.Locals
	IsGlobal      // Index is into Program.Globals
	IsConst       // by Type: Int, Float, an Index into Program.Strings, or nil
)

// LocalVar returns the operand for a local.
func LocalVar(index int, t Type) Operand { return Operand{IsLocal, t, int64(index)} }

// GlobalVar returns the operand for a global.
func GlobalVar(index int, t Type) Operand { return Operand{IsGlobal, t, int64(index)} }

// IntConst returns an integer constant.
func IntConst(value int64) Operand { return Operand{IsConst, Int, value} }

// FloatConst returns a floating-point constant. Two are equal if their bits are.
func FloatConst(value float64) Operand {
	return Operand{IsConst, Float, int64(math.Float64bits(value))}
}

// StringConst returns the constant at an index of [Program.Strings].
func StringConst(index int) Operand { return Operand{IsConst, String, int64(index)} }

// Nil returns the nil of a record type.
func Nil(t Type) Operand { return Operand{IsConst, t, 0} }

// IsVariable reports whether o is a local or a global.
func (o Operand) IsVariable() bool { return o.Kind == IsLocal || o.Kind == IsGlobal }

// Index returns the index of a local, a global or a string constant.
func (o Operand) Index() int { return int(o.bits) }

// Int returns the value of an integer constant.
func (o Operand) Int() int64 { return o.bits }

// Float returns the value of a floating-point constant.
func (o Operand) Float() float64 { return math.Float64frombits(uint64(o.bits)) }
