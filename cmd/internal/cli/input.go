package cli

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"

	"dragonet.example/dragonet/lexer/source"
)

// The names that diagnostics give to inputs that are not files.
const (
	StdinName = "<stdin>"
	TextName  = "<text>"
)

// Load reads and decodes a file, or standard input for "-". It shows what the
// decoder has to say.
func (c *Console) Load(path string) (*source.File, error) {
	name, data, err := c.Read(path)
	if err != nil {
		return nil, err
	}
	return c.decode(name, data)
}

// LoadText is Load for text given on the command line.
func (c *Console) LoadText(text string) (*source.File, error) {
	return c.decode(TextName, []byte(text))
}

func (c *Console) decode(name string, data []byte) (*source.File, error) {
	file, diagnostics := source.Decode(name, data)
	return file, c.Report(diagnostics)
}

// Read returns the name and the bytes of a file, or of standard input for "-".
func (c *Console) Read(path string) (name string, data []byte, err error) {
	name, in, size := StdinName, c.In, int64(0)
	if path != "-" {
		file, err := os.Open(path)
		if err != nil {
			return "", nil, fileError("read", path, err)
		}
		defer file.Close()
		if info, err := file.Stat(); err == nil {
			size = info.Size()
		}
		name, in = path, file
	}
	if size <= source.MaxSize {
		buffer := bytes.NewBuffer(make([]byte, 0, size+bytes.MinRead))
		if size, err = buffer.ReadFrom(io.LimitReader(in, source.MaxSize+1)); err != nil {
			return "", nil, fileError("read", name, err)
		}
		data = buffer.Bytes()
	}
	if size > source.MaxSize {
		return "", nil, source.NewFile(name, "").Place(0, 0).Errorf("the file is larger than the limit of %d MiB", source.MaxSize>>20)
	}
	return name, data, nil
}

// fileError words a failure without the system call or a temporary name.
func fileError(verb, path string, err error) error {
	if pathError, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathError.Err
	} else if linkError, ok := errors.AsType[*os.LinkError](err); ok {
		err = linkError.Err
	}
	return fmt.Errorf("cannot %s %s: %w", verb, path, err)
}
