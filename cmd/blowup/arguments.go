package main

import (
	"fmt"
	"maps"
	"os"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/blowup/blowup/internal/textfile"
)

// protectPolynomials keeps -x^3+y from being read as flags, in every command with
// POLYNOMIAL in its usage line. It moves the arguments behind a "--".
func protectPolynomials(root *cobra.Command, args []string) []string {
	cmd, rest, err := root.Find(args)
	if err != nil || !strings.Contains(cmd.Use, "POLYNOMIAL") {
		return append([]string{}, args...) // given nil, cobra would read os.Args
	}
	cmd.InitDefaultHelpFlag()
	var flags, operands []string
	for i := 0; i < len(rest); i++ {
		isFlag, takesNext := classify(cmd.Flags(), rest[i])
		switch {
		case rest[i] == "--":
			operands, i = append(operands, rest[i+1:]...), len(rest)
		case !isFlag:
			operands = append(operands, rest[i])
		case takesNext && i+1 == len(rest):
			return slices.Concat([]string{cmd.Name()}, flags, rest[i:])
		case takesNext:
			flags, i = append(flags, rest[i], rest[i+1]), i+1
		default:
			flags = append(flags, rest[i])
		}
	}
	return slices.Concat([]string{cmd.Name()}, flags, []string{"--"}, operands)
}

// classify reports whether arg is a flag, and whether the next argument is its value.
func classify(flags *pflag.FlagSet, arg string) (isFlag, takesNext bool) {
	var flag *pflag.Flag
	if name, long := strings.CutPrefix(arg, "--"); long {
		flag, isFlag = flags.Lookup(name), true
	} else if len(arg) == 2 && arg[0] == '-' {
		flag = flags.ShorthandLookup(arg[1:])
		isFlag = flag != nil
	}
	return isFlag, flag != nil && flag.NoOptDefVal == ""
}

// looksLikeFolder tells a folder from a polynomial. A word with no sign of algebra counts as a folder even
// if it is missing, unless the variables are declared, so that a misspelt name is never verified as a product.
func looksLikeFolder(arg string, declared bool) bool {
	info, err := os.Stat(arg)
	return !declared && (err == nil && info.IsDir() || !strings.ContainsAny(arg, "^*+=²³"))
}

// completeWords makes the shell offer the words as values of a flag.
func completeWords(cmd *cobra.Command, flag string, words ...string) {
	cobra.CheckErr(cmd.RegisterFlagCompletionFunc(flag, cobra.FixedCompletions(words, cobra.ShellCompDirectiveNoFileComp)))
}

// chooseNamed returns the entry that the value of a flag names.
func chooseNamed[T any](flag, name string, entries map[string]T) (T, error) {
	name, err := textfile.Choose("--"+flag, name, sortedNames(entries)...)
	return entries[name], badInput(err)
}

func sortedNames[T any](entries map[string]T) []string { return slices.Sorted(maps.Keys(entries)) }

// maxWorkers keeps a slip of the finger from exhausting the memory.
const maxWorkers = 4096

func checkWorkers(n, least int) error {
	if n < least || n > maxWorkers {
		return badInput(fmt.Errorf("--workers must lie between %d and %d", least, maxWorkers))
	}
	return nil
}
