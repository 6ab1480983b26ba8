package text

import (
	"regexp"
	"sync"
)

// pattern compiles on first use, which keeps it out of every command's start-up.
func pattern(expression string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(expression) })
}
