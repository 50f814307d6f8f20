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
	v.findFrontiers()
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
			site := work[len(work)-1]
			work = work[:len(work)-1]
			for b := range v.frontier.of(site) {
				if v.budget--; hasPhi[b] != number+1 {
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

// findFrontiers lists for each block the joins at which its dominance ends.
func (v *versions) findFrontiers() {
	v.frontier.reset(len(v.Blocks))
	lastJoin := make([]int32, len(v.Blocks))
	for _, join := range v.Order {
		for _, b := range v.Blocks[join].Predecessors {
			for ; b != v.Blocks[join].Dominator && lastJoin[b] != int32(join) && v.budget >= 0; b = v.Blocks[b].Dominator {
				v.frontier.add(b, join)
				lastJoin[b], v.budget = int32(join), v.budget-1
			}
		}
	}
}
