package compiler

import (
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"dragonet.example/dragonet/cmd/internal/cli"
	"dragonet.example/dragonet/cmd/internal/command"
	"dragonet.example/dragonet/lang/native"
)

func buildCommand(console *cli.Console) *cobra.Command {
	cmd := &cobra.Command{
		Use:     "build PROGRAM",
		Short:   "Make a native program, with LLVM",
		Example: "  dragonet build examples/queens.drg && ./queens",
	}
	input, optimisation := command.NewInput(cmd, "program"), optimisationFlags(cmd, "2")
	output := cmd.Flags().StringP("output", "o", "", "the `EXE` to write (default: the program's name without its ending, or a.out)")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if *output == "-" {
			return command.Usagef(cmd, "-o must name a file: a native program does not go to standard output")
		}
		file, err := input.LoadOnly(console, args)
		if err != nil {
			return err
		}
		unit, err := compile(console, file, optimisation.options())
		if err != nil {
			return err
		}
		if *output == "" {
			*output = executableName(file.Name)
		}
		return console.Replace(*output, command.Names(unit.Sources.Files()), func(temporary string) error {
			return native.Build(cmd.Context(), unit.Code, temporary, native.Options{Optimise: optimisation.usesLLVM()})
		})
	}
	return cmd
}

func executableName(program string) string {
	name := filepath.Base(program)
	if stem := strings.TrimSuffix(name, filepath.Ext(name)); stem != "" && stem != name {
		return stem
	}
	return "a.out"
}
