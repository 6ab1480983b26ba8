package editor

import (
	"regexp"
	"strings"
)

// flagWords turns the library's advice, which is for the command line, into the editor's.
var flagWords = strings.NewReplacer(
	"needs --population FIELD", "needs a population: choose its field under Population in the settings",
	"needs -k N", "needs a number of districts (type k=N under Districts in the settings)",
	"or give --min-population and --max-population", "or set the least and most population instead",
	"--min-population", "the least population",
	"--max-population", "the most population",
	"give --size 1 or more", "type 1 or more",
	"give -k from", "type k from",
	"--seats", "seats",
	"and --join-on FIELD=COLUMN names the key", "and a key names a field and a column, as FIELD=COLUMN",
	"choose with --join-on", "choose with the key",
	"give --join-on", "type the key",
	"with --join-on", "with a key",
	"--join-on", "the key",
	"drop the unit with --exclude", "find the unit with / and switch it off:",
	", or leave out --dissolve", "",
)

var flagWord = regexp.MustCompile(`(^|[ (])--[a-z]+`)

// inEditorWords rewords a message. A flag that has no key in the editor is said to be one.
func inEditorWords(text string) string {
	text = flagWords.Replace(text)
	if flagWord.MatchString(text) {
		text += " (on the command line, when you start districts)"
	}
	return text
}
