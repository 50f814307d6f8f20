package workbench

const defaultTrees = 3

func glrMethod() method { return method{name: "glr"} }
