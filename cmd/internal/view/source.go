package view

import (
	"context"
	"io"

	"dragonet.example/dragonet/cmd/internal/format"
	"dragonet.example/dragonet/cmd/internal/trace"
	"dragonet.example/dragonet/lang"
	"dragonet.example/dragonet/lexer/preprocess"
	"dragonet.example/dragonet/parser"
)

// Source writes the program as the preprocessor leaves it.
func Source(w io.Writer, unit *lang.Unit, f format.Format) error {
	return Listing(w, f, func(w io.Writer) error { return preprocess.Write(w, unit.Sources, unit.Tokens) })
}

// Trace writes the shifts and reductions of the compiler's parser, up to the first
// syntax error if there is one.
func Trace(ctx context.Context, w io.Writer, unit *lang.Unit, f format.Format) error {
	g, sentence, parse, err := parser.Trace(ctx, unit.Tokens)
	if err != nil {
		return err
	}
	steps := trace.Trace{Grammar: g, Sentence: sentence, Steps: parse.Steps, Reach: 8}
	if f == format.JSON {
		return format.WriteJSON(w, struct {
			Accepted   bool        `json:"accepted"`
			Steps      []trace.Row `json:"steps"`
			Derivation []int       `json:"derivation"`
		}{parse.Accepted, steps.Rows(), append([]int{}, parse.Derivation...)})
	}
	steps.Table().Write(w, f)
	return nil
}
