package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"runtime/debug"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/blowup/blowup/config"
)

// The exit codes.
const (
	exitFailure     = 1
	exitBadInput    = 2
	exitUndecided   = 3
	exitInterrupted = 130
)

var commands []func() *cobra.Command

// register adds a command. Each command's file calls it from init.
func register(command func() *cobra.Command) { commands = append(commands, command) }

// An exitError ends the program with its code, and with its message if it has one.
type exitError struct {
	code int
	err  error
}

func (e *exitError) Error() string {
	if e.err == nil {
		return ""
	}
	return e.err.Error()
}

func (e *exitError) Unwrap() error { return e.err }

// badInput marks err, unless it is nil, as a fault in what the user gave.
func badInput(err error) error {
	if err == nil {
		return nil
	}
	return &exitError{exitBadInput, err}
}

// execute runs the program and returns its exit code.
func execute(ctx context.Context, args []string, in io.Reader, out, errOut io.Writer) int {
	started := false
	root := rootCommand(&started)
	root.SetIn(in)
	root.SetOut(out)
	root.SetErr(errOut)
	root.SetArgs(protectPolynomials(root, args))
	cmd, err := root.ExecuteContextC(ctx)
	var exit *exitError
	switch {
	case err == nil:
		return 0
	case ctx.Err() != nil && (errors.Is(err, ctx.Err()) || errors.Is(err, context.Cause(ctx))):
		exit = &exitError{exitInterrupted, errors.New("interrupted")}
	case errors.As(err, &exit):
	case !started:
		exit = &exitError{exitBadInput, fmt.Errorf("%w\nSee '%s --help'", err, cmd.CommandPath())}
	default:
		exit = &exitError{exitFailure, err}
	}
	if exit.err != nil {
		fmt.Fprintln(errOut, "blowup:", exit.err)
	}
	return exit.code
}

// rootCommand builds the tree of commands. It sets started once the command line is accepted.
func rootCommand(started *bool) *cobra.Command {
	var settingsFile string
	root := &cobra.Command{
		Use:   "blowup",
		Short: "Resolve singularities over Z, Q and finite fields, one at a time or by the million",
		Example: `  blowup resolve 'y^2 = x^3'
  blowup run first-look --out results
  blowup init mine.yaml`,
		Version:       version(),
		SilenceUsage:  true,
		SilenceErrors: true,
	}
	root.PersistentFlags().StringVar(&settingsFile, "config", "", "read settings from `FILE` (default blowup/settings.yaml in your configuration folder)")
	root.PersistentPreRunE = func(cmd *cobra.Command, _ []string) error {
		if err := applySettings(cmd, settingsFile); err != nil {
			return badInput(err)
		}
		err := errors.Join(cmd.ValidateRequiredFlags(), cmd.ValidateFlagGroups())
		*started = err == nil
		return err
	}
	for _, command := range commands {
		root.AddCommand(command())
	}
	return root
}

func version() string {
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" {
		return info.Main.Version
	}
	return "(devel)"
}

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
	return s.Apply(cmd.Flags(), settingsOf(cmd))
}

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

// completeWords makes the shell offer the words as values of a flag.
func completeWords(cmd *cobra.Command, flag string, words ...string) {
	cobra.CheckErr(cmd.RegisterFlagCompletionFunc(flag, cobra.FixedCompletions(words, cobra.ShellCompDirectiveNoFileComp)))
}
