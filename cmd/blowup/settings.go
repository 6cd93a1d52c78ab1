package main

import (
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/blowup/blowup/config"
)

const settingsAnnotation = "settings"

// settings lets the environment and the settings file supply the named flags of cmd.
func settings(cmd *cobra.Command, flags ...string) {
	if cmd.Annotations == nil {
		cmd.Annotations = map[string]string{}
	}
	cmd.Annotations[settingsAnnotation] += " " + strings.Join(flags, " ")
}

func settingsOf(cmd *cobra.Command) []string {
	return strings.Fields(cmd.Annotations[settingsAnnotation])
}

// rivals holds, for a setting, the flag that answers the same question in another way.
// If that flag is on the command line, the setting is not used.
var rivals = map[string]string{"token-file": "token", "nats": "listen"}

func applySettings(cmd *cobra.Command, file string) error {
	if len(settingsOf(cmd)) == 0 {
		return nil
	}
	var known []string
	for _, other := range cmd.Root().Commands() {
		known = append(known, settingsOf(other)...)
	}
	s, err := config.LoadSettings(file, known)
	if err != nil {
		return err
	}
	displaced := func(name string) bool { return cmd.Flags().Changed(rivals[name]) }
	return s.Apply(cmd.Flags(), slices.DeleteFunc(settingsOf(cmd), displaced))
}
