package workbench

import (
	"dragonet.example/dragonet/cmd/internal/cli"
	"github.com/spf13/cobra"
)

func ambiguityCommand(*cli.Console) *cobra.Command {
	return &cobra.Command{Use: "ambiguity", Hidden: true}
}
