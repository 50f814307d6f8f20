package workbench

import (
	"dragonet.example/dragonet/cmd/internal/cli"
	"github.com/spf13/cobra"
)

func setsCommand(*cli.Console) *cobra.Command { return &cobra.Command{Use: "sets", Hidden: true} }
