package source

import "sort"

// A Pos is a byte's position among all the texts of a [Set]. Zero is nowhere.
type Pos uint32

// A Span is the text from Start up to, but not including, End.
type Span struct{ Start, End Pos }

// To returns the span from the start of s to the end of last.
func (s Span) To(last Span) Span { return Span{s.Start, last.End} }

// A Set lays the texts of one program end to end, so that one number names both
// a file and an offset. Each use of a macro gets positions of its own for the macro's
// text, so a position also tells how its text came into the program.
//
// The zero Set is empty. Once nothing more is added, it is safe for concurrent use.
type Set struct {
	segments []segment // by rising base, and so each after its origin
	files    []*File
	last     Pos
}

type segment struct {
	base   Pos
	text   Place
	origin Span // the #include or the use of a macro that brought it in, if any

	// For the body of a macro: its name, and the use in a file that led to this one.
	macro     string
	outermost Span
}

// Add appends a file and returns the position of its first byte.
func (s *Set) Add(file *File) Pos { return s.Include(file, Span{}) }

// Include is Add for a file that a directive brings in.
func (s *Set) Include(file *File, directive Span) Pos {
	s.files = append(s.files, file)
	return s.add(segment{text: file.Place(0, len(file.Text)), origin: directive})
}

// Expand appends the body of a macro for one use of it, and returns the position of
// its first byte.
func (s *Set) Expand(macro string, body Place, use Span) Pos {
	outermost := use
	if in := s.segmentOf(use.Start); in.macro != "" {
		outermost = in.outermost
	}
	return s.add(segment{text: body, origin: use, macro: macro, outermost: outermost})
}

func (s *Set) add(added segment) Pos {
	added.base = s.last + 1 // leaves the end of the previous text a position of its own
	s.segments = append(s.segments, added)
	s.last = added.base + Pos(added.text.End-added.text.Start)
	return added.base
}

// Files returns the files in the order in which they were added. Do not change it.
func (s *Set) Files() []*File { return s.files }

func (s *Set) segmentOf(pos Pos) *segment {
	return &s.segments[sort.Search(len(s.segments), func(i int) bool { return s.segments[i].base > pos })-1]
}

// find returns the segment that holds a span. If the span reaches into or out of a
// macro or an included file, it is widened to the whole use or directive.
func (s *Set) find(span Span) (*segment, Span) {
	first, last := s.segmentOf(span.Start), s.segmentOf(max(span.End, 1))
	for first != last {
		switch {
		case first.base > last.base && first.origin != Span{}:
			span.Start = first.origin.Start
			first = s.segmentOf(span.Start)
		case last.base > first.base && last.origin != Span{}:
			span.End = last.origin.End
			last = s.segmentOf(span.End)
		default:
			return first, Span{span.Start, span.Start}
		}
	}
	return first, Span{span.Start, max(span.Start, span.End)}
}

func (s *Set) has(span Span) bool { return s != nil && span.Start != 0 && span.Start <= s.last }

// Place returns where the text of a span stands.
func (s *Set) Place(span Span) Place {
	if !s.has(span) {
		return Place{}
	}
	in, span := s.find(span)
	offset := func(pos Pos) int { return min(in.text.Start+int(pos-in.base), in.text.End) }
	return in.text.File.Place(offset(span.Start), offset(span.End))
}

// Use returns the place of the outermost use of a macro that a span came from, or for a
// span that came from none its own place.
func (s *Set) Use(span Span) Place {
	if s.has(span) {
		if in, _ := s.find(span); in.macro != "" {
			span = in.outermost
		}
	}
	return s.Place(span)
}

// At returns the empty place at a position.
func (s *Set) At(pos Pos) Place { return s.Place(Span{pos, pos}) }

// Errorf returns an error about a span, with notes on how its text came there.
func (s *Set) Errorf(span Span, format string, args ...any) Diagnostic {
	return s.withOrigins(s.Place(span).Errorf(format, args...), span)
}

// Warningf is Errorf for a warning.
func (s *Set) Warningf(span Span, format string, args ...any) Diagnostic {
	return s.withOrigins(s.Place(span).Warningf(format, args...), span)
}

// withOrigins notes the closest few expansions and includes, and the outermost.
func (s *Set) withOrigins(d Diagnostic, span Span) Diagnostic {
	const closest = 3
	if !s.has(span) {
		return d
	}
	for in, _ := s.find(span); in.origin != (Span{}); {
		outer, _ := s.find(in.origin)
		switch shown := len(d.Notes) < closest || outer.origin == (Span{}); {
		case shown && in.macro != "":
			d = d.WithNote(s.Place(in.origin), "in the expansion of `%s` here", in.macro)
		case shown:
			d = d.WithNote(s.Place(in.origin), "in the file that is included here")
		}
		in = outer
	}
	return d
}
