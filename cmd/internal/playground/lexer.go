package playground

import (
	"context"
	"errors"
	"io"

	"dragonet.example/dragonet/cmd/internal/format"
	"dragonet.example/dragonet/cmd/internal/lexbench"
	"dragonet.example/dragonet/lexer/lex"
	"dragonet.example/dragonet/lexer/source"
)

type lexerRequest struct {
	Spec  string    `json:"spec"`
	Stage lex.Stage `json:"stage"`
	Text  string    `json:"text"`
}

type lexerView func(context.Context, *lexerRequest, *lex.Spec, *reply) error

func (s *server) lexerRoutes() {
	automaton := func(ctx context.Context, q *lexerRequest, spec *lex.Spec) (*format.Result, error) {
		return lexbench.Automaton(ctx, spec, lexbench.AutomatonOptions{Stage: q.Stage, MaxStates: maxStates})
	}
	s.lexerRoute("automaton", s.analyses, func(ctx context.Context, q *lexerRequest, spec *lex.Spec, r *reply) error {
		result, err := automaton(ctx, q, spec)
		if err != nil {
			return err
		}
		return r.show(result)
	})
	s.lexerRoute("diagram", s.drawings, func(ctx context.Context, q *lexerRequest, spec *lex.Spec, r *reply) error {
		result, err := automaton(ctx, q, spec)
		if err != nil {
			return err
		}
		return s.draw(ctx, r, func(w io.Writer) error { return result.Write(w, format.DOT) })
	})
	s.lexerRoute("scan", s.analyses, func(ctx context.Context, q *lexerRequest, spec *lex.Spec, r *reply) error {
		options := lexbench.ScanOptions{Options: lex.Options{MaxStates: maxStates}}
		result, err := lexbench.Scan(ctx, spec, source.NewFile("text", q.Text), options)
		if err != nil {
			return err
		}
		if r.Result, err = capture(ctx, result.JSON); err != nil {
			return err
		}
		return r.show(result)
	})
}

func (s *server) lexerRoute(name string, workers *pool, show lexerView) {
	route(s, "lexer/"+name, workers, func(ctx context.Context, q *lexerRequest, r *reply) error {
		spec, diagnostics := lexbench.ReadText(source.NewFile("spec", q.Spec))
		if r.report(diagnostics); diagnostics.HasErrors() {
			return errors.New("the specification has an error")
		}
		return show(ctx, q, spec, r)
	})
}
