package llvm_test

import (
	"fmt"
	"log"
	"strings"

	"dragonet.example/dragonet/irgen/llvm"
	"dragonet.example/dragonet/lang"
	"dragonet.example/dragonet/lexer/source"
)

func ExampleWrite() {
	file := source.NewFile("area.drg", "function area(width: int, height: int): int = width * height")
	unit, _ := lang.Compile(file, lang.Options{})

	var module strings.Builder
	if err := llvm.Write(&module, unit.Code, llvm.Options{}); err != nil {
		log.Fatal(err)
	}
	for _, definition := range strings.Split(module.String(), "\n\n") {
		if strings.Contains(definition, "@fn.area") {
			fmt.Println(definition)
		}
	}
	// Output:
	// define internal i64 @fn.area(i64 %width, i64 %height) nounwind {
	// entry:
	// 	%0 = mul i64 %width, %height
	// 	ret i64 %0
	// }
}
