package main

import (
	"bytes"
	"context"
	"io"
	"os"
	"os/exec"

	"github.com/goccy/go-graphviz"

	"dragonet.example/dragonet/cmd/internal/cli"
)

// Graphviz cannot be stopped during a layout, or used twice at once, and never gives
// its memory back. So each picture is drawn by a child process, which this variable
// tells what it is for.
const drawVariable = "DRAGONPLAY_DRAW"

func drawInChild(ctx context.Context, dot []byte) ([]byte, error) {
	self, err := os.Executable()
	if err != nil {
		return nil, err
	}
	child := exec.CommandContext(ctx, self)
	child.Env, child.Stdin = append(os.Environ(), drawVariable+"=1"), bytes.NewReader(dot)
	return child.Output()
}

func drawStandardInput(console *cli.Console) error {
	ctx := context.Background()
	dot, err := io.ReadAll(console.In)
	if err != nil {
		return err
	}
	engine, err := graphviz.New(ctx)
	if err != nil {
		return err
	}
	graph, err := graphviz.ParseBytes(dot)
	if err != nil {
		return err
	}
	return engine.Render(ctx, graph, graphviz.SVG, console.Out)
}
