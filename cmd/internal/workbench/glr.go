package workbench

import (
	"context"

	"dragonet.example/dragonet/parser/grammar"
	"dragonet.example/dragonet/parser/lr"
)

const defaultTrees = 3

func glrMethod() method { return method{name: "glr", title: "GLR", parse: glrParse} }

// glrParse follows every choice of the LALR(1) table.
func glrParse(ctx context.Context, g *grammar.Grammar, sentence []grammar.Token, settings Settings) (run, error) {
	table, err := settings.lrTable(ctx, g, lr.LALR)
	if err != nil {
		return run{}, err
	}
	record, forest, err := table.ParseAll(ctx, sentence)
	if forest == nil {
		return run{Parse: record, count: "0"}, err
	}
	r := run{Parse: record, count: "infinite"}
	if total, err := forest.Count(ctx); err != nil {
		return run{}, err
	} else if total != nil {
		r.count = total.String()
	}
	if settings.Trees <= 0 {
		settings.Trees = defaultTrees
	}
	r.trees, err = forest.Trees(ctx, settings.Trees)
	return r, err
}
