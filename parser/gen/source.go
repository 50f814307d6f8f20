package gen

import (
	"bytes"
	_ "embed" // for the driver
	"errors"
	"fmt"
	"go/format"
	"go/scanner"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"text/template"
	"unicode"

	"dragonet.example/dragonet/lexer/source"
	"dragonet.example/dragonet/parser/grammar"
	"dragonet.example/dragonet/parser/internal/hostcode"
)

//go:embed driver.tmpl
var driverTemplate string

// driverData is what driver.tmpl is filled in with.
type driverData struct {
	From                      string
	Prologue, Union, Epilogue string
	DeclaresSymType           bool
	Constants                 []constant
	RareCodes                 []rareCode
	Accept                    int32
	HasTemplates              bool
	Recovers                  bool // the grammar has the token error
	Traces                    bool
	CopiesFields              bool
	Shifts, Reductions        string // the cases of the two switches
}

// Until the code is formatted, //line directives have these for file names.
const (
	grammarLine = "//line \u2063grammar:"
	outputLine  = "//line \u2063output:1"
)

// source returns the Go file. Only the driver and the user's code go through
// the formatter; the tables, which can be far larger, are written as it would.
func (g *generator) source() ([]byte, error) {
	code, err := g.formatted(!g.NoLines)
	if _, ok := errors.AsType[scanner.ErrorList](err); ok {
		_, err = g.formatted(true) // the directives lead back to the grammar
		if list, ok := errors.AsType[scanner.ErrorList](err); ok {
			g.reportSyntax(list[0])
			return nil, nil
		}
	}
	if err != nil {
		return nil, err
	}
	return g.appendTables(g.nameFiles(code)), nil
}

func (g *generator) formatted(withLines bool) ([]byte, error) {
	driver, err := template.New("driver").Parse(strings.ReplaceAll(driverTemplate, "yy", g.Prefix))
	if err != nil {
		return nil, err
	}
	w := &codeWriter{g, withLines}
	data := driverData{
		From:            printable(filepath.Base(g.file.Name)),
		Prologue:        w.prologue(),
		Epilogue:        w.declarations(g.yacc.Epilogue),
		DeclaresSymType: g.declaresSymType(),
		Constants:       g.tokens.constants,
		RareCodes:       g.tokens.translation().rare,
		Accept:          g.packed.accept,
		HasTemplates:    g.packed.template != nil,
		Recovers:        slices.Contains(g.tokens.number, errorNumber),
		Traces:          !g.Lean,
		CopiesFields:    g.copiesFields(),
		Shifts:          w.shifts(),
		Reductions:      w.reductions(),
	}
	for _, fields := range g.yacc.Union {
		data.Union += w.quote(fields, fields.Text())
	}
	var code bytes.Buffer
	if err := driver.Execute(&code, data); err != nil {
		return nil, err
	}
	return format.Source(code.Bytes())
}

func (g *generator) copiesFields() bool { return g.Lean && g.values.typed }

// declaresSymType reports whether yySymType is ours to declare. A grammar
// without a %union may bring its own, and must if it has tags.
func (g *generator) declaresSymType() bool {
	if len(g.yacc.Union) > 0 {
		return true
	}
	declaration := regexp.MustCompile(regexp.QuoteMeta(g.Prefix) + `SymType\s+(struct\b|=)`)
	return !g.values.typed && !declaration.MatchString(g.file.Text)
}

// reportSyntax reports an error in the user's Go. Only the first is worth it.
func (g *generator) reportSyntax(problem *scanner.Error) {
	place := g.file.Place(len(g.file.Text), len(g.file.Text))
	if strings.HasSuffix(grammarLine, filepath.Base(problem.Pos.Filename)+":") {
		start, number := 0, 1
		for line := range strings.Lines(g.file.Text) {
			if number == problem.Pos.Line {
				indent := len(line) - len(strings.TrimLeft(line, " \t"))
				place = g.file.Place(start+indent, start+max(indent, len(strings.TrimSuffix(line, "\n"))))
				break
			}
			start, number = start+len(line), number+1
		}
	}
	g.problems.Add(place.Errorf("this is not valid Go: %s", problem.Msg))
}

// nameFiles gives the //line directives their real files and lines. Go reads
// a relative name from the directory of the generated file.
func (g *generator) nameFiles(code []byte) []byte {
	name := g.file.Name
	if relative, err := filepath.Rel(filepath.Dir(g.Output), name); err == nil {
		name = relative
	}
	name = printable(filepath.ToSlash(name))
	var named []byte
	number := 1
	for line := range bytes.Lines(code) {
		number++ // a directive speaks of the line after it
		if rest, ok := bytes.CutPrefix(line, []byte(grammarLine)); ok {
			named = fmt.Appendf(named, "//line %s:%s", name, rest)
		} else if bytes.HasPrefix(line, []byte(outputLine)) {
			named = fmt.Appendf(named, "//line %s:%d\n", printable(filepath.Base(g.Output)), number)
		} else {
			named = append(named, line...)
		}
	}
	return named
}

// printable keeps a file's name from breaking out of a comment.
func printable(name string) string {
	return strings.Map(func(c rune) rune {
		if !unicode.IsPrint(c) {
			return '?'
		}
		return c
	}, name)
}

// A codeWriter writes the parts of the file that hold the user's code.
type codeWriter struct {
	*generator
	withLines bool
}

// quote returns the code from a place as whole lines, between //line directives.
func (w *codeWriter) quote(place source.Place, code string) string {
	return w.frame(place, code, "")
}

// declarations is quote for the top level, where a blank line must keep a
// directive from joining a doc comment: gofmt would move it to the comment's end.
func (w *codeWriter) declarations(place source.Place) string {
	if place.File == nil {
		return ""
	}
	return "\n" + w.frame(place, place.Text(), "\n") + "\n"
}

func (w *codeWriter) frame(place source.Place, code, gap string) string {
	trimmed := strings.TrimSpace(code)
	if trimmed == "" {
		return ""
	}
	if !w.withLines {
		return trimmed + "\n"
	}
	line, _ := w.file.LineColumn(place.Start + strings.Index(code, trimmed))
	if line == 1 {
		gap = ""
	}
	return grammarLine + strconv.Itoa(line-len(gap)) + "\n" + gap + trimmed + "\n" + gap + outputLine + "\n"
}

// prologue returns the start of the file, with a package clause and our import.
func (w *codeWriter) prologue() string {
	imports := ""
	if !w.Lean {
		imports = "\nimport __" + w.Prefix + "fmt__ \"fmt\"\n"
	}
	var code strings.Builder
	hasPackage := false
	for _, block := range w.yacc.Prologue {
		if end := hostcode.PackageClauseEnd(block.Text()); end >= 0 && !hasPackage {
			hasPackage = true
			after := strings.TrimPrefix(strings.TrimLeft(block.Text()[end:], " \t"), ";")
			// The header must come before whatever %code precedes it.
			earlier := code.String()
			code.Reset()
			code.WriteString(strings.TrimSpace(block.Text()[:end]) + "\n" + imports + earlier)
			block.Start = block.End - len(after)
		}
		code.WriteString(w.declarations(block))
	}
	if !hasPackage {
		return "package " + w.Package + "\n" + imports + code.String()
	}
	return code.String()
}

// shifts returns the cases that copy a token's fields from the lexer to the stack.
func (w *codeWriter) shifts() string {
	var copies []string
	numbers := map[string][]string{}
	for terminal := range w.grammar.Terminals() {
		statements := ""
		for _, field := range w.values.fields[terminal] {
			statements += fmt.Sprintf("%sS[%[1]sp].%s = %[1]srcvr.lval.%[2]s\n", w.Prefix, field)
		}
		if statements == "" {
			continue
		}
		if numbers[statements] == nil {
			copies = append(copies, statements)
		}
		numbers[statements] = append(numbers[statements], strconv.Itoa(w.tokens.number[terminal]))
	}
	var code strings.Builder
	for _, statements := range copies {
		fmt.Fprintf(&code, "case %s:\n%s", strings.Join(numbers[statements], ", "), statements)
	}
	return strings.TrimSuffix(code.String(), "\n")
}

// reductions returns a case for each production that has something to do.
func (w *codeWriter) reductions() string {
	var code strings.Builder
	for number := 1; number < len(w.grammar.Productions); number++ {
		rule, action := w.yacc.Rules[number], w.values.code[number]
		statements := w.quote(rule.Action, action)
		if w.copiesFields() {
			statements = w.copyFields(w.grammar.Productions[number], statements)
		}
		if statements == "" {
			continue
		}
		fmt.Fprintf(&code, "case %d: // %s\n", number, printable(w.grammar.ProductionString(number)))
		if strings.Contains(action, w.Prefix+"Dollar") {
			fmt.Fprintf(&code, "%sDollar = %[1]sS[%[1]sp-%d:][:%d]\n", w.Prefix, reach(w.yacc, number), rule.Seen+1)
		}
		code.WriteString(statements)
	}
	return strings.TrimSuffix(code.String(), "\n")
}

// copyFields surrounds an action with the copying of the head's fields. The
// result takes the slot of $1, so what both have is in place already.
func (w *codeWriter) copyFields(p grammar.Production, action string) string {
	slot, value := w.Prefix+"S["+w.Prefix+"p]", w.Prefix+"VAL"
	setsValue := strings.Contains(action, value)
	var before, after string
	for _, field := range w.values.fields[p.Head] {
		inherited := len(p.Body) > 0 && slices.Contains(w.values.fields[p.Body[0]], field)
		from := w.Prefix + "Zero"
		if inherited {
			from = slot
		}
		if setsValue {
			before += fmt.Sprintf("%s.%s = %s.%[2]s\n", value, field, from)
			from = value
		}
		if from != slot {
			after += fmt.Sprintf("%s.%s = %s.%[2]s\n", slot, field, from)
		}
	}
	// A break must not skip what comes after, and a return must not make it dead code.
	leaves := func(word string) bool { return strings.Contains(action, word) }
	if after != "" && slices.ContainsFunc([]string{"break", "return", "goto", "panic"}, leaves) {
		action = "switch {\ncase true:\n" + action + "}\n"
	}
	return before + action + after
}
