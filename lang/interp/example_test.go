package interp_test

import (
	"context"
	"fmt"
	"os"

	"dragonet.example/dragonet/lang"
	"dragonet.example/dragonet/lang/interp"
	"dragonet.example/dragonet/lexer/source"
)

func ExampleRun() {
	unit, diagnostics := lang.Compile(source.NewFile("min.drg", "if a < b then a else b"), lang.Options{})
	if diagnostics.HasErrors() {
		fmt.Println(diagnostics)
		return
	}
	result, err := interp.Run(context.Background(), unit.Code, interp.Options{
		Args:     []string{"a=3", "b=5"},
		Stdout:   os.Stdout,
		MaxSteps: 1000,
	})
	fmt.Println(result.Status, err)
	// Output:
	// 3
	// 0 <nil>
}
