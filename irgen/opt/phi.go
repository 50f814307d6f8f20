package opt

// phiBudget is a variable so that tests can make it small.
var phiBudget = func(instructions int) int { return 10*instructions + 100_000 }

// placePhis gives a variable a φ in each block where different assignments to it can
// meet: the iterated dominance frontier of the blocks that assign it. See Cytron,
// Ferrante, Rosen, Wegman and Zadeck, "Efficiently Computing Static Single Assignment
// Form and the Control Dependence Graph" (TOPLAS 1991).
//
// Contrived code needs a quadratic number of φs. So there is a budget, and the
// variables that it does not cover are untracked.
func (v *versions) placePhis() {
	v.budget = phiBudget(len(v.function.Code))
	frontiers := v.frontiers()
	hasPhi := make([]int, len(v.Blocks)) // one more than the last variable to get one
	var work, blocks []int
	// The events go first: what is known of other variables rests on them.
	for n := range v.variables {
		number := (n + v.calls) % len(v.variables)
		x := &v.variables[number]
		if number < v.joins && x.assignments <= 1 {
			continue // see assignedOnce
		}
		work, blocks = work[:0], blocks[:0]
		for s := x.lastSite; s != 0; s = v.sites[s].next {
			work = append(work, int(v.sites[s].block))
		}
		for len(work) > 0 && v.budget >= 0 {
			frontier := frontiers[work[len(work)-1]]
			work, v.budget = work[:len(work)-1], v.budget-len(frontier)
			for _, b := range frontier {
				if hasPhi[b] != number+1 {
					hasPhi[b], work, blocks = number+1, append(work, b), append(blocks, b)
					v.budget -= len(v.Blocks[b].Predecessors)
				}
			}
		}
		if x.untracked = v.budget < 0; !x.untracked {
			for _, b := range blocks {
				v.phis[b] = append(v.phis[b], v.newVersion(number, b, phi))
			}
		}
	}
}

// frontiers returns for each block the joins at which its dominance ends.
func (v *versions) frontiers() [][]int {
	frontiers := make([][]int, len(v.Blocks))
	for _, join := range v.Order {
		for _, b := range v.Blocks[join].Predecessors {
			for ; b != v.Blocks[join].Dominator && v.budget >= 0; b = v.Blocks[b].Dominator {
				if n := len(frontiers[b]); n > 0 && frontiers[b][n-1] == join {
					break
				}
				frontiers[b] = append(frontiers[b], join)
				v.budget--
			}
		}
	}
	return frontiers
}
