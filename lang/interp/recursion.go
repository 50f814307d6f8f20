package interp

import "dragonet.example/dragonet/irgen/tac"

// recursiveGroups numbers the strongly connected components of the call graph, by
// Tarjan's algorithm. A call can come back into its caller only if both functions
// have the same number. A function that can never be called has 0.
func recursiveGroups(functions []*tac.Function) []int {
	type visit struct{ function, at, order int } // at is how far its code has been read
	var (
		group   = make([]int, len(functions))
		low     = make([]int, len(functions)) // the earliest open function that each reaches
		open    []int                         // visited, but in no group yet
		path    []visit                       // explicit, since a chain of calls may be very long
		visited int
	)
	enter := func(function int) {
		visited++
		low[function] = visited
		open = append(open, function)
		path = append(path, visit{function, 0, visited})
	}
	for enter(0); len(path) > 0; {
		v := &path[len(path)-1]
		code := functions[v.function].Code
		switch {
		case v.at == len(code):
			for low[v.function] == v.order && group[v.function] == 0 {
				group[open[len(open)-1]] = v.order
				open = open[:len(open)-1]
			}
			path = path[:len(path)-1]
		case code[v.at].Op != tac.Call:
			v.at++
		case low[code[v.at].N] == 0:
			enter(int(code[v.at].N)) // and read this call again afterwards
		default:
			if callee := code[v.at].N; group[callee] == 0 {
				low[v.function] = min(low[v.function], low[callee])
			}
			v.at++
		}
	}
	return group
}
