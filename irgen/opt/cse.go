package opt

import (
	"slices"

	"dragonet.example/dragonet/irgen/tac"
)

// reuseExpressions computes no value twice on one path.
//
// It finds equal expressions by value numbering, as in Briggs, Cooper and Simpson,
// "Value Numbering" (Software: Practice and Experience, 1997): two have the same number
// if they apply one operation to operands with the same numbers. An expression is
// redundant if every path to it has computed its number. If it can fail, it has then
// failed already.
func reuseExpressions(f *function) {
	c := cse{function: f, constants: map[tac.Operand]version{}, expressions: map[expression]version{}, computedIn: map[computation]int{}}
	c.numbers, c.latest, c.holders = map[version]version{}, map[version]place{}, map[version]tac.Operand{}
	c.saved = map[int]bool{}
	f.walk(c.visit)
}

// A value's number is the version that first held it. Constants have negative ones.
type cse struct {
	*function
	numbers     map[version]version // for the versions that are not their own number
	constants   map[tac.Operand]version
	expressions map[expression]version

	latest     map[version]place       // the last computation of a number that was not dominated by another
	computedIn map[computation]int     // the instruction
	holders    map[version]tac.Operand // a temporary that is made to keep a number's value
	saved      map[int]bool            // the instructions that assign their number's holder
}

type expression struct {
	op           tac.Op
	rel          tac.Rel
	a, b, memory version
}

type computation struct {
	number version
	block  int
}

type place struct{ block, instr int }

func (c *cse) visit(v *versions, b, i int) {
	in := &c.Code[i]
	if in.Op == tac.Copy {
		c.numbers[v.results[i]] = c.numberOf(in.A, v.reads[i][0])
	}
	if !isExpression(in) {
		return
	}
	e := c.expressionAt(v, i)
	number, seen := c.expressions[e]
	if !seen {
		number, c.expressions[e] = v.results[i], v.results[i]
	} else {
		c.numbers[v.results[i]] = number
		// Blocks come in preorder, so if any computation dominates this one, the latest does.
		if earlier := c.latest[number]; v.Dominates(earlier.block, b) {
			value := c.Code[earlier.instr].Dst
			if !c.keepsItsValue(v, earlier.instr) {
				value = c.save(number, earlier.instr)
			}
			c.replaceByCopy(i, value, "%s has this value already", value)
			return
		}
		c.reuseFromAllPaths(v, number, b, i)
	}
	c.latest[number], c.computedIn[computation{number, b}] = place{b, i}, i
}

func (c *cse) keepsItsValue(v *versions, i int) bool {
	return !c.saved[i] && v.assignedOnce(c.Code[i].Dst)
}

func (c *cse) numberOf(o tac.Operand, read version) version {
	if o.Kind == tac.IsConst {
		if c.constants[o] == 0 {
			c.constants[o] = version(-1 - len(c.constants))
		}
		return c.constants[o]
	}
	if number, ok := c.numbers[read]; ok {
		return number
	}
	return read
}

// expressionAt puts the operands in order where that makes no difference, so that
// b + c and c + b are one expression.
func (c *cse) expressionAt(v *versions, i int) expression {
	in := &c.Code[i]
	e := expression{op: in.Op, a: c.numberOf(in.A, v.reads[i][0]), b: c.numberOf(in.B, v.reads[i][1])}
	if in.Op == tac.Compare {
		e.rel = in.Rel
	}
	if commutes := in.Op == tac.Add || in.Op == tac.Mul || in.Op == tac.Compare && in.Rel <= tac.NotEqual; commutes && e.a > e.b {
		e.a, e.b = e.b, e.a
	}
	if memory := v.regionOf(in); memory != noVariable {
		e.memory = v.current(memory)
	}
	return e
}

// reuseFromAllPaths handles an expression that was computed on each branch before a
// join. It searches back over a few blocks only, which keeps the time linear.
func (c *cse) reuseFromAllPaths(v *versions, number version, b, i int) {
	const reach = 32
	var sources []int
	passed := append(make([]int, 0, reach+1), b)
	for next, edges := 0, 0; next < len(passed); next++ {
		// To get back above the latest computation is to have found a way around it.
		predecessors := v.Blocks[passed[next]].Predecessors
		if edges += len(predecessors); edges > reach || v.Dominates(passed[next], c.latest[number].block) {
			return
		}
		for _, from := range predecessors {
			if source, ok := c.computedIn[computation{number, from}]; ok {
				sources = append(sources, source)
			} else if !slices.Contains(passed, from) {
				passed = append(passed, from)
			}
		}
	}
	for _, source := range sources {
		c.save(number, source)
	}
	c.saved[i] = true
	c.replaceByCopy(i, c.holders[number], "every path to here has computed it, and now leaves it in %s", c.holders[number])
}

// save makes an instruction leave its value in its number's holder as well.
func (c *cse) save(number version, i int) tac.Operand {
	in := c.Code[i]
	if _, exists := c.holders[number]; !exists {
		c.holders[number] = c.NewLocal("", in.Dst.Type)
	}
	if holder := c.holders[number]; !c.saved[i] {
		c.saved[i] = true
		c.insert(i+1, tac.Instr{Op: tac.Copy, Dst: in.Dst, A: holder, Span: in.Span})
		in.Dst = holder
		c.replace(i, in, "the value is needed again, so it is kept in %s and copied from there", holder)
	}
	return c.holders[number]
}
