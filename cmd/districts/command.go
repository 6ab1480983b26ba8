package main

import (
	"os"
	"strings"

	"districts/internal/words"
)

// commandLine returns this run's command, as a POSIX shell would take it.
func commandLine() string {
	command := []string{"districts"}
	for _, word := range os.Args[1:] {
		command = append(command, words.Shell(word))
	}
	return strings.Join(command, " ")
}
