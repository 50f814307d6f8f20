package ast_test

import (
	"errors"
	"io"
	"os"
	"strings"
	"testing"

	"dragonet.example/dragonet/ast"
	"dragonet.example/dragonet/lexer/source"
	"dragonet.example/dragonet/parser/baseline"
)

func ExampleFormat() {
	tree, _ := baseline.Parse(new(source.Set), source.NewFile("max.drg", "let var a:=3 in if a==4 then(a;)else-a end"))
	ast.Format(os.Stdout, tree)
	// Output:
	// let
	//   var a := 3
	// in
	//   if a = 4 then (a) else -a
	// end
}

func reformat(t *testing.T, text string) string {
	t.Helper()
	tree, diagnostics := baseline.Parse(new(source.Set), source.NewFile("t", text))
	if tree == nil {
		t.Fatal(diagnostics)
	}
	var out strings.Builder
	if err := ast.Format(&out, tree); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

func TestFormatLayout(t *testing.T) {
	const tidy = `type list = {head: int, tail: list}
type row = array of float
var cells: row := row[8] of 1e+21
function last(l: list): int =
  if l.tail = nil then l.head else last(l.tail);
for i := 0 to 7 do (
  cells[i] := --2.0 * last(list {head = i, tail = nil});
  while 1 do (print("a\n\000"); break)
);
if temperature < freezing then (
  println("it is cold outside today");
  println("so wear a coat and a hat")
) else if temperature < boiling then
  ()
else
  let
  in
  end
`
	if got := reformat(t, strings.Join(strings.Fields(tidy), " ")); got != tidy {
		t.Errorf("got:\n%s\nwant:\n%s", got, tidy)
	}
}

func TestFormatIsLinearInSize(t *testing.T) {
	const n = 2000
	for _, text := range []string{
		strings.Repeat("a + ", n) + "a",
		strings.Repeat("if a then b else ", n) + "c",
		strings.Repeat("if a then ", n) + "c",
		strings.Repeat("(a; ", n) + strings.Repeat(")", n),
		strings.Repeat("let in ", n) + strings.Repeat("end ", n),
	} {
		if size := len(reformat(t, text)); size > 250*n {
			t.Errorf("%.20s...: %d bytes for %d levels", text, size, n)
		}
	}
}

func TestFormatReportsWriteErrors(t *testing.T) {
	reader, writer := io.Pipe()
	reader.Close()
	if err := ast.Format(writer, &ast.Program{Items: []ast.Node{&ast.Nil{}}}); !errors.Is(err, io.ErrClosedPipe) {
		t.Errorf("got %v", err)
	}
}
