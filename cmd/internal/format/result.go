package format

import (
	"io"

	"dragonet.example/dragonet/lexer/source"
)

// A Result is the answer of an analysis, ready to be shown in any format: by the
// command, or in the playground. Each form is made only when it is asked for.
type Result struct {
	Document func() *Document
	JSON     func(io.Writer) error
	DOT      func(io.Writer) // nil if the result has no picture

	// Diagnostics go beside the result, and an error among them means exit status 1.
	Diagnostics source.Diagnostics
	Failed      bool // so does this
}

// AsJSON returns a Result's JSON function for the value that build makes.
func AsJSON[T any](build func() T) func(io.Writer) error {
	return func(w io.Writer) error { return WriteJSON(w, build()) }
}

// Write writes the result in a format.
func (r *Result) Write(w io.Writer, f Format) error {
	switch f {
	case JSON:
		return r.JSON(w)
	case DOT:
		r.DOT(w)
	default:
		r.Document().Write(w, f)
	}
	return nil
}
