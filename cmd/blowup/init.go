package main

import (
	"embed"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/spf13/cobra"

	"github.com/blowup/blowup/internal/textfile"
)

func init() { register(initCommand) }

// starters holds the part that all new campaigns share, and one part for each generator.
//
//go:embed starters/*.yaml
var starters embed.FS

var starterNames = []string{"family", "random", "cases", "binomials", "trinomials", "inseparable", "mutations"}

func initCommand() *cobra.Command {
	var generator string
	cmd := &cobra.Command{
		Use:   "init [FILE]",
		Short: "Write a commented campaign file to start from",
		Long: `Write a commented campaign file to start from, by default campaign.yaml.
An existing file is never replaced. The file - is standard output.`,
		Example: `  blowup init mine.yaml
  blowup init --generator random sample.yaml
  blowup run mine.yaml --dry-run`,
		Args: cobra.MaximumNArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			text, err := starter(generator)
			if err != nil {
				return badInput(err)
			}
			return writeStarter(cmd, append(args, "campaign.yaml")[0], text)
		},
	}
	cmd.Flags().StringVar(&generator, "generator", "family", "the `KIND` of campaign: family, random, cases, binomials, trinomials, inseparable or mutations")
	completeWords(cmd, "generator", starterNames...)
	return cmd
}

func starter(generator string) ([]byte, error) {
	generator, err := textfile.Choose("generator", generator, starterNames...)
	if err != nil {
		return nil, err
	}
	own, ownErr := starters.ReadFile("starters/" + generator + ".yaml")
	common, commonErr := starters.ReadFile("starters/common.yaml")
	return append(own, common...), errors.Join(ownErr, commonErr)
}

func writeStarter(cmd *cobra.Command, path string, text []byte) error {
	if path == "-" {
		_, err := cmd.OutOrStdout().Write(text)
		return err
	}
	if filepath.Ext(path) == "" {
		path += ".yaml"
	}
	f, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if errors.Is(err, fs.ErrExist) {
		return badInput(fmt.Errorf("%s already exists: choose another name", path))
	} else if err != nil {
		return err
	}
	_, err = f.Write(text)
	if err = errors.Join(err, f.Close()); err != nil {
		return errors.Join(err, os.Remove(path))
	}
	_, err = fmt.Fprintf(cmd.OutOrStdout(), "Wrote %s. Edit it, and then:\n  blowup run %[1]s --dry-run\n  blowup run %[1]s\n", path)
	return err
}
