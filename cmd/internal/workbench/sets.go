package workbench

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/spf13/cobra"

	"dragonet.example/dragonet/cmd/internal/cli"
	"dragonet.example/dragonet/cmd/internal/format"
	"dragonet.example/dragonet/parser/grammar"
)

// SetsOptions says what [Sets] shows.
type SetsOptions struct {
	Why   bool     // explain each member
	Of    []string // only these nonterminals
	Table bool     // a table, rather than a line for each set
}

func setsCommand(console *cli.Console) *cobra.Command {
	cmd := &cobra.Command{
		Use: "sets G", Short: "Show nullable, FIRST and FOLLOW",
		Example: "  dragonet grammar sets g.txt\n  dragonet grammar sets g.txt --why --of T",
	}
	var options SetsOptions
	cmd.Flags().BoolVar(&options.Why, "why", false, "give the chain of productions that put each member there")
	cmd.Flags().StringArrayVar(&options.Of, "of", nil, "show only this `NONTERMINAL` (may be repeated)")
	return onGrammar(console, cmd, 0, format.ForTable, func(j *job) (*format.Result, error) {
		options.Table = cmd.Flag("format").Value.String() != string(format.Text)
		return Sets(j.grammar, options)
	})
}

// Sets lays out nullable, FIRST and FOLLOW, in a form that [Mark] reads.
func Sets(g *grammar.Grammar, options SetsOptions) (*format.Result, error) {
	v := setsView{g: g, sets: g.Sets()}
	for _, name := range options.Of {
		x, ok := g.Lookup(name)
		if !ok || g.IsTerminal(x) || x == g.Productions[0].Head {
			return nil, fmt.Errorf("--of must name a nonterminal of the grammar, not %q", name)
		}
		if !slices.Contains(v.shown, x) {
			v.shown = append(v.shown, x)
		}
	}
	if v.shown == nil {
		v.shown = slices.Collect(g.Nonterminals())
	}
	result := &format.Result{JSON: format.AsJSON(v.json)}
	if options.Why && !v.explain() {
		result.Diagnostics.Add(g.Symbols[g.Start].Place.Warningf("--why stops after %s", format.Count(len(v.why), "member")).
			WithHint("--of NONTERMINAL explains the sets of that one"))
	}
	result.Document = v.lines
	if options.Table {
		result.Document = v.table
	}
	return result, nil
}

type setsView struct {
	g     *grammar.Grammar
	sets  *grammar.Sets
	shown []grammar.Symbol
	why   []setsReason
}

type setsReason struct {
	Set         string   `json:"set"`
	Symbol      string   `json:"symbol"`
	Member      string   `json:"member"`
	Productions []int    `json:"productions"`
	Steps       []string `json:"steps"`
}

// The bounds on --why, which for a grammar of SQL would run to a million lines.
const (
	setsMaxReasons     = 2000
	setsMaxReasonBytes = 2 << 20
)

// explain finds the reason for each member, and reports whether it got to the last.
func (v *setsView) explain() bool {
	g, reasons, size := v.g, v.g.Reasons(), 0
	for _, set := range []string{"first", "follow"} {
		for _, x := range v.shown {
			names, why := v.first(x), reasons.First
			if set == "follow" {
				names, why = v.follow(x), reasons.Follow
			}
			for _, name := range names {
				if len(v.why) == setsMaxReasons || size > setsMaxReasonBytes {
					return false
				}
				var chain []grammar.Reason
				if terminal, ok := g.Lookup(name); ok {
					chain = why(x, terminal)
				} else {
					chain = reasons.Nullable(x)
				}
				reason := setsReason{Set: set, Symbol: g.Name(x), Member: name}
				for _, step := range chain {
					reason.Productions = append(reason.Productions, step.Production)
					reason.Steps = append(reason.Steps, step.Text)
					size += len(step.Text)
				}
				v.why = append(v.why, reason)
			}
		}
	}
	return true
}

func (v *setsView) first(x grammar.Symbol) []string {
	if v.sets.Nullable(x) {
		return append(members(v.g, v.sets.First(x)), "ε")
	}
	return members(v.g, v.sets.First(x))
}

func (v *setsView) follow(x grammar.Symbol) []string { return members(v.g, v.sets.Follow(x)) }

func (v *setsView) nullable() []string {
	names := []string{}
	for x := range v.g.Nonterminals() {
		if v.sets.Nullable(x) {
			names = append(names, v.g.Name(x))
		}
	}
	return names
}

type setsJSON struct {
	Nullable []string            `json:"nullable"`
	First    map[string][]string `json:"first"`
	Follow   map[string][]string `json:"follow"`
	Why      []setsReason        `json:"why,omitempty"`
}

func (v *setsView) json() setsJSON {
	all := setsJSON{v.nullable(), map[string][]string{}, map[string][]string{}, v.why}
	for _, x := range v.shown {
		all.First[v.g.Name(x)], all.Follow[v.g.Name(x)] = v.first(x), v.follow(x)
	}
	return all
}

func (v *setsView) lines() *format.Document {
	var first, follow []string
	for _, x := range v.shown {
		first = append(first, "FIRST("+v.g.Name(x)+") = "+braced(v.g, v.first(x)))
		follow = append(follow, "FOLLOW("+v.g.Name(x)+") = "+braced(v.g, v.follow(x)))
	}
	d := new(format.Document)
	d.Listing("NULLABLE = " + braced(v.g, v.nullable()))
	d.Listing(first...)
	d.Listing(follow...)
	for _, reason := range v.why {
		lines := []string{fmt.Sprintf("Why %s is in %s(%s):", reason.Member, strings.ToUpper(reason.Set), reason.Symbol)}
		for _, step := range reason.Steps {
			lines = append(lines, "  "+step)
		}
		d.Listing(lines...)
	}
	return d
}

func (v *setsView) table() *format.Document {
	d := new(format.Document)
	table := &format.Table{Header: []string{"Nonterminal", "Nullable", "FIRST", "FOLLOW"}}
	for _, x := range v.shown {
		nullable := "no"
		if v.sets.Nullable(x) {
			nullable = "yes"
		}
		table.Add(v.g.Name(x), nullable, braced(v.g, v.first(x)), braced(v.g, v.follow(x)))
	}
	d.Table(table)
	if len(v.why) > 0 {
		table = &format.Table{Header: []string{"Set", "Member", "Why"}}
		for _, reason := range v.why {
			table.Add(strings.ToUpper(reason.Set)+"("+reason.Symbol+")", reason.Member, strings.Join(reason.Steps, "\n"))
		}
		d.Table(table)
	}
	return d
}

// braced writes a set, with quotes on the members that would pass for its punctuation.
func braced(g *grammar.Grammar, names []string) string {
	if len(names) == 0 {
		return "{ }"
	}
	awkward := func(r rune) bool { return strings.ContainsRune(",{} ", r) || !unicode.IsPrint(r) }
	quoted := slices.Clone(names)
	for i, name := range names {
		if !strings.ContainsFunc(name, awkward) || len(name) > 2 && name[0] == '\'' && name[len(name)-1] == '\'' {
			continue
		}
		quoted[i] = strconv.Quote(name)
		if _, taken := g.Lookup("'" + name + "'"); !taken && quoted[i] == `"`+name+`"` && !strings.Contains(name, "'") {
			quoted[i] = "'" + name + "'"
		}
	}
	return "{ " + strings.Join(quoted, ", ") + " }"
}
