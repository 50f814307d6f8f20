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

func (o Options) level() string {
	if o.Optimise {
		return "-O2"
	}
	return "-O0"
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
	var module bytes.Buffer
	if err := llvm.Write(&module, p, llvm.Options{Collector: collector != nil}); err != nil {
		return err
	}
	object := filepath.Join(scratch, "program.o")
	if err := tools.compile(ctx, &module, object, nil, options); err != nil {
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
	return tools.compile(ctx, &module, "-", w, options)
}

// compile makes an object file of a module or, if output is "-", writes assembly to w.
func (t toolchain) compile(ctx context.Context, module io.Reader, output string, w io.Writer, options Options) error {
	clangKind, llcKind := "-c", "-filetype=obj"
	if output == "-" {
		clangKind, llcKind = "-S", "-filetype=asm"
	}
	if t.clang != "" {
		return run(ctx, module, w, t.clang, options.level(), clangKind, "-fPIE", "-fno-addrsig", "-Wno-override-module", "-o", output, "-x", "ir", "-")
	}
	if options.Optimise && t.opt != "" {
		var optimised bytes.Buffer
		if err := run(ctx, module, &optimised, t.opt, append(t.targetFlags(ctx), "-O2")...); err != nil {
			return err
		}
		module = &optimised
	}
	return run(ctx, module, w, t.llc, options.level(), llcKind, "-relocation-model=pic", "-o", output)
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
