package main

import (
	"os"
	"regexp"
	"strings"
)

// commandLine returns this run's command, as a POSIX shell would take it.
func commandLine() string {
	isPlain := regexp.MustCompile(`^[\pL\pN_@%+=:,./-]+$`).MatchString
	words := []string{"districts"}
	for _, word := range os.Args[1:] {
		if !isPlain(word) {
			word = "'" + strings.ReplaceAll(word, "'", `'\''`) + "'"
		}
		words = append(words, word)
	}
	return strings.Join(words, " ")
}
