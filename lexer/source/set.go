package source

import "sort"

// A Pos is a byte's position among all the files of a [Set]. Zero is nowhere.
type Pos uint32

// A Span is the text from Start up to, but not including, End.
type Span struct{ Start, End Pos }

// To returns the span from the start of s to the end of last.
func (s Span) To(last Span) Span { return Span{s.Start, last.End} }

// A Set lays the files of one program end to end, so that one number names both
// a file and an offset. The zero Set is empty. Once its files are added, it is
// safe for concurrent use.
type Set struct {
	segments []segment // by rising base
	last     Pos
}

type segment struct {
	base Pos
	file *File
}

// Add appends a file and returns the position of its first byte.
func (s *Set) Add(file *File) Pos {
	base := s.last + 1 // leaves the end of the previous file a position of its own
	s.segments = append(s.segments, segment{base, file})
	s.last = base + Pos(len(file.Text))
	return base
}

// Files returns the files in the order in which they were added.
func (s *Set) Files() []*File {
	files := make([]*File, len(s.segments))
	for i, segment := range s.segments {
		files[i] = segment.file
	}
	return files
}

// Place returns where a span stands.
func (s *Set) Place(span Span) Place {
	if s == nil || span.Start == 0 || span.Start > s.last {
		return Place{}
	}
	next := sort.Search(len(s.segments), func(i int) bool { return s.segments[i].base > span.Start })
	in := s.segments[next-1]
	end := int(max(span.Start, span.End) - in.base)
	return in.file.Place(int(span.Start-in.base), min(end, len(in.file.Text)))
}

// At returns the empty place at a position.
func (s *Set) At(pos Pos) Place { return s.Place(Span{pos, pos}) }

// Errorf returns an error about a span.
func (s *Set) Errorf(span Span, format string, args ...any) Diagnostic {
	return s.Place(span).Errorf(format, args...)
}

// Warningf returns a warning about a span.
func (s *Set) Warningf(span Span, format string, args ...any) Diagnostic {
	return s.Place(span).Warningf(format, args...)
}
