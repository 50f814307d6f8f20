package tac

// A Builtin is a function that each back end provides.
type Builtin int32

// The built-in functions. They do what the language's functions of the same
// names do; print and println come in one version for each type.
const (
	PrintString Builtin = iota
	PrintInt
	PrintFloat
	PrintlnString
	PrintlnInt
	PrintlnFloat
	PrintErr // flushes standard output first, to keep the order on a terminal
	Flush
	Exit // with the low eight bits of its argument
	GetChar
	ReadInt // white space, an optional sign, digits; fails with FaultReadInt
	Ord
	Chr // fails with FaultChr
	Size
	Substring // fails with FaultSubstring
	Concat
	Itoa
	Strcmp
	Sqrt
	Trunc

	numBuiltins
)

var builtins = [numBuiltins]struct {
	name   string
	params []Type
	result Type
}{
	PrintString:   {"print", []Type{String}, Void},
	PrintInt:      {"print_int", []Type{Int}, Void},
	PrintFloat:    {"print_float", []Type{Float}, Void},
	PrintlnString: {"println", []Type{String}, Void},
	PrintlnInt:    {"println_int", []Type{Int}, Void},
	PrintlnFloat:  {"println_float", []Type{Float}, Void},
	PrintErr:      {"print_err", []Type{String}, Void},
	Flush:         {"flush", nil, Void},
	Exit:          {"exit", []Type{Int}, Void},
	GetChar:       {"getchar", nil, String},
	ReadInt:       {"read_int", nil, Int},
	Ord:           {"ord", []Type{String}, Int},
	Chr:           {"chr", []Type{Int}, String},
	Size:          {"size", []Type{String}, Int},
	Substring:     {"substring", []Type{String, Int, Int}, String},
	Concat:        {"concat", []Type{String, String}, String},
	Itoa:          {"itoa", []Type{Int}, String},
	Strcmp:        {"strcmp", []Type{String, String}, Int},
	Sqrt:          {"sqrt", []Type{Float}, Float},
	Trunc:         {"trunc", []Type{Float}, Int},
}

// Builtins ranges over all the built-in functions.
func Builtins(yield func(Builtin) bool) {
	for b := range numBuiltins {
		if !yield(b) {
			return
		}
	}
}

// String returns the name under which the built-in is called in listings.
func (b Builtin) String() string { return builtins[b].name }

// Params returns the types of the built-in's parameters. Do not change them.
func (b Builtin) Params() []Type { return builtins[b].params }

// Result returns the type of the built-in's result.
func (b Builtin) Result() Type { return builtins[b].result }

// The causes of runtime errors, as formats whose %d are ints. Every back end
// flushes the output, prints "FILE:LINE:COL: runtime error: CAUSE" on standard
// error and exits with FaultStatus. The last two causes have no "FILE:LINE:COL: ".
const (
	FaultDivide    = "division by zero"
	FaultIndex     = "index %d is out of range for an array of size %d"
	FaultSize      = "negative array size %d"
	FaultNil       = "field of a nil record"
	FaultChr       = "chr(%d) is out of range: it takes 0 to 255"
	FaultSubstring = "substring from %d of length %d is out of range for a string of size %d"
	FaultReadInt   = "read_int found no int in the input"
	FaultStack     = "stack overflow"
	FaultMemory    = "out of memory"

	FaultStatus = 120
)

// What is wrong with a program's inputs, as formats whose every %s is the same
// text. Every back end takes the arguments in order and then looks for missing
// inputs, prints "error: CAUSE" for the first fault, and exits with InputStatus.
// A value is an optional sign and decimal digits, within the range of an int.
const (
	InputNotPair  = "argument '%s' is not of the form name=value" // the argument
	InputUnknown  = "the program has no input '%s'"               // the name
	InputRepeated = "input '%s' is given twice"                   // the name
	InputNotInt   = "the value in '%s' is not a 64-bit int"       // the argument
	InputMissing  = "input '%s' is missing: give it as %s=VALUE"  // the name

	InputStatus = 2
)
