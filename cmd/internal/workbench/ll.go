package workbench

const defaultMaxSteps = 100_000

func llMethod() method        { return method{name: "ll1"} }
func backtrackMethod() method { return method{name: "backtrack"} }
