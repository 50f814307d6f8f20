package workbench

import (
	"dragonet.example/dragonet/cmd/internal/cli"
	"github.com/spf13/cobra"
)

func markCommand(*cli.Console) *cobra.Command { return &cobra.Command{Use: "mark", Hidden: true} }
