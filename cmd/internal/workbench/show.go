package workbench

import (
	"dragonet.example/dragonet/cmd/internal/cli"
	"github.com/spf13/cobra"
)

func showCommand(*cli.Console) *cobra.Command { return &cobra.Command{Use: "show", Hidden: true} }
