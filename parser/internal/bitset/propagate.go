package bitset

import "math"

// Propagate grows the sets as little as it can so that sets[x] includes
// sets[y] for every y in includes[x].
//
// This is the digraph algorithm of DeRemer and Pennello (1982): a depth-first
// search that takes one union an edge, and gives the nodes of a cycle, which
// it finds as Tarjan does, one and the same answer. It keeps its own stack, so
// a chain may be of any length.
func Propagate(sets []Set, includes [][]int32) {
	const finished = math.MaxInt32
	type visit struct{ node, depth, edge int32 }
	var (
		low  = make([]int32, len(sets)) // the least depth a node reaches; 0 until it is seen
		open []int32                    // the nodes whose cycle is not yet complete
		path []visit
	)
	enter := func(node int32) {
		open = append(open, node)
		low[node] = int32(len(open))
		path = append(path, visit{node: node, depth: low[node]})
	}
	for root := range sets {
		if low[root] == 0 {
			enter(int32(root))
		}
		for len(path) > 0 {
			v := &path[len(path)-1]
			x := v.node
			if int(v.edge) < len(includes[x]) {
				y := includes[x][v.edge]
				if low[y] == 0 {
					enter(y) // and come back to this edge
					continue
				}
				low[x] = min(low[x], low[y])
				sets[x].Union(sets[y])
				v.edge++
				continue
			}
			if low[x] == v.depth {
				for _, member := range open[v.depth-1:] {
					low[member] = finished
					copy(sets[member], sets[x])
				}
				open = open[:v.depth-1]
			}
			path = path[:len(path)-1]
		}
	}
}
