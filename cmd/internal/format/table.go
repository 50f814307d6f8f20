package format

import (
	"bytes"
	"encoding/csv"
	"fmt"
	"io"
	"slices"
	"strings"

	"dragonet.example/dragonet/cmd/internal/cli"
)

// A Table is rows of text under a header. Every row is as long as the header.
type Table struct {
	Header []string   `json:"header"`
	Rows   [][]string `json:"rows"`

	Right []int `json:"right,omitempty"` // the columns that are set flush right
	Rules []int `json:"rules,omitempty"` // the columns that have a vertical line before them
}

// Add appends a row.
func (t *Table) Add(cells ...string) { t.Rows = append(t.Rows, cells) }

// Document returns a document that has just the table.
func (t *Table) Document() *Document { return &Document{Blocks: []Block{{Table: t}}} }

// Write writes the table as Markdown, CSV or LaTeX, or for any other format as text.
func (t *Table) Write(w io.Writer, f Format) {
	switch f {
	case Markdown:
		t.writeMarkdown(w)
	case CSV:
		t.writeCSV(w)
	case LaTeX:
		t.writeLaTeX(w)
	default:
		t.writeText(w)
	}
}

// widestColumn keeps one enormous cell from padding every other row to its size.
const widestColumn = 120

func (t *Table) writeText(w io.Writer) {
	widths := make([]int, len(t.Header))
	for _, row := range slices.Concat([][]string{t.Header}, t.Rows) {
		for i, cell := range row {
			if width := cli.Width(oneLine(cell)); width <= widestColumn {
				widths[i] = max(widths[i], width)
			}
		}
	}
	var line []byte
	write := func(row []string, gap, rule string) {
		line = line[:0]
		for i, cell := range row {
			if slices.Contains(t.Rules, i) {
				line = append(line, rule...)
			} else if i > 0 {
				line = append(line, gap...)
			}
			cell = oneLine(cell)
			padding := strings.Repeat(" ", max(widths[i]-cli.Width(cell), 0))
			if slices.Contains(t.Right, i) {
				cell, padding = padding, cell
			}
			line = append(append(line, cell...), padding...)
		}
		w.Write(append(bytes.TrimRight(line, " "), '\n'))
	}
	dashes := make([]string, len(widths))
	for i, width := range widths {
		dashes[i] = strings.Repeat("-", width)
	}
	write(t.Header, "  ", " | ")
	write(dashes, "  ", "-+-")
	for _, row := range t.Rows {
		write(row, "  ", " | ")
	}
}

func oneLine(cell string) string { return strings.ReplaceAll(visibleLines(cell), "\n", "; ") }

func (t *Table) writeMarkdown(w io.Writer) {
	fmt.Fprintf(w, "| %s |\n|", strings.Join(escapeRow(t.Header, EscapeMarkdown), " | "))
	for i := range t.Header {
		if slices.Contains(t.Right, i) {
			io.WriteString(w, " ---: |")
		} else {
			io.WriteString(w, " --- |")
		}
	}
	io.WriteString(w, "\n")
	for _, row := range t.Rows {
		fmt.Fprintf(w, "| %s |\n", strings.Join(escapeRow(row, EscapeMarkdown), " | "))
	}
}

func (t *Table) writeCSV(w io.Writer) {
	out := csv.NewWriter(w)
	out.Write(escapeRow(t.Header, EscapeCSV))
	for _, row := range t.Rows {
		out.Write(escapeRow(row, EscapeCSV))
	}
	out.Flush()
}

func (t *Table) writeLaTeX(w io.Writer) {
	var columns strings.Builder
	for i := range t.Header {
		if slices.Contains(t.Rules, i) {
			columns.WriteByte('|')
		}
		if slices.Contains(t.Right, i) {
			columns.WriteByte('r')
		} else {
			columns.WriteByte('l')
		}
	}
	fmt.Fprintf(w, "\\begin{tabular}{%s}\n\\hline\n", &columns)
	fmt.Fprintf(w, "%s \\\\\n\\hline\n", strings.Join(escapeRow(t.Header, EscapeLaTeX), " & "))
	for _, row := range t.Rows {
		fmt.Fprintf(w, "%s \\\\\n", strings.Join(escapeRow(row, EscapeLaTeX), " & "))
	}
	io.WriteString(w, "\\hline\n\\end{tabular}\n")
}

func escapeRow(row []string, escape func(string) string) []string {
	escaped := make([]string, len(row))
	for i, cell := range row {
		escaped[i] = escape(cell)
	}
	return escaped
}
