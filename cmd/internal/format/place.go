package format

import "dragonet.example/dragonet/lexer/source"

// A Place is a source.Place as JSON gives it. Its end is exclusive.
type Place struct {
	File      string `json:"file,omitempty"`
	Line      int    `json:"line,omitempty"`
	Column    int    `json:"column,omitempty"`
	EndLine   int    `json:"end_line,omitempty"`
	EndColumn int    `json:"end_column,omitempty"`
}

// NewPlace returns the JSON form of a place.
func NewPlace(place source.Place) (p Place) {
	if place.File != nil {
		p.File = place.File.Name
		p.Line, p.Column = place.File.LineColumn(place.Start)
		p.EndLine, p.EndColumn = place.File.LineColumn(place.End)
	}
	return p
}

// A Diagnostic is a source.Diagnostic as JSON gives it.
type Diagnostic struct {
	Severity string `json:"severity"`
	Message  string `json:"message"`
	Place
	Notes []Diagnostic `json:"notes,omitempty"`
}

// NewDiagnostics returns the JSON form of a list, which is never null.
func NewDiagnostics(list source.Diagnostics) []Diagnostic {
	converted := make([]Diagnostic, len(list))
	for i, d := range list {
		converted[i] = Diagnostic{d.Severity.String(), d.Message, NewPlace(d.Place), NewDiagnostics(d.Notes)}
	}
	return converted
}
