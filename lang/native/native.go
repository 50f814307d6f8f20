// Package native turns three-address code into a program that the machine runs.
//
// The code generation is LLVM's. This package finds the tools that are installed,
// pipes the module from package llvm through them, and links the result, with the
// Boehm garbage collector if that is installed too.
package native

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"

	"dragonet.example/dragonet/irgen/llvm"
	"dragonet.example/dragonet/irgen/tac"
)

// Options says how to compile.
type Options struct {
	Optimise bool // run LLVM's passes, as its -O2 does
}

// Build writes an executable at exePath. It needs clang, or llc and a C compiler;
// without them, the error says what to install.
func Build(ctx context.Context, p *tac.Program, exePath string, options Options) error {
	tools, err := findToolchain()
	if err != nil {
		return err
	}
	if tools.linker == "" {
		return errNoLinker
	}
	exePath, err = filepath.Abs(exePath) // so that it cannot pass for a flag
	if err != nil {
		return err
	}
	scratch, err := os.MkdirTemp("", "dragonet-build-")
	if err != nil {
		return err
	}
	defer os.RemoveAll(scratch)

	collector := tools.findCollector(ctx, scratch)
	var module, code bytes.Buffer
	if err := llvm.Write(&module, p, llvm.Options{Collector: collector != nil}); err != nil {
		return err
	}
	if err := tools.compile(ctx, &module, &code, objectFile, effortFor(p, options)); err != nil {
		return err
	}
	object := filepath.Join(scratch, "program.o")
	if err := os.WriteFile(object, code.Bytes(), 0o600); err != nil {
		return err
	}
	return tools.link(ctx, nil, exePath, append([]string{object}, collector...))
}

// Assembly writes the program in the machine's assembly language. It is the
// program without a collector, so that any C compiler can link it as it is.
func Assembly(ctx context.Context, w io.Writer, p *tac.Program, options Options) error {
	tools, err := findToolchain()
	if err != nil {
		return err
	}
	var module bytes.Buffer
	if err := llvm.Write(&module, p, llvm.Options{}); err != nil {
		return err
	}
	return tools.compile(ctx, &module, w, assemblyText, effortFor(p, options))
}

// A product is what to make of a module, as each tool's flag for it.
type product struct{ clang, llc string }

var (
	objectFile   = product{"-c", "-filetype=obj"}
	assemblyText = product{"-S", "-filetype=asm"}
)

// An effort says which halves of LLVM optimise: its passes, and its code generator.
type effort struct{ passes, generator bool }

// giantFunction is the number of quadruples in one function past which only the
// plain code generator is quick enough. The choice holds for a whole module.
const giantFunction = 50_000

func effortFor(p *tac.Program, options Options) effort {
	giants := 0
	for _, f := range p.Functions {
		if len(f.Code) > giantFunction {
			giants++
		}
	}
	return effort{passes: options.Optimise && giants < len(p.Functions), generator: options.Optimise && giants == 0}
}

func (t toolchain) compile(ctx context.Context, module io.Reader, w io.Writer, kind product, e effort) error {
	level := "-O0"
	if e.generator {
		level = "-O2"
	}
	if inOneStep := t.clang != "" && e.generator; e.passes && !inOneStep {
		var err error
		if module, err = t.optimise(ctx, module); err != nil {
			return err
		}
	}
	if t.clang != "" {
		return t.runClang(ctx, module, w, level, kind.clang)
	}
	return run(ctx, module, w, t.llc, level, kind.llc, "-relocation-model=pic")
}

// optimise runs LLVM's passes alone, if there is a tool for that.
func (t toolchain) optimise(ctx context.Context, module io.Reader) (io.Reader, error) {
	var bitcode bytes.Buffer
	switch {
	case t.clang != "":
		return &bitcode, t.runClang(ctx, module, &bitcode, "-O2", "-c", "-emit-llvm")
	case t.opt != "":
		return &bitcode, run(ctx, module, &bitcode, t.opt, append(t.targetFlags(ctx), "-O2")...)
	}
	return module, nil
}

// runClang compiles a module. Without -fno-addrsig, the assembly would hold a
// directive that only LLVM's assembler knows.
func (t toolchain) runClang(ctx context.Context, module io.Reader, w io.Writer, flags ...string) error {
	return run(ctx, module, w, t.clang, append(flags, "-fPIE", "-fno-addrsig", "-Wno-override-module", "-o", "-", "-x", "ir", "-")...)
}

func (t toolchain) link(ctx context.Context, stdin io.Reader, output string, inputs []string) error {
	return run(ctx, stdin, nil, t.linker, append(inputs, "-o", output, "-pthread", "-lm")...)
}

// run runs a tool. If it fails, the error holds the start of what it said.
func run(ctx context.Context, stdin io.Reader, stdout io.Writer, tool string, args ...string) error {
	var said strings.Builder
	command := exec.CommandContext(ctx, tool, args...)
	command.Stdin, command.Stdout, command.Stderr = stdin, stdout, &said
	err := command.Run()
	switch {
	case err == nil:
		return nil
	case ctx.Err() != nil:
		return ctx.Err()
	}
	return fmt.Errorf("%s failed: %w%s", tool, err, strings.TrimRight(fmt.Sprintf("\n%.2000s", said.String()), "\n"))
}
