// Package lang is the compiler's front door: it takes a program through the
// stages, from text to three-address code.
//
//	file ─ Scan ─ tokens ─ Parse ─ tree ─ Check ─ annotated tree ─ Translate ─ code
//
// From there, lang/interp runs the code, irgen/llvm writes it as LLVM IR, and
// lang/native makes a program of that.
package lang

import (
	"path/filepath"
	"strings"

	"dragonet.example/dragonet/ast"
	"dragonet.example/dragonet/ast/sema"
	"dragonet.example/dragonet/irgen"
	"dragonet.example/dragonet/irgen/tac"
	"dragonet.example/dragonet/lexer"
	"dragonet.example/dragonet/lexer/source"
	"dragonet.example/dragonet/parser"
)

// A Stage is a step of the pipeline.
type Stage string

// The stages, in order.
const (
	Scan      Stage = "scan"
	Parse     Stage = "parse"
	Check     Stage = "check"
	Translate Stage = "translate"
)

// Options adjusts [Compile]. The zero value runs every stage.
type Options struct {
	Until Stage // the last stage to run
}

// A Unit is a program, and what the stages that have run have made of it.
type Unit struct {
	File    *source.File
	Sources *source.Set
	Tokens  []lexer.Token // kept only if Scan is the last stage; otherwise they stream into the parser
	Tree    *ast.Program
	Info    *sema.Info
	Code    *tac.Program
}

// Compile takes a file through the stages, and stops after the first that finds
// an error. The unit is never nil. A file whose name ends in .tig is plain Tiger,
// and any other is a script.
func Compile(file *source.File, options Options) (*Unit, source.Diagnostics) {
	u := &Unit{File: file, Sources: new(source.Set)}
	script := !strings.EqualFold(filepath.Ext(file.Name), ".tig")
	var all, found source.Diagnostics
	for _, step := range []struct {
		stage Stage
		run   func()
	}{
		{Scan, func() {
			if options.Until == Scan {
				u.Tokens, found = parser.Scan(u.Sources, file)
			}
		}},
		{Parse, func() { u.Tree, found = parser.Parse(u.Sources, file) }},
		{Check, func() { u.Info, found = sema.Check(u.Sources, u.Tree, sema.Options{Script: script}) }},
		{Translate, func() { u.Code = irgen.Generate(u.Sources, u.Tree, u.Info) }},
	} {
		step.run()
		if all, found = append(all, found...), nil; all.HasErrors() || step.stage == options.Until {
			break
		}
	}
	return u, all
}
