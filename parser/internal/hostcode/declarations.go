package hostcode

import (
	"go/ast"
	"go/parser"
	"go/token"
	"strings"
)

// parsable returns Go declarations as a file, by adding a package clause if they lack one.
func parsable(code string) string {
	if PackageClauseEnd(code) >= 0 {
		return code
	}
	return "package p;" + code
}

// ImportsEnd returns the offset after the imports that open Go code, or 0 if there are none.
func ImportsEnd(code string) int {
	text := parsable(code)
	file, err := parser.ParseFile(token.NewFileSet(), "", text, parser.ImportsOnly)
	if err != nil || len(file.Decls) == 0 {
		return 0
	}
	end := int(file.Decls[len(file.Decls)-1].End()-file.FileStart) - (len(text) - len(code))
	// A comment on the same line belongs to the import.
	if next := end + len(code[end:]) - len(strings.TrimLeft(code[end:], " \t")); strings.HasPrefix(code[next:], "//") {
		return LineEnd(code, next)
	}
	return end
}

// DeclaresType reports whether Go code declares a type of that name at the top level.
func DeclaresType(code, name string) bool {
	if !strings.Contains(code, name) {
		return false
	}
	file, _ := parser.ParseFile(token.NewFileSet(), "", parsable(code), parser.SkipObjectResolution)
	for _, declaration := range file.Decls {
		if group, ok := declaration.(*ast.GenDecl); ok {
			for _, spec := range group.Specs {
				if spec, ok := spec.(*ast.TypeSpec); ok && spec.Name.Name == name {
					return true
				}
			}
		}
	}
	return false
}
