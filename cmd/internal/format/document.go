package format

import (
	"fmt"
	"io"
	"strings"
)

// A Document is a result for people to read: prose, tables, listings and trees.
type Document struct{ Blocks []Block }

// A Block is one part of a document. Just one of its fields is set.
type Block struct {
	Heading   string   `json:"heading,omitempty"`
	Paragraph string   `json:"paragraph,omitempty"`
	Listing   []string `json:"listing,omitempty"` // lines whose layout matters
	Table     *Table   `json:"table,omitempty"`
	Tree      *Tree    `json:"tree,omitempty"`
}

// Heading adds the title of what follows.
func (d *Document) Heading(format string, args ...any) {
	d.Blocks = append(d.Blocks, Block{Heading: fmt.Sprintf(format, args...)})
}

// Paragraph adds prose.
func (d *Document) Paragraph(format string, args ...any) {
	d.Blocks = append(d.Blocks, Block{Paragraph: fmt.Sprintf(format, args...)})
}

// Listing adds lines that are shown as they are.
func (d *Document) Listing(lines ...string) {
	if len(lines) > 0 {
		d.Blocks = append(d.Blocks, Block{Listing: lines})
	}
}

// Table adds a table.
func (d *Document) Table(t *Table) { d.Blocks = append(d.Blocks, Block{Table: t}) }

// Tree adds a tree.
func (d *Document) Tree(t *Tree) { d.Blocks = append(d.Blocks, Block{Tree: t}) }

// Write writes the document as Markdown or LaTeX, or for any other format as text.
// CSV holds one table and nothing else, so it gets the first.
func (d *Document) Write(w io.Writer, f Format) {
	for i, block := range d.Blocks {
		if f == CSV {
			if block.Table != nil {
				block.Table.Write(w, f)
				return
			}
			continue
		}
		if i > 0 && (f != Text || d.Blocks[i-1].Heading == "") {
			io.WriteString(w, "\n")
		}
		block.write(w, f)
	}
}

func (b Block) write(w io.Writer, f Format) {
	switch {
	case b.Table != nil:
		b.Table.Write(w, f)
	case b.Tree != nil && f == Markdown:
		var drawn strings.Builder
		b.Tree.Write(&drawn, Text)
		writeListing(w, f, strings.Split(strings.TrimSuffix(drawn.String(), "\n"), "\n"))
	case b.Tree != nil:
		b.Tree.Write(w, f)
	case b.Listing != nil:
		writeListing(w, f, b.Listing)
	case b.Heading != "" && f == Markdown:
		fmt.Fprintf(w, "### %s\n", EscapeMarkdown(b.Heading))
	case b.Heading != "" && f == LaTeX:
		fmt.Fprintf(w, "\\subsection*{%s}\n", EscapeLaTeX(b.Heading))
	case f == Markdown:
		// At the start of a line, these would make a heading, a quotation or a list.
		if strings.IndexAny(b.Paragraph, "#>+-=") == 0 {
			io.WriteString(w, `\`)
		}
		fmt.Fprintln(w, EscapeMarkdown(b.Paragraph))
	case f == LaTeX:
		fmt.Fprintln(w, EscapeLaTeX(b.Paragraph))
	default:
		fmt.Fprintln(w, visibleLines(b.Heading+b.Paragraph))
	}
}

func writeListing(w io.Writer, f Format, lines []string) {
	switch f {
	case Markdown: // indented, since a fence could be closed by the user's text
		for _, line := range lines {
			fmt.Fprintf(w, "    %s\n", oneLine(line))
		}
	case LaTeX:
		io.WriteString(w, "\\begin{flushleft}\\ttfamily\n")
		for _, line := range lines {
			fmt.Fprintf(w, "\\mbox{}%s\\\\\n", strings.ReplaceAll(EscapeLaTeX(line), " ", "~"))
		}
		io.WriteString(w, "\\end{flushleft}\n")
	default:
		for _, line := range lines {
			fmt.Fprintln(w, oneLine(line))
		}
	}
}
