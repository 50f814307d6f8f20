package workbench

import (
	"context"
	"errors"

	"dragonet.example/dragonet/parser/grammar"
	"dragonet.example/dragonet/parser/ll"
)

const defaultMaxSteps = ll.DefaultMaxSteps

func backtrackMethod() method {
	return method{name: "backtrack", title: "recursive descent", topDown: true, parse: backtrackParse}
}

func backtrackParse(ctx context.Context, g *grammar.Grammar, sentence []grammar.Token, settings Settings) (run, error) {
	parse, err := ll.Backtrack(ctx, g, sentence, settings.MaxSteps)
	if limit, ok := errors.AsType[*grammar.LimitError](err); ok {
		limit.Flag = "--max-steps"
	}
	return run{Parse: parse}, llPlaceCycle(err, "recursive descent")
}
