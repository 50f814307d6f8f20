package workbench

import (
	"dragonet.example/dragonet/cmd/internal/cli"
	"github.com/spf13/cobra"
)

func rewriteCommand(*cli.Console) *cobra.Command { return &cobra.Command{Use: "rewrite", Hidden: true} }
