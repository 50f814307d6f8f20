package native_test

import (
	"context"
	"log"

	"dragonet.example/dragonet/lang"
	"dragonet.example/dragonet/lang/native"
	"dragonet.example/dragonet/lexer/source"
)

// This example needs LLVM, so go test compiles it and does not run it.
func ExampleBuild() {
	unit, _ := lang.Compile(source.NewFile("hello.drg", `println("hello")`), lang.Options{})
	if err := native.Build(context.Background(), unit.Code, "hello", native.Options{Optimise: true}); err != nil {
		log.Fatal(err)
	}
}
