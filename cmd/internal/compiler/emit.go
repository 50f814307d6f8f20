package compiler

import (
	"context"
	"fmt"
	"io"
	"slices"

	"github.com/spf13/cobra"

	"dragonet.example/dragonet/cmd/internal/cli"
	"dragonet.example/dragonet/cmd/internal/command"
	"dragonet.example/dragonet/cmd/internal/format"
	"dragonet.example/dragonet/cmd/internal/view"
	"dragonet.example/dragonet/irgen/llvm"
	"dragonet.example/dragonet/lang"
	"dragonet.example/dragonet/lang/native"
)

// A stage is something that emit can show.
type stage struct {
	name, about string
	until       lang.Stage
	formats     []format.Format
	write       func(io.Writer, *emission) error
}

// An emission is a compiled program, and how it is to be shown.
type emission struct {
	ctx    context.Context
	unit   *lang.Unit
	format format.Format
	level  level
}

var stages = []stage{
	{"tokens", "the tokens and their places", lang.Scan, format.ForTable, plain(view.Tokens)},
	{"ast", "the abstract syntax tree", lang.Parse, append(slices.Clip(format.ForGraph), format.LaTeX), plain(view.Tree)},
	{"symbols", "the symbol table", lang.Check, format.ForTable, plain(view.Symbols)},
	{"tac", "three-address code", "", format.ForText, plain(view.Code)},
	{"llvm", "LLVM IR, which lli runs as it is", "", format.ForText, writeLLVM},
	{"asm", "this machine's assembly language; needs LLVM", "", format.ForText, writeAssembly},
}

func plain(show func(io.Writer, *lang.Unit, format.Format) error) func(io.Writer, *emission) error {
	return func(w io.Writer, e *emission) error { return show(w, e.unit, e.format) }
}

func writeLLVM(w io.Writer, e *emission) error {
	return view.Listing(w, e.format, func(w io.Writer) error { return llvm.Write(w, e.unit.Code, llvm.Options{}) })
}

func writeAssembly(w io.Writer, e *emission) error {
	return view.Listing(w, e.format, func(w io.Writer) error {
		return native.Assembly(e.ctx, w, e.unit.Code, native.Options{Optimise: e.level == "2"})
	})
}

func emitCommand(console *cli.Console) *cobra.Command {
	cmd := &cobra.Command{
		Use:     "emit STAGE PROGRAM",
		Short:   "Show a program at one stage of the compiler",
		Long:    "Show a program at one stage of the compiler. The stages, and their formats:\n",
		Example: "  dragonet emit llvm -e 'if a < b then a else b'\n  dragonet emit ast examples/gcd.drg --format dot",
	}
	for _, s := range stages {
		cmd.Long += fmt.Sprintf("\n  %-8s %s (%s)", s.name, s.about, command.List(s.formats))
		cmd.ValidArgs = append(cmd.ValidArgs, s.name)
	}
	input, level := command.NewInput(cmd, "program"), levelFlag(cmd, "0")
	output := command.NewOutput(cmd, append(slices.Clip(format.ForTable), format.DOT))
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if len(args) == 0 {
			return command.Usagef(cmd, "no stage: name one of %s", command.List(cmd.ValidArgs))
		}
		if err := command.OneOf(cmd, "the stage", args[0], cmd.ValidArgs); err != nil {
			return err
		}
		stage := stages[slices.Index(cmd.ValidArgs, args[0])]
		if err := command.OneOf(cmd, "--format for "+stage.name, output.Format, stage.formats); err != nil {
			return err
		}
		file, err := input.LoadOnly(console, args[1:])
		if err != nil {
			return err
		}
		unit, err := compile(console, file, lang.Options{Until: stage.until})
		if err != nil {
			return err
		}
		return output.Write(console, unit.Sources.Files(), func(w io.Writer) error {
			return stage.write(w, &emission{cmd.Context(), unit, output.Format, *level})
		})
	}
	return cmd
}
