package dialog

import (
	"cmp"
	"os"
	"path/filepath"
	"slices"
	"strings"

	tea "github.com/charmbracelet/bubbletea"
)

// NoStandardInput refuses "-" as a file.
const NoStandardInput = "standard input cannot be opened from here"

// Files lists the folders, and the files of known kinds, that a path typed so far could lead to.
func Files(text string, extensions []string, choose func(path string) tea.Cmd) []Item {
	folder, start := filepath.Split(text)
	entries, _ := os.ReadDir(cmp.Or(ExpandHome(folder), ".")) // a folder that cannot be read offers nothing
	var folders, files []Item
	for _, entry := range entries {
		name := entry.Name()
		hidden := name[0] == '.' && start == ""
		if hidden || !strings.HasPrefix(strings.ToLower(name), strings.ToLower(start)) {
			continue
		}
		path := folder + name
		info, err := os.Stat(ExpandHome(path))
		switch {
		case err == nil && info.IsDir():
			folders = append(folders, Item{Text: path + "/"})
		case name == start || slices.Contains(extensions, strings.ToLower(filepath.Ext(name))):
			files = append(files, Item{Text: path, Do: func() tea.Cmd { return choose(path) }})
		}
	}
	if start == "" {
		folders = append(folders, Item{Text: filepath.Clean(folder+"..") + "/", About: "up"})
	}
	return append(files, folders...)
}

// ExpandHome reads ~/ as a shell would.
func ExpandHome(path string) string {
	if home, err := os.UserHomeDir(); err == nil && strings.HasPrefix(path, "~/") {
		return home + path[1:]
	}
	return path
}
