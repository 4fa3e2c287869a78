package main

import (
	"strings"

	"github.com/coterie-workbench/coterie/algo"
	"github.com/coterie-workbench/coterie/algo/catalog"
	"github.com/coterie-workbench/coterie/datasets"
	"github.com/spf13/cobra"
)

// completeGraph offers the built-in networks that fit. Where none does, the shell offers files.
func completeGraph(_ *cobra.Command, args []string, typed string) (names []cobra.Completion, _ cobra.ShellCompDirective) {
	for _, n := range datasets.Networks() {
		if len(args) == 0 && typed != "" && strings.HasPrefix(n.Name, typed) {
			names = append(names, cobra.CompletionWithDesc(n.Name, n.Summary))
		}
	}
	return names, cobra.ShellCompDirectiveDefault
}

func completeFlag(command *cobra.Command, flag string, values ...string) {
	_ = command.RegisterFlagCompletionFunc(flag, cobra.FixedCompletions(values, cobra.ShellCompDirectiveNoFileComp))
}

// completeParams offers the keys for -p of whatever the words so far have chosen.
func completeParams(command *cobra.Command, declared func(args []string) []algo.Param) {
	_ = command.RegisterFlagCompletionFunc("param", func(_ *cobra.Command, args []string, _ string) (keys []cobra.Completion, _ cobra.ShellCompDirective) {
		for _, p := range declared(args) {
			keys = append(keys, cobra.CompletionWithDesc(p.Name+"=", p.Label))
		}
		return keys, cobra.ShellCompDirectiveNoFileComp | cobra.ShellCompDirectiveNoSpace
	})
}

func detectorNames() (names []string) {
	for _, d := range catalog.All() {
		names = append(names, d.Info().Name)
	}
	return names
}
