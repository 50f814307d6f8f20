package workbench

func opprecMethod() method { return method{name: "opprec"} }
