package regex

import (
	"regexp"
	"strings"
	"sync"
)

// lookalikes are what textbooks print for an operator, and Lex takes as text.
var lookalikes = []struct{ spellings, instead string }{
	{"∗ ⋆ ^*", "write * for a repetition"},
	{"⁺ ^+", "write + for one or more"},
	{"² ³ ⁴ ^2 ^3 ^4", "write {n} for a power"},
	{"∣ ∪ ∨", "write | for a union"},
	{"· ⋅ ∘ •", "write the operands side by side to concatenate them"},
	{`λ Λ Є ∈ \epsilon \varepsilon \lambda`, "write ε for the empty string"},
	{"Σ", "write the alphabet out, as in (a|b)"},
	{"“", `write " for a quote`},
}

var (
	bareNamedClass = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^\[:[a-z]{5,6}:\]`) })
	dashedRange    = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^\[[\w-]*\w[–−]\w`) })
)

// noticeBareClass warns of a [:digit:] that comes next, and so stands in no class.
func (r *Reader) noticeBareClass(s *scanner) {
	if class := bareNamedClass().FindString(s.rest()); class != "" {
		r.report(s.file.Place(s.pos, s.pos+len(class)).Warningf("%s is a class of these letters and a colon", class).WithHint("write [%s]", class))
	}
}

// noticeLookalike warns of an atom that is next, and probably does not mean what it seems to.
func (p *parser) noticeLookalike() {
	warn := func(text, message, hint string) {
		if !p.misleads {
			p.misleads = true
			p.report(p.file.Place(p.pos, p.pos+len(text)).Warningf(message, text).WithHint("%s", hint))
		}
	}
	if p.at("[") {
		p.noticeBareClass(&p.scanner)
		if class := dashedRange().FindString(p.rest()); class != "" {
			warn(class, "the dash in %s is a character, and makes no range", "write a plain -")
		}
	}
	if !p.alone {
		return
	}
	for _, lookalike := range lookalikes {
		for spelling := range strings.FieldsSeq(lookalike.spellings) {
			if p.at(spelling) {
				warn(spelling, "%s has no special meaning in a pattern", lookalike.instead+", or put it in quotes to match it")
			}
		}
	}
}
