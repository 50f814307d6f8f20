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

// The server does its work in children, which it can end at any moment. They are this
// same program, and a variable tells each what it is for.
const (
	roleVariable = "DRAGONPLAY_ROLE"
	workerRole   = "work"
	drawerRole   = "draw"
)

func child(ctx context.Context, role string) *exec.Cmd {
	self, err := os.Executable()
	if err != nil {
		self = os.Args[0]
	}
	command := exec.CommandContext(ctx, self)
	command.Env = append(os.Environ(), roleVariable+"="+role)
	return command
}

func newWorker() *exec.Cmd {
	worker := child(context.Background(), workerRole)
	worker.Stderr = os.Stderr
	return worker
}

// Graphviz never gives its memory back, so each picture gets a process of its own.
func drawInChild(ctx context.Context, dot []byte) ([]byte, error) {
	drawer := child(ctx, drawerRole)
	drawer.Stdin = bytes.NewReader(dot)
	return drawer.Output()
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
