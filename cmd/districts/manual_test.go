//go:build unix

package main

import (
	"archive/zip"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/spf13/pflag"

	"districts/maps"
)

// standIns writes the made-up House map under the names of the real files that the manual uses.
func standIns(t *testing.T, dir string) {
	house, err := os.ReadFile("../../maps/samples/house.geojson")
	if err != nil {
		t.Fatal(err)
	}
	renamed := strings.NewReplacer(
		`"ID"`, `"GEOID"`, "BLUE", "AG18D", "RED", "AG18R", `"SENATE"`, `"SEN18D":2,"SEN18R":1,"E_S_ID"`,
	).Replace(string(house))
	os.WriteFile(filepath.Join(dir, "WI_house_22.json"), []byte(renamed), 0o666)
	writeZip(filepath.Join(dir, "tl_2022_55_sldl.zip"), strings.ReplaceAll(string(house), `"ID"`, `"GEOID"`))
	even := strings.ReplaceAll(string(house), `"POP"`, `"TOTPOP":1000,"POP"`)
	writeZip(filepath.Join(dir, "IA_counties.zip"), even)
	writeZip(filepath.Join(dir, "precincts.zip"), strings.ReplaceAll(string(house), "BLUE", "TOTPOP"))
}

func writeZip(path, geoJSON string) {
	file, _ := os.Create(path)
	defer file.Close()
	archive := zip.NewWriter(file)
	defer archive.Close()
	entry, _ := archive.Create("house.geojson")
	entry.Write([]byte(geoJSON))
}

var shownCommand = regexp.MustCompile(`(?m)^ *(?:go run ./cmd/)?districts ([^#\n]*)`)

// runShown runs each command of a text, in one folder, and returns how many there were.
func runShown(t *testing.T, text string) int {
	dir := t.TempDir()
	standIns(t, dir)
	commands := shownCommand.FindAllStringSubmatch(text, -1)
	for _, command := range commands {
		args := strings.Fields(command[1])
		if _, err := maps.Load(args[0], maps.Options{}); err == nil {
			term := openTerminal(t, dir, args...)
			term.press("", "q quit")
			term.pty.WriteString("q")
			term.wantExit(0)
			continue
		}
		cmd := exec.CommandContext(withDeadline(t), "districts", args...)
		cmd.Dir = dir
		if output, err := cmd.CombinedOutput(); err != nil {
			t.Errorf("%s: %v\n%s", command[0], err, output)
		}
	}
	return len(commands)
}

func TestCommandsInTheManualWork(t *testing.T) {
	pages, _ := filepath.Glob("../../docs/*.md")
	count := 0
	for _, page := range append(pages, "../../README.md") {
		text, _ := os.ReadFile(page)
		blocks := regexp.MustCompile("(?s)```sh\n.*?```").FindAllString(string(text), -1)
		count += runShown(t, strings.Join(blocks, "\n"))
		for _, link := range regexp.MustCompile(`\]\(([^):#]+)[)#]`).FindAllStringSubmatch(string(text), -1) {
			if _, err := os.Stat(filepath.Join(filepath.Dir(page), link[1])); err != nil {
				t.Errorf("%s: %v", page, err)
			}
		}
	}
	if count < 15 {
		t.Errorf("only %d commands were found", count)
	}
}

func TestEveryCommandHasWorkingExamplesAndDocumentedFlags(t *testing.T) {
	manual, _ := os.ReadFile("../../docs/commands.md")
	root := rootCommand(newConsole())
	for _, cmd := range append(root.Commands(), root) {
		if runShown(t, cmd.Example) == 0 {
			t.Errorf("%s has no example", cmd.Name())
		}
		cmd.Flags().VisitAll(func(flag *pflag.Flag) {
			if !strings.Contains(string(manual), "`--"+flag.Name) {
				t.Errorf("the manual lacks --%s", flag.Name)
			}
		})
	}
}
