package workbench

import (
	"github.com/spf13/cobra"

	"dragonet.example/dragonet/cmd/internal/cli"
)

func genCommand(*cli.Console) *cobra.Command { return &cobra.Command{Use: "gen", Hidden: true} }
