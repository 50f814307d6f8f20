// Package compiler holds the commands that take a program: run, build, check,
// emit and crosscheck.
package compiler

import (
	"errors"

	"github.com/spf13/cobra"

	"dragonet.example/dragonet/cmd/internal/cli"
	"dragonet.example/dragonet/cmd/internal/command"
	"dragonet.example/dragonet/lang"
	"dragonet.example/dragonet/lexer/source"
)

// Commands returns the commands.
func Commands(console *cli.Console) []*cobra.Command {
	return []*cobra.Command{runCommand(console), buildCommand(console), checkCommand(console), emitCommand(console), crosscheckCommand(console)}
}

// A level is the value of -O.
type level string

func levelFlag(cmd *cobra.Command, value level) *level {
	cmd.Flags().VarP(&value, "optimise", "O", "0 for none, 1 for our passes, 2 for LLVM's as well")
	return &value
}

func (l *level) String() string { return string(*l) }
func (l *level) Type() string   { return "LEVEL" }

func (l *level) Set(value string) error {
	if value != "0" && value != "1" && value != "2" {
		return errors.New("the levels are -O0, -O1 and -O2")
	}
	*l = level(value)
	return nil
}

// compile takes a file through the pipeline and shows its diagnostics.
func compile(console *cli.Console, file *source.File, options lang.Options) (*lang.Unit, error) {
	unit, diagnostics := lang.Compile(file, options)
	return unit, console.Report(diagnostics)
}

// eachProgram does a job on the text of -e or on every named file. It goes on
// after a failure, and ends with the highest exit status.
func eachProgram(cmd *cobra.Command, console *cli.Console, input *command.Input, args []string, job func(*source.File) error) error {
	if input.IsText() && len(args) > 0 {
		return command.Usagef(cmd, "give -e or files, not both")
	}
	worst := 0
	for first := true; first || len(args) > 0; first, args = false, args[min(1, len(args)):] {
		file, _, err := input.Load(console, args)
		if err == nil {
			err = job(file)
		}
		worst = max(worst, console.Exit(err))
	}
	if worst > 0 {
		return cli.Status(worst)
	}
	return nil
}
