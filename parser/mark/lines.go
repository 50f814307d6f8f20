package mark

import (
	"slices"
	"strings"

	"dragonet.example/dragonet/lexer/source"
)

const (
	keyword = `(?i:(first|follow|nullable)(?:s|_?1|₁)?(?:[ _-]?(?:sets?|symbols|non-?terminals|variables))?(?:\s+(?:of|for)\b)?)`
	equals  = `(?::?=+>?|:-?|-+>|→|⇒|(?:is|are)\b)`
	blanks  = `[\s\x{a0}]*`
)

var (
	setName    = pattern(`^` + keyword + blanks + `([(\[{<⟨（])`)
	bareName   = pattern(`^` + keyword + `(?:[\s_]+(\S+?))??` + blanks + equals)
	anyKeyword = pattern(`\b` + keyword + `\b`)
	nextName   = pattern(`[\s,;}]` + keyword + blanks + `[(\[]`)
	afterName  = pattern(`^[*"]*` + blanks + `(?:` + equals + `|[,;]|$)|^` + blanks + `(\{)|^\t`)
	numbering  = pattern(`^(?:[\s\x{a0}\x{200b}\x{feff},;"$>*•·–-]|\(?(?i:q?\d+(?:\.\d+)*[a-z]?|[a-z]|[ivx]+)[.)]|\d+:?\s|(?i:answer|ans)\s*:)*`)
	remark     = pattern(`^(?:#|//|/\*|%|(?i:why|because|since|note)\b)`)
	inSection  = pattern(`^(\S+?)` + blanks + `(?:=|:|(?:->|→)?\s*(\{))`)
	production = pattern(`^[^\s(\[]+?\s*` + arrows)
	answerLike = pattern(`[)\]]\s*[=:]\s*\S|[=:]\s*\{|^\{|\}\s*$`)
	titleLike  = pattern(`^\pL+\s*\([\pL ]+\)(?:\s*(?:(?i:and|&|sets?|for|of|each|all|the|grammar|non-?terminals?)|` + keyword + `\(\pL\)))*:?$`)
	working    = pattern(`^Why |, so .+ is (?:in F[A-Z]+\(.+\)|nullable)$`)
	lastEquals = pattern(`^.*[)}]\s*=\s*(\{.*)$`)

	closers = map[string]string{"(": ")", "[": "]", "{": "}", "<": ">", "⟨": "⟩", "（": "）"}
)

// A lineReader reads an answer that is written as lines.
type lineReader struct {
	*marker
	section    setKind // what the last title announced
	references []reference
}

// A reference is a line such as FOLLOW(T) = FOLLOW(E), with no members of its own.
type reference struct {
	from  []question
	to    question
	place source.Place
}

func (m *marker) readLines() {
	r := &lineReader{marker: m}
	text := m.file.Text
	for start, end := 0, 0; start < len(text) && !m.stopped(); start = end + 1 {
		end = statementEnd(text, start)
		line := strings.TrimRight(text[start:end], " \t\u00a0")
		r.readLine(line, start+len(line))
	}
	given := map[string]claim{}
	for _, c := range m.claims {
		given[m.title(c.question)] = c
	}
	// A reference may point up or down, and at another reference.
	backward := slices.Clone(r.references)
	slices.Reverse(backward)
	for _, ref := range slices.Concat(r.references, backward) {
		if c, ok := given[m.title(ref.to)]; ok {
			for _, q := range ref.from {
				given[m.title(q)] = c
			}
		}
	}
	for _, ref := range r.references {
		c, ok := given[m.title(ref.to)]
		if !ok && !m.Notes.HasErrors() {
			m.errorf(ref.place, "the answer never gives the members of %s", m.title(ref.to))
		}
		for _, q := range ref.from {
			m.claims = append(m.claims, claim{q, c.members, ref.place})
		}
	}
}

// statementEnd returns the end of the line at start, or of the later line that
// closes a brace which it leaves open.
func statementEnd(text string, start int) int {
	line, _, _ := strings.Cut(text[start:], "\n")
	end := start + len(line)
	if !strings.Contains(line, "{") || strings.Contains(line, "}") || !anyKeyword().MatchString(line) || remark().MatchString(trim(line)) {
		return end
	}
	longer := end
	for next := range strings.Lines(text[end:]) {
		if longer += len(next); anyKeyword().MatchString(next) || strings.Contains(next, "{") {
			break
		} else if strings.Contains(next, "}") {
			return longer - len(next) + len(strings.TrimSuffix(next, "\n"))
		}
	}
	return end
}

// readLine reads a line that ends at an offset in the file.
func (r *lineReader) readLine(line string, end int) {
	text := line[len(numbering().FindString(line)):]
	place := r.file.Place(end-len(text), end)
	if strings.HasPrefix(line, `"`) { // a spreadsheet's one column
		text = strings.ReplaceAll(strings.TrimSuffix(strings.TrimRight(text, ",;"), `"`), `""`, `"`)
	}
	bareMatch := bareName().FindStringSubmatch(text)
	entry := inSection().FindStringSubmatch(text)
	switch {
	case working().MatchString(text):
		r.section = ""
	case setName().MatchString(text) && !r.isTitle(text):
		for text != "" && !r.stopped() {
			text = r.readStatement(text, place)
		}
	case bareMatch != nil && r.names.isNonterminal(r.names.symbol(bareMatch[2])):
		r.claim(single(kindOf(bareMatch[1]), r.names.symbol(bareMatch[2])), trim(text[len(bareMatch[0]):]), place)
	case bareMatch != nil && bareMatch[2] == "" && kindOf(bareMatch[1]) == nullable && trim(text[len(bareMatch[0]):]) != "":
		r.claim(question{kind: nullable}, trim(text[len(bareMatch[0]):]), place)
	case entry != nil && r.section != "" && r.names.isNonterminal(r.names.symbol(entry[1])) && !strings.Contains(text, "::="):
		r.claim(single(r.section, r.names.symbol(entry[1])), trim(text[len(entry[0])-len(entry[2]):]), place)
	case production().MatchString(text) || production().MatchString(trim(line)):
	case answerLike().MatchString(text) && !remark().MatchString(text) && !strings.HasPrefix(trim(line), "--"):
		r.Notes.Add(place.Errorf("cannot read this line, which looks like an answer").
			WithHint("write FIRST(%s) = { ... }, or start the line with # if it is a comment", r.g.Name(r.g.Start)))
	default:
		if found := anyKeyword().FindAllStringSubmatch(text, 2); len(found) == 1 {
			r.section = kindOf(found[0][1])
		} else if len(found) > 1 {
			r.section = ""
		}
	}
}

// isTitle tells "FIRST(X) and FOLLOW(X)" from a set that is damaged.
func (r *lineReader) isTitle(text string) bool {
	_, _, named := r.readName(text)
	return !named && titleLike().MatchString(text)
}

// readName reads a set's name, such as FIRST(E), and the = after it.
func (r *lineReader) readName(text string) (q question, rest string, ok bool) {
	match := setName().FindStringSubmatch(text)
	if match == nil {
		return q, "", false
	}
	text, closer := text[len(match[0]):], closers[match[2]]
	for i, tries := 0, 0; i < len(text) && tries < 100; i++ {
		if !strings.HasPrefix(text[i:], closer) {
			continue
		}
		tries++
		rest = text[i+len(closer):]
		if after := afterName().FindStringSubmatch(rest); after != nil {
			if symbols, ok := r.names.split(trim(text[:i])); ok {
				return question{kindOf(match[1]), symbols}, trim(rest[len(after[0])-len(after[1]):]), true
			}
		}
	}
	return q, "", false
}

// readStatement reads one set with all its names, and returns the rest of the line.
func (r *lineReader) readStatement(text string, place source.Place) (rest string) {
	var chain []question
	for q, after, ok := r.readName(text); ok; q, after, ok = r.readName(text) {
		if q.kind == follow && len(q.of) != 1 || q.kind == nullable && len(q.of) == 0 {
			r.errorf(place, "%s needs one symbol between its brackets", q.kind)
			return ""
		}
		if len(chain) > 0 && after == "" && !strings.HasSuffix(text, "=") {
			r.references = append(r.references, reference{chain, q, place})
			return ""
		}
		chain, text = append(chain, q), after
	}
	if len(chain) == 0 {
		r.errorf(place, "cannot read this line: it needs a symbol of the grammar between brackets, and then =")
		return ""
	}
	if setName().MatchString(text) && !lastEquals().MatchString(text) && strings.Contains(text, "=") {
		r.errorf(place, "cannot read the last name in this chain: it needs a symbol of the grammar between brackets")
		return ""
	}
	if span := nextName().FindStringIndex(text); span != nil && !setName().MatchString(text) && !lateComment().MatchString(text[:span[1]]) {
		value := strings.TrimRight(text[:span[0]+1], " \t,;")
		q, after, named := r.readName(text[span[0]+1:])
		if set, chained := strings.CutSuffix(value, "="); named && chained && after == "" && strings.HasSuffix(trim(set), "}") {
			chain, text = append(chain, q), trim(set)
		} else if named && !strings.HasSuffix(value, "∪") && !strings.HasSuffix(value, "} U") && !strings.HasSuffix(value, "} +") {
			text, rest = value, text[span[0]+1:]
		}
	}
	if result := lastEquals().FindStringSubmatch(text); result != nil && !lateComment().MatchString(text) {
		text = result[1]
	}
	if strings.HasPrefix(text, `"{`) {
		text = text[1:]
	}
	for _, q := range chain {
		r.claim(q, text, place)
	}
	return rest
}
