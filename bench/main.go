//go:build linux

// Command bench times the coterie binary beside igraph and prints Markdown tables. `make bench` runs it
// from the project's root; docs/performance.md gives the method.
package main

import (
	"context"
	"flag"
	"fmt"
	"log"
	"os"
	"os/signal"
	"slices"
	"strings"
	"time"
)

// bench holds the settings of one run.
type bench struct {
	coterie, python, enron string
	limit                  time.Duration
	scratch                string
}

type section struct {
	name    string
	measure func(*bench, context.Context, *table) error
}

var sections = []section{
	{"leiden", (*bench).leiden}, {"effort", (*bench).effort}, {"reading", (*bench).reading},
	{"memory", (*bench).memory}, {"layout", (*bench).layout}, {"papers", (*bench).papers},
}

func main() {
	var b bench
	flag.StringVar(&b.coterie, "coterie", "./coterie", "the binary to time")
	flag.StringVar(&b.python, "python", "/usr/bin/python3", "a Python that has igraph")
	flag.StringVar(&b.enron, "enron", "", "email-Enron as an edge list, which may be gzipped; left out if not given")
	flag.DurationVar(&b.limit, "limit", 2*time.Minute, "when to give up on one of the papers' detectors")
	names := flag.String("sections", "", "the sections to run, with commas between; all if not given")
	page := flag.String("update", "", "a Markdown page in which to replace the tables")
	flag.Parse()
	log.SetFlags(0)
	if err := b.run(strings.Fields(strings.ReplaceAll(*names, ",", " ")), *page); err != nil {
		log.Fatal("bench: ", err)
	}
}

func (b *bench) run(names []string, page string) error {
	chosen, err := choose(names)
	if err != nil {
		return err
	}
	if b.enron == "" {
		log.Print("bench: email-Enron is left out; name its file with ENRON=FILE")
	} else if _, err := os.Stat(b.enron); err != nil {
		return err
	}
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	defer stop()
	if b.scratch, err = os.MkdirTemp("", "coterie-bench-"); err != nil {
		return err
	}
	defer os.RemoveAll(b.scratch)
	machine, err := b.describeMachine(ctx)
	if err != nil {
		return err
	}
	for _, s := range chosen {
		fmt.Printf("\n## %s\n\n", s.name)
		t, meter := &table{}, startMeter()
		if err := s.measure(b, ctx, t); err != nil {
			return fmt.Errorf("%s: %w", s.name, err)
		}
		t.line(fmt.Sprintf("\nMeasured on %s: %s.%s", time.Now().Format(time.DateOnly), machine, meter.warning()))
		if page != "" {
			if err := paste(page, s.name, t.String()); err != nil {
				return err
			}
		}
	}
	return nil
}

func choose(names []string) ([]section, error) {
	var all []string
	for _, s := range sections {
		all = append(all, s.name)
	}
	for _, name := range names {
		if !slices.Contains(all, name) {
			return nil, fmt.Errorf("unknown section %q: the sections are %s", name, strings.Join(all, ", "))
		}
	}
	return slices.DeleteFunc(slices.Clone(sections), func(s section) bool {
		return len(names) > 0 && !slices.Contains(names, s.name)
	}), nil
}
