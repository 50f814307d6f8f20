package command

import (
	"errors"
	"io"

	"dragonet.example/dragonet/cmd/internal/cli"
	"dragonet.example/dragonet/cmd/internal/format"
	"dragonet.example/dragonet/lexer/source"
)

// Deliver writes a result, shows its diagnostics, and returns its exit status.
func (out *Output) Deliver(console *cli.Console, inputs []*source.File, result *format.Result) error {
	if out.Format == format.DOT && result.DOT == nil {
		if err := console.Report(result.Diagnostics); err != nil {
			return err
		}
		return errors.New("this result has no picture, so --format cannot be dot")
	}
	if err := out.Write(console, inputs, func(w io.Writer) error { return result.Write(w, out.Format) }); err != nil {
		return err
	}
	if err := console.Report(result.Diagnostics); err != nil || result.Failed {
		return cli.BadInput
	}
	return nil
}
