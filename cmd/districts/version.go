package main

import (
	"fmt"
	"runtime"
	"runtime/debug"
	"strings"

	"github.com/spf13/cobra"
)

// release is set by the linker in a release build.
var release string

type versionReport struct {
	Version  string `json:"version"`
	Commit   string `json:"commit,omitempty"`
	Go       string `json:"go"`
	Platform string `json:"platform"`
}

func version() versionReport {
	v := versionReport{Version: "devel", Go: runtime.Version(), Platform: runtime.GOOS + "/" + runtime.GOARCH}
	if build, ok := debug.ReadBuildInfo(); ok {
		if build.Main.Version != "" && build.Main.Version != "(devel)" {
			v.Version = build.Main.Version
		}
		for _, setting := range build.Settings {
			if setting.Key == "vcs.revision" {
				v.Commit = setting.Value
			}
		}
	}
	if release != "" {
		v.Version = release
	}
	return v
}

// build names the version, and the commit unless the version has it.
func (v versionReport) build() string {
	commit := fmt.Sprintf("%.12s", v.Commit)
	if strings.Contains(v.Version, commit) {
		return v.Version
	}
	return v.Version + " " + commit
}

func versionCommand(c *console) *cobra.Command {
	return &cobra.Command{
		Use:     "version",
		Short:   "Report the build",
		Example: "  districts version --json",
		Args:    arguments(0, 0),
		RunE: func(*cobra.Command, []string) error {
			v := version()
			if c.json {
				return printJSON(c, v)
			}
			c.linef("districts %s %s %s %.12s", v.Version, v.Go, v.Platform, v.Commit)
			return nil
		},
	}
}
