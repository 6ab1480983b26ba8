package main

import (
	"strings"
	"testing"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"districts/tui"
)

// startEditor goes as far as the editor's options.
func startEditor(line string) (options tui.Options, err error) {
	var f editFlags
	cmd := &cobra.Command{Use: "districts", SilenceErrors: true, SilenceUsage: true}
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if err := f.check(cmd, args); err != nil {
			return err
		}
		options, err = f.read(cmd, newConsole(), args)
		return err
	}
	f.addFlags(cmd)
	cmd.SetArgs(strings.Fields(line))
	err = cmd.Execute()
	return options, err
}

func TestEditorTakesEveryFlagOfSolveButThoseOfItsOutput(t *testing.T) {
	const forOutput = " output dissolve decide partial absorb answer shade with-centers "
	root := rootCommand(newConsole())
	solveCommand(newConsole()).Flags().VisitAll(func(flag *pflag.Flag) {
		if root.Flags().Lookup(flag.Name) == nil && !strings.Contains(forOutput, " "+flag.Name+" ") {
			t.Errorf("the editor lacks --%s", flag.Name)
		}
	})
}

func TestEditorRefusesFlagsThatItCannotObey(t *testing.T) {
	for line, want := range map[string]string{
		"--population POP":               "--population needs a map",
		"--join votes.csv":               "--join needs a map",
		"--votes A,B":                    "--votes needs a map",
		"--together A,B":                 "--together needs a map",
		"--hex 50":                       "--hex needs a map",
		"--plan-field F":                 "--plan-field needs a map",
		"--optimize cut-edges":           "--optimize needs a map",
		"--size 0":                       "--size 1 or more",
		"--adjacency bishop":             "rook or queen",
		"house --solver magic":           "there is no solver",
		"house --seats 2":                "--seats needs --votes",
		"house --votes BLUE,NOPE":        "NOPE",
		"house --optimize balance":       "needs --population",
		"house --plan-field SENATE -k 0": "cannot have 0 districts",
	} {
		if _, err := startEditor(line); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: %v", line, err)
		}
	}
}

func TestEditorKeepsReadingFlagsForTheMapsThatTheyFit(t *testing.T) {
	bare, err := startEditor("-s 3 --id CODE --decimal , --snap 0 --adjacency queen --solver search")
	if open := bare.Open; err != nil || bare.Size != 4 || open.ID != "CODE" || open.Decimal != ',' || open.Snap == nil {
		t.Errorf("with no map: %+v, %v", bare, err)
	}
	named, err := startEditor("house --id ID --adjacency queen --votes BLUE,RED --seats 2")
	if open := named.Open; err != nil || open.ID != "" || !open.Queen || named.Audit.Elections[0].SeatsEach() != 2 {
		t.Errorf("with a map: %+v, %v", named, err)
	}
	if !bare.Open.Fingerprint || !named.Open.Fingerprint {
		t.Error("a report would lack its fingerprints")
	}
}
