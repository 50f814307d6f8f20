package tac

// A Usage says what the functions other than the main program do with a global.
type Usage struct {
	Read    bool // so a call may read it
	Written bool // so a call may change it
}

// Usage returns the usage of each global.
func (p *Program) Usage() []Usage {
	usage := make([]Usage, len(p.Globals))
	for _, f := range p.Functions[1:] {
		for i := range f.Code {
			in := &f.Code[i]
			for _, o := range in.Reads() {
				if o.Kind == IsGlobal {
					usage[o.Index()].Read = true
				}
			}
			if in.Dst.Kind == IsGlobal {
				usage[in.Dst.Index()].Written = true
			}
		}
	}
	return usage
}

// Reads returns the places of A, B and C, some of which may hold no operand.
func (in *Instr) Reads() [3]*Operand { return [...]*Operand{&in.A, &in.B, &in.C} }
