// Package runtime is the part of a compiled program that is not the user's: the
// built-in functions, the heap, the stack and main.
//
// It is written in LLVM's own language, in the .ll files here, so that a module
// needs nothing but the C library. [Link] works as a linker does on an archive:
// it copies the definitions that the program names, then those that they name.
// In the files, $name stands for a constant or a C string that Link supplies.
package runtime

import (
	"fmt"
	"os"
	"strings"
)

// The metadata that the runtime refers to, which the module must define.
const (
	Sizes      = 1 // the range of the size of a string or an array
	TagString  = 2 // the alias tag of a string's size and bytes
	TagRuntime = 3 // the alias tag of the runtime's own variables
)

// A Program is what the runtime must know of the code that it serves.
type Program struct {
	Entry     string   // the main program's identifier, with its "@"
	Calls     []string // the names that the code takes from the runtime
	Files     []string // the names of the source files that errors may point at
	Inputs    []Input
	Collector bool

	// StackRoom is the least stack that recursion needs, and StackMargin, a
	// multiple of 64 KiB, is what must lie beyond it. Unless OwnStack is set, any
	// stack will do.
	OwnStack               bool
	StackRoom, StackMargin int64
}

// An Input is a variable that is given on the command line.
type Input struct{ Name, Ident string }

// Link returns main and as much of the runtime as the program needs.
func Link(p Program) string {
	library := readLibrary(p.Collector)
	l := linker{Program: p, library: map[string]string{}, linked: map[string]string{}}
	for _, d := range library {
		l.library[d.name] = d.text
	}
	for _, name := range p.Calls {
		l.link(name)
	}
	l.usesHeap = l.linked["rt.allocate"] != ""

	var out strings.Builder
	out.WriteString(l.resolve(l.main()))
	wasLine := false
	for _, d := range library {
		text, ok := l.linked[d.name]
		if !ok {
			continue
		}
		isLine := strings.Count(text, "\n") == 1
		if !isLine || !wasLine {
			out.WriteByte('\n')
		}
		out.WriteString(text)
		wasLine = isLine
	}
	out.WriteByte('\n')
	l.writeTables()
	return out.String() + l.data.String()
}

type linker struct {
	Program
	library  map[string]string // the text of each definition
	linked   map[string]string // the same with its $names filled in, if it is needed
	usesHeap bool
	data     strings.Builder // C strings and tables
}

func (l *linker) link(name string) {
	text, defined := l.library[name]
	if _, done := l.linked[name]; defined && !done {
		l.linked[name] = "" // it may name itself
		l.linked[name] = l.resolve(text)
	}
}

// resolve fills in a text's $names and links what it refers to.
func (l *linker) resolve(text string) string {
	text = os.Expand(text, l.constant)
	for _, name := range references(text) {
		l.link(name)
	}
	return text
}

func (l *linker) main() string {
	steps := []string{"@rt.refuse_inputs(i32 %argc, i8** %argv)"}
	if len(l.Inputs) > 0 {
		steps[0] = "@rt.read_inputs(i32 %argc, i8** %argv)"
	}
	if l.usesHeap {
		steps = append(steps, "@rt.start_heap()")
	}
	// The collector wipes and uses more stack than a small limit allows.
	if l.OwnStack || l.collects() {
		steps = append(steps, "@rt.run_on_own_stack()")
	} else {
		steps = append(steps, "$program()")
	}
	steps = append(steps, "@rt.flush()")
	return "define i32 @main(i32 %argc, i8** %argv) nounwind {\nentry:\n\tcall void " +
		strings.Join(steps, "\n\tcall void ") + "\n\tret i32 0\n}\n"
}

func (l *linker) collects() bool { return l.Collector && l.usesHeap }

func (l *linker) writeTables() {
	if l.linked["rt.fail"] != "" {
		names := make([]string, len(l.Files))
		for i, name := range l.Files {
			names[i] = "i8* " + l.cString(fmt.Sprint("file.", i), name)
		}
		fmt.Fprintf(&l.data, "@rt.files = internal constant %s [%s]\n", l.constant("file_table"), strings.Join(names, ", "))
	}
	if len(l.Inputs) > 0 {
		entries := make([]string, len(l.Inputs))
		for i, input := range l.Inputs {
			name := l.cString(fmt.Sprint("input.", i), input.Name)
			entries[i] = fmt.Sprintf("\n\t%s { i8* %s, i64* %s, i1 true }", inputEntry, name, input.Ident)
		}
		fmt.Fprintf(&l.data, "@rt.inputs = internal global %s [%s\n]\n", l.constant("input_table"), strings.Join(entries, ","))
	}
}
