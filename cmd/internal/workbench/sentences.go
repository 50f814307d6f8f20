package workbench

import (
	"dragonet.example/dragonet/cmd/internal/cli"
	"github.com/spf13/cobra"
)

func sentencesCommand(*cli.Console) *cobra.Command {
	return &cobra.Command{Use: "sentences", Hidden: true}
}
